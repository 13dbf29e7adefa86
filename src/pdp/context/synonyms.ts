import { reachable } from '../../base/collections.js';
import type { Dictionary, Id } from '../../native/dictionary.js';
import type { Relation } from '../../native/store.js';
import type { Graph } from '../../rdf/graph.js';
import { OWL, RDFS } from '../../rdf/namespaces.js';
import { namedNode, termKey } from '../../rdf/terms.js';

/** Where the values of one attribute of one individual are stored. */
export interface Row {
  readonly subject: Id;
  readonly predicate: Id;
}

const SUB_PROPERTY = `${RDFS}subPropertyOf`;
const EQUIVALENT = `${OWL}equivalentProperty`;
const NO_ROWS: readonly Row[] = [];

/** The other names that the files state for properties and individuals. */
export class Synonyms {
  readonly #equivalents = new Map<Id, readonly Id[]>();

  constructor(
    private readonly axioms: Graph,
    private readonly sameAs: Relation,
    dictionary: Dictionary,
  ) {
    const idOf = (iri: string): Id => dictionary.intern(namedNode(iri));
    const ends = axioms.withPredicate(EQUIVALENT).flatMap(({ subject, object }) => [subject, object]);
    const named = new Set(ends.filter(({ termType }) => termType === 'NamedNode').map(termKey));
    for (const iri of named) {
      const equivalents = [...reachable([iri], (each) => this.#equivalentTo(each))].filter((each) => named.has(each));
      this.#equivalents.set(idOf(iri), equivalents.map(idOf));
    }
  }

  /** The property, and those that its facts are facts of too. */
  above(property: string): Set<string> {
    const parents = (each: string): string[] => this.axioms.objects(each, SUB_PROPERTY).map(termKey);
    return reachable([property], (each) => [...parents(each), ...this.#equivalentTo(each)]);
  }

  /** The property, and those whose facts are its own too. */
  below(property: string): Set<string> {
    const children = (each: string): string[] => this.axioms.subjects(SUB_PROPERTY, each).map(termKey);
    return reachable([property], (each) => [...children(each), ...this.#equivalentTo(each)]);
  }

  /** The same attribute of the same individual, under their other names. To replace it is to empty these. */
  otherRows({ subject, predicate }: Row): readonly Row[] {
    const { sameAs } = this;
    const equivalents = this.#equivalents.get(predicate);
    if (!equivalents && sameAs.objects(subject).length + sameAs.subjects(subject).length === 0) return NO_ROWS;
    return [...reachable([subject], (id) => [...sameAs.objects(id), ...sameAs.subjects(id)])]
      .flatMap((alias) => (equivalents ?? [predicate]).map((each) => ({ subject: alias, predicate: each })))
      .filter((row) => row.subject !== subject || row.predicate !== predicate);
  }

  #equivalentTo(property: string): string[] {
    return [...this.axioms.objects(property, EQUIVALENT), ...this.axioms.subjects(EQUIVALENT, property)].map(termKey);
  }
}
