import { append } from '../../base/collections.js';
import { type Dictionary, type Id, NONE, type Triple } from '../../native/dictionary.js';
import { NO_IDS } from '../../native/store.js';
import { isStandard } from '../../rdf/namespaces.js';
import { localName } from '../../rdf/terms.js';
import type { CoreTerms } from './terms.js';

/** The named things that facts mention, by local name and by identity. It follows the facts as they change. */
export class Individuals {
  readonly #mentions = new Map<Id, number>();
  readonly #byLocalName = new Map<string, Id[]>();
  readonly #byIdentity = new Map<Id, Map<string, Id[]>>();
  /** For each property, the indexes of identities that its facts go into. */
  readonly #identityIndexes = new Map<Id, Map<string, Id[]>[]>();
  readonly #heldByAxioms = new Set<Id>();

  constructor(
    private readonly dictionary: Dictionary,
    private readonly terms: CoreTerms,
    /** Classes and properties. Being annotated does not make one an individual; being used as one does. */
    private readonly vocabulary: ReadonlySet<Id>,
    /** Each kind of identity, with its sub-properties. */
    identities: readonly { readonly identity: Id; readonly statedBy: readonly Id[] }[],
  ) {
    for (const { identity, statedBy } of identities) {
      const index = new Map<string, Id[]>();
      this.#byIdentity.set(identity, index);
      for (const property of statedBy) append(this.#identityIndexes, property, index);
    }
  }

  has(id: Id): boolean {
    return this.#mentions.has(id);
  }

  isVocabulary(id: Id): boolean {
    return this.vocabulary.has(id);
  }

  /** Whether an axiom keeps its name known, whatever facts are removed. */
  isHeldByAxiom(id: Id): boolean {
    return this.#heldByAxioms.has(id);
  }

  withIri(iri: string): Id {
    const id = this.dictionary.find(iri);
    return this.has(id) ? id : NONE;
  }

  withLocalName(name: string): readonly Id[] {
    return this.#byLocalName.get(name) ?? NO_IDS;
  }

  withIdentity(property: Id, identity: string): readonly Id[] {
    return this.#byIdentity.get(property)?.get(identity) ?? NO_IDS;
  }

  localNames(): Iterable<string> {
    return this.#byLocalName.keys();
  }

  /** Notes a fact that was added (1) or removed (-1). `onRenamed` is told of each name whose meaning changed. */
  count(fact: Triple, change: 1 | -1, onRenamed?: (name: string) => void): void {
    const { subject, predicate, object } = fact;
    for (const index of this.#identityIndexes.get(predicate) ?? []) {
      edit(index, this.dictionary.term(object).value.normalize(), subject, change, onRenamed);
    }
    const isType = predicate === this.terms.type;
    const isAnnotation = (): boolean => isStandard(this.dictionary.term(isType ? object : predicate).value);
    if (!this.vocabulary.has(subject) || !isAnnotation()) this.#mention(subject, change, onRenamed);
    if (!isType && !this.vocabulary.has(object)) this.#mention(object, change, onRenamed);
  }

  /**
   * Notes part of an axiom. Axioms stay when an individual is removed, so they only count for one without a class:
   * a user who is listed in `owl:AllDifferent` must still be able to go.
   */
  countAxiom({ subject, object }: Triple, hasClass: (id: Id) => boolean): void {
    for (const id of [subject, object]) {
      if (this.vocabulary.has(id) || hasClass(id)) continue;
      this.#mention(id, 1);
      if (this.has(id)) this.#heldByAxioms.add(id);
    }
  }

  #mention(id: Id, change: 1 | -1, onRenamed?: (name: string) => void): void {
    const term = this.dictionary.term(id);
    if (term.termType !== 'NamedNode') return;
    const before = this.#mentions.get(id) ?? 0;
    if (before + change > 0) this.#mentions.set(id, before + change);
    else this.#mentions.delete(id);
    if (before > 0 && before + change > 0) return;
    edit(this.#byLocalName, localName(term.value).normalize(), id, change, onRenamed);
    onRenamed?.(term.value);
  }
}

function edit(
  index: Map<string, Id[]>,
  name: string,
  id: Id,
  change: 1 | -1,
  onRenamed?: (name: string) => void,
): void {
  const ids = index.get(name) ?? [];
  if (change > 0) append(index, name, id);
  else if (ids.length > 1) ids.splice(ids.indexOf(id), 1);
  else index.delete(name);
  onRenamed?.(name);
}
