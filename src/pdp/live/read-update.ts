import { append } from '../../base/collections.js';
import { InputError, type Problem } from '../../base/problem.js';
import { type Id, NONE } from '../../native/dictionary.js';
import { CAAC, isReserved, RDF_TYPE } from '../../rdf/namespaces.js';
import { expandName, localName } from '../../rdf/terms.js';
import type { Row } from '../context/synonyms.js';
import { identityProperties } from '../context/terms.js';
import type { Decider } from '../decider.js';
import { Refusal } from '../decision.js';
import { isTerm } from '../request/attributes.js';
import { isRecord } from '../request/context.js';
import type { Change, Setting, UpdateOptions } from './change.js';
import type { Protection } from './protection.js';
import { toStored } from './stored-terms.js';

type Attributes = Readonly<Record<string, unknown>>;

const ABSOLUTE_IRI = /^(?:urn:|mailto:|did:|tag:|[a-z][a-z0-9+.-]*:\/\/)[^\s<>"{}|\\^`\p{Cc}]+$/iu;
const LOCAL_NAME = /^[^\s<>"{}|\\^`\p{Cc}#/:]+$/u;
/** Searching for a suggestion reads every name. */
const MAX_HINTS = 5;

const invalid = (detail: string, hint?: string): Refusal => new Refusal('invalid-context', detail, () => hint);

/** Resolves the names and values of one update, and finds everything that is wrong with it. It changes nothing. */
export class UpdateReader {
  readonly #problems: Problem[] = [];
  /** The individuals that this update adds, by the names that it may call them. */
  readonly #added = new Map<string, Id[]>();
  readonly #removed = new Set<Id>();

  constructor(
    private readonly decider: Decider,
    private readonly protection: Protection,
    private readonly options: UpdateOptions,
    private readonly now: number,
  ) {}

  /** @throws InputError */
  read(update: unknown): Change[] {
    if (!isRecord(update)) throw new InputError({ message: 'an update is an object of individuals by name' });
    checkOptions(this.options);
    const { knowledge } = this.decider;
    const entries = Object.entries(update).flatMap(([name, attributes]) =>
      this.#attempt(name, () => [{ name, attributes, subject: this.#subject(name, attributes) }]),
    );
    const settings = entries.flatMap(({ name, subject, attributes }) =>
      Object.entries(isRecord(attributes) ? attributes : {})
        .filter(([, value]) => value !== undefined)
        .flatMap(([key, value]) => this.#attempt(`${name}.${key}`, () => this.#settings(subject, key, value))),
    );
    for (const { name, subject } of entries.filter((entry) => entry.attributes === null)) {
      const why = this.protection.againstRemoving(subject, this.#removed);
      if (why) this.#problems.push({ message: `cannot remove \`${name}\`: ${why}` });
    }
    this.#checkForRepeats(settings);
    if (this.#problems.length > 0) throw new InputError(this.#problems);
    return [...[...this.#removed].map((id) => ({ remove: knowledge.dictionary.term(id).value })), ...settings];
  }

  #attempt<T>(what: string, read: () => T[]): T[] {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const hint = this.#problems.length < MAX_HINTS ? error.hint?.() : undefined;
      this.#problems.push({ message: `cannot update \`${what}\`: ${error.detail}`, ...(hint && { hint }) });
      return [];
    }
  }

  #subject(name: string, attributes: unknown): Id {
    const { names, knowledge } = this.decider;
    if (attributes !== null && !isRecord(attributes))
      throw invalid('give an object of attributes, or null to remove it');
    const isEnv = name === 'Env' || names.spelledOut(name).includes(`${CAAC}env`);
    const known = isEnv ? knowledge.terms.env : names.find('individual', name);
    if (known !== NONE) {
      this.#iriOf(known);
      if (attributes === null) this.#removed.add(known);
      return known;
    }
    const type = attributes && this.#firstClass(attributes);
    if (!type) {
      const { detail, hint } = names.unknown('individual', name);
      throw new Refusal('unknown-name', detail, () => hint?.() ?? 'to add an individual, give it a class with `a`');
    }
    const iri = this.#newIri(name, type);
    const id = knowledge.idOf(iri);
    if (isReserved(iri) || knowledge.policyIris.has(iri)) throw invalid('that name belongs to the policies');
    for (const spelling of [iri, localName(iri), ...this.#identitiesIn(attributes)]) {
      append(this.#added, spelling.normalize(), id);
    }
    return id;
  }

  /** Changes are kept by IRI, and a blank node's label means nothing after a reload. */
  #iriOf(individual: Id): string {
    const { termType, value } = this.decider.knowledge.dictionary.term(individual);
    if (termType === 'NamedNode') return value;
    throw invalid('live context cannot refer to a blank node', 'give the individual an IRI in the files');
  }

  #identitiesIn(given: Attributes): string[] {
    const { attributes, knowledge } = this.decider;
    const identities = identityProperties(knowledge.terms);
    return Object.entries(given)
      .filter(([key]) => identities.includes(attributes.find(key)?.id ?? NONE))
      .flatMap(([, values]) => [values].flat().filter((value) => typeof value === 'string'));
  }

  #firstClass(attributes: Attributes): string | undefined {
    const [, given] = Object.entries(attributes).find(([key]) => this.#meansClass(key)) ?? [];
    const [type] = this.#classes(unwrap(given ?? null).value);
    return type === undefined ? undefined : this.decider.knowledge.dictionary.term(type).value;
  }

  /** A bare name goes in the namespace of its class, or of the `:` prefix if the class is caac's. */
  #newIri(name: string, type: string): string {
    const { prefixes } = this.decider.knowledge;
    const spelled = /^<(.*)>$/.exec(name)?.[1] ?? expandName(name, prefixes) ?? name;
    if (ABSOLUTE_IRI.test(spelled)) return spelled;
    const namespace = isReserved(type) ? prefixes[''] : type.slice(0, type.length - localName(type).length);
    if (namespace !== undefined && LOCAL_NAME.test(name) && name !== '__proto__') return namespace + name.normalize();
    throw invalid(
      'that cannot name a new individual',
      'use an IRI or a prefixed name, and put any text in its identity',
    );
  }

  #meansClass(key: string): boolean {
    const { attributes } = this.decider;
    return key === 'a' || (attributes.find(key)?.iri ?? (key === 'type' && RDF_TYPE)) === RDF_TYPE;
  }

  #classes(given: unknown): Id[] {
    const { names, knowledge } = this.decider;
    return (given === null ? [] : [given].flat()).map((each) => {
      const name = isTerm(each, 'NamedNode') ? `<${each.value}>` : each;
      if (typeof name !== 'string') throw invalid('a class is given by its name');
      const type = names.find('class', name);
      if (type === NONE) throw names.unknown('class', name);
      const why = this.protection.againstClass(knowledge.dictionary.term(type).value);
      if (why) throw invalid(why);
      return type;
    });
  }

  /** The attribute's new values, and none for it under its other names and its individual's. */
  #settings(subject: Id, key: string, given: unknown): Setting[] {
    const { attributes, knowledge } = this.decider;
    const { dictionary, policies, prefixes } = knowledge;
    const isClass = this.#meansClass(key);
    const attribute = attributes.find(isClass ? RDF_TYPE : key);
    if (!attribute) {
      const hint = (): string | undefined => policies.properties.problemWith(key, prefixes).hint;
      throw new Refusal('unknown-name', `unknown attribute \`${key}\``, hint);
    }
    const why = this.#removed.has(subject) ? 'it is being removed' : this.protection.againstSetting(subject, attribute);
    if (why) throw invalid(why);
    const emptied = knowledge.synonyms
      .otherRows({ subject, predicate: attribute.id })
      .flatMap((row) => this.#empty(row));

    const { value, ttlMs = this.options.ttlMs } = unwrap(given);
    if (ttlMs !== undefined && !(typeof ttlMs === 'number' && ttlMs > 0 && Number.isFinite(ttlMs))) {
      throw invalid('`ttlMs` must be a positive number of milliseconds');
    }
    const objects = isClass
      ? this.#classes(value)
      : attributes.read(attribute, value, (name) => this.#individual(name));
    // A record that lost its owner or its whole to the clock would be open to more, not less.
    const isStructure = isReserved(attribute.iri) || emptied.some(({ predicate }) => isReserved(predicate));
    if (isStructure && value !== given) throw invalid('classes, identities, owners and parts cannot expire');
    const expires = ttlMs !== undefined && objects.length > 0 && !isStructure;
    const setting = {
      subject: this.#iriOf(subject),
      predicate: attribute.iri,
      objects: objects.map((object) => toStored(dictionary.term(object))),
      ...(expires && { expiresAt: this.now + ttlMs }),
    };
    return [setting, ...emptied];
  }

  #empty({ subject, predicate }: Row): Setting[] {
    const { dictionary, store } = this.decider.knowledge;
    const isEmpty = store.relation(predicate).objects(subject).length === 0;
    if (isEmpty && dictionary.term(subject).termType !== 'NamedNode') return [];
    const iri = dictionary.term(predicate).value;
    const why = this.protection.againstSetting(subject, { id: predicate, iri });
    if (why) throw invalid(why);
    return [{ subject: this.#iriOf(subject), predicate: iri, objects: [] }];
  }

  #individual(name: string): Id {
    const { names } = this.decider;
    const id = names.find('individual', name) || this.#addedAs(name);
    if (id === NONE) throw names.unknown('individual', name);
    if (this.#removed.has(id)) throw invalid(`\`${name}\` is being removed`);
    this.#iriOf(id);
    return id;
  }

  #addedAs(name: string): Id {
    const spellings = [name, ...this.decider.names.spelledOut(name)];
    const [id = NONE, another] = new Set(spellings.flatMap((each) => this.#added.get(each.normalize()) ?? []));
    if (another === undefined) return id;
    throw new Refusal('ambiguous-name', `ambiguous individual \`${name}\``, () => 'write its IRI');
  }

  #checkForRepeats(settings: readonly Setting[]): void {
    const seen = new Set<string>();
    for (const { subject, predicate } of settings) {
      if (seen.size < seen.add(`${subject} ${predicate}`).size) continue;
      this.#problems.push({ message: `\`${localName(subject)}.${localName(predicate)}\` is set twice, by two names` });
    }
  }
}

/** A misspelt time to live would make the values last for ever. */
function checkOptions(options: unknown): void {
  const hint = 'the only option is `ttlMs`, as in `{ ttlMs: 60_000 }`';
  if (!isRecord(options)) throw new InputError({ message: 'the options of an update are an object', hint });
  const unknown = Object.keys(options).find((key) => key !== 'ttlMs');
  if (unknown !== undefined) throw new InputError({ message: `unknown option \`${unknown}\``, hint });
}

/** Takes a time to live off a value, if it has one. */
function unwrap(given: unknown): { value: unknown; ttlMs?: unknown } {
  const isWrapped = isRecord(given) && ('ttlMs' in given || ('value' in given && !('termType' in given)));
  if (!isWrapped) return { value: given };
  const { value, ttlMs, ...others } = given;
  if (value === undefined || !('ttlMs' in given) || Object.keys(others).length > 0)
    throw invalid('an expiring value is `{ value, ttlMs }`');
  return { value, ttlMs };
}
