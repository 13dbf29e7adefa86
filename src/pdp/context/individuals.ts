import { append } from '../../base/collections.js';
import { type Dictionary, type Id, NONE, type Triple } from '../../native/dictionary.js';
import { NO_IDS } from '../../native/store.js';
import { isStandard } from '../../rdf/namespaces.js';
import { localName } from '../../rdf/terms.js';
import { type CoreTerms, identityProperties } from './terms.js';

/** The named things that facts mention, by local name and by identity. It follows the facts as they change. */
export class Individuals {
  readonly #mentions = new Map<Id, number>();
  readonly #byLocalName = new Map<string, Id[]>();
  readonly #byIdentity: ReadonlyMap<Id, Map<string, Id[]>>;

  constructor(
    private readonly dictionary: Dictionary,
    private readonly terms: CoreTerms,
    /** Classes and properties. Being annotated does not make one an individual; being used as one does. */
    private readonly vocabulary: ReadonlySet<Id>,
  ) {
    this.#byIdentity = new Map(identityProperties(terms).map((property) => [property, new Map()]));
  }

  has(id: Id): boolean {
    return this.#mentions.has(id);
  }

  isVocabulary(id: Id): boolean {
    return this.vocabulary.has(id);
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
    const identities = this.#byIdentity.get(predicate);
    if (identities) edit(identities, this.dictionary.term(object).value.normalize(), subject, change, onRenamed);
    const isType = predicate === this.terms.type;
    const isAnnotation = (): boolean => isStandard(this.dictionary.term(isType ? object : predicate).value);
    if (!this.vocabulary.has(subject) || !isAnnotation()) this.#mention(subject, change, onRenamed);
    if (!isType && !this.vocabulary.has(object)) this.#mention(object, change, onRenamed);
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
