import { append, getOrCreate } from '../../base/collections.js';
import { didYouMean } from '../../base/suggest.js';
import { type Id, NONE } from '../../native/dictionary.js';
import { CAAC } from '../../rdf/namespaces.js';
import { expandName, localName } from '../../rdf/terms.js';
import type { Knowledge } from '../context/knowledge.js';
import { identityProperties } from '../context/terms.js';
import { Refusal } from '../decision.js';

export type NameKind = 'user' | 'owner' | 'resource' | 'individual' | 'action' | 'class';

/** Local names by their lower case. */
type Spellings = ReadonlyMap<string, readonly string[]>;

/** Resolves the names in requests: as an IRI, a prefixed name, an identity, then a local name. */
export class Names {
  readonly #identities: Readonly<Record<string, readonly Id[]>>;
  readonly #operations = new Map<string, Id[]>();
  readonly #classes = new Map<string, Id[]>();
  readonly #classSpellings: Spellings;
  #individualSpellings: Spellings | undefined;
  readonly #spelt = { class: new Map<string, string | undefined>(), resource: new Map<string, string | undefined>() };
  readonly #resolved = new Map<NameKind, Map<string, Id>>();

  constructor(
    private readonly knowledge: Knowledge,
    private readonly isMember: (individual: Id, type: Id) => boolean,
  ) {
    const { terms, policies } = knowledge;
    this.#identities = {
      user: [terms.userIdentity],
      owner: [terms.ownerIdentity, terms.userIdentity],
      resource: [terms.resourceIdentity],
      individual: identityProperties(terms),
    };
    for (const iri of knowledge.classes) append(this.#classes, localName(iri).normalize(), knowledge.idOf(iri));
    this.#classSpellings = spellingsOf(this.#classes.keys());
    for (const iri of policies.operations.keys()) {
      const id = knowledge.idOf(iri);
      const actions = knowledge.store.relation(terms.action).objects(id);
      const names = [localName(iri), ...actions.map((action) => knowledge.dictionary.term(action).value.trim())];
      for (const name of new Set(names.map(fold))) append(this.#operations, name, id);
    }
  }

  /** A function that resolves names of one kind, and remembers them until `forget`. */
  resolver(kind: NameKind): (name: string) => Id {
    const resolved = getOrCreate(this.#resolved, kind, () => new Map<string, Id>());
    return (name) => {
      const known = resolved.get(name);
      if (known !== undefined) return known;
      const id = this.find(kind, name);
      if (id === NONE) throw this.unknown(kind, name);
      // Actions match in any case, so there is no end to their spellings.
      if (kind !== 'action' || resolved.size < 10_000) resolved.set(name, id);
      return id;
    };
  }

  forget(): void {
    for (const resolved of this.#resolved.values()) if (resolved.size > 0) resolved.clear();
    this.#individualSpellings = undefined;
    for (const spelt of Object.values(this.#spelt)) if (spelt.size > 0) spelt.clear();
  }

  /** The name as the files spell it, whatever its case. If they spell it in several other ways, it is left as given. */
  spelling(kind: 'class' | 'resource', name: string): string | undefined {
    const spelt = this.#spelt[kind];
    if (spelt.has(name)) return spelt.get(name);
    const spelling = this.#spell(kind, name);
    // Names come from requests, and may be anything.
    if (spelt.size < 1000 && name.length < 200) spelt.set(name, spelling);
    return spelling;
  }

  #spell(kind: 'class' | 'resource', name: string): string | undefined {
    if (this.#candidates(kind, name).length > 0) return name;
    if (kind === 'resource') this.#individualSpellings ??= spellingsOf(this.knowledge.individuals.localNames());
    const found = (kind === 'class' ? this.#classSpellings : this.#individualSpellings)?.get(fold(name)) ?? [];
    const own = found.filter((each) => this.#candidates(kind, each).some((id) => this.#isOwn(id)));
    const [only, another] = own.length > 0 ? own : found;
    return another === undefined ? only : name;
  }

  /** `NONE` if nothing has the name. */
  find(kind: NameKind, name: string): Id {
    const candidates = [...new Set(this.#candidates(kind, name))];
    if (candidates.length <= 1) return candidates[0] ?? NONE;
    const hint = (): string => `write ${candidates.map((id) => `\`${this.knowledge.show(id)}\``).join(' or ')}`;
    throw new Refusal('ambiguous-name', `ambiguous ${kind} \`${name}\``, hint);
  }

  /** `NONE` if the name is free for a new resource. The identity `"007"^^xsd:int` is known as 7, so `007` is not. */
  findResource(name: string): Id {
    const id = this.find('resource', name);
    const number = withoutLeadingZeros(name);
    if (id !== NONE || number === name || this.find('resource', number) === NONE) return id;
    throw new Refusal(
      'ambiguous-name',
      `ambiguous resource \`${name}\`: it may be the known \`${number}\`, or a new one`,
    );
  }

  unknown(kind: NameKind, name: string): Refusal {
    const known = (): Iterable<string> => {
      if (kind === 'action') return this.#operations.keys();
      return kind === 'class' ? this.#classes.keys() : this.knowledge.individuals.localNames();
    };
    return new Refusal('unknown-name', `unknown ${kind} \`${name}\``, () => didYouMean(name, known()));
  }

  /** The IRIs that a name may spell out or abbreviate. */
  spelledOut(name: string): string[] {
    if (!name.includes(':')) return [];
    if (name.startsWith('<') && name.endsWith('>')) return [name.slice(1, -1)];
    return [name, ...this.knowledge.prefixSets.flatMap((prefixes) => expandName(name, prefixes) ?? [])];
  }

  #candidates(kind: NameKind, name: string): readonly Id[] {
    const { individuals, policies, classes, dictionary } = this.knowledge;
    const isOfKind = (iri: string): boolean => {
      if (kind === 'action') return policies.operations.has(iri);
      return kind === 'class' ? classes.has(iri) : individuals.withIri(iri) !== NONE;
    };
    const iris = this.spelledOut(name).filter(isOfKind);
    if (iris.length > 0) return (iris[0] === name ? [name] : iris).map((iri) => dictionary.find(iri));
    if (kind === 'action') return this.#operationsNamed(name);
    const text = name.normalize();
    if (kind === 'class') return this.#preferOwn(this.#classes.get(text) ?? []);
    const identified = (this.#identities[kind] ?? []).flatMap((property) => individuals.withIdentity(property, text));
    return identified.length > 0 ? identified : this.#narrow(kind, text === '' ? [] : individuals.withLocalName(text));
  }

  /** Of a user and a record with one local name, a request's user is the user. */
  #narrow(kind: NameKind, candidates: readonly Id[]): readonly Id[] {
    if (candidates.length <= 1) return candidates;
    const { User, Owner, Resource } = this.knowledge.terms;
    const type = kind === 'user' ? User : kind === 'owner' ? Owner : kind === 'resource' ? Resource : NONE;
    const fitting = type === NONE ? [] : candidates.filter((id) => this.isMember(id, type));
    return fitting.length > 0 ? fitting : this.#preferOwn(candidates);
  }

  #preferOwn(candidates: readonly Id[]): readonly Id[] {
    const own = candidates.filter((id) => this.#isOwn(id));
    return own.length > 0 ? own : candidates;
  }

  #isOwn(id: Id): boolean {
    return !this.knowledge.dictionary.term(id).value.startsWith(CAAC);
  }

  /** One operation from each group of synonyms. A ready-made one that no policy uses gives way to the user's own. */
  #operationsNamed(name: string): readonly Id[] {
    const { policies, dictionary } = this.knowledge;
    const groups = new Map<string, Id>();
    const named = this.#operations.get(fold(name)) ?? [];
    for (const id of [...named, ...this.#preferOwn(named)]) {
      groups.set(policies.operations.get(dictionary.term(id).value) ?? '', id);
    }
    if (groups.size <= 1) return [...groups.values()];
    const permissions = policies.carpa.flatMap((policy) => policy.permissions);
    const isUsed = (iri: string): boolean => permissions.some(({ operations }) => operations.includes(iri));
    return [...groups].filter(([iri]) => !iri.startsWith(CAAC) || isUsed(iri)).map(([, id]) => id);
  }
}

export function withoutLeadingZeros(name: string): string {
  return name.replace(/^0+(\d+)$/, '$1');
}

function spellingsOf(names: Iterable<string>): Spellings {
  const spellings = new Map<string, string[]>();
  for (const name of names) append(spellings, fold(name), name);
  return spellings;
}

function fold(name: string): string {
  return name.normalize().toLowerCase();
}
