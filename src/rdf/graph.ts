import type { Quad, Term } from '@rdfjs/types';
import { append, getOrCreate, reachable } from '../base/collections.js';
import { RDF, RDF_TYPE, RDFS } from './namespaces.js';
import { termKey } from './terms.js';

/** A term, or an IRI as a string. */
export type TermRef = Term | string;

const keyOf = (term: TermRef): string => (typeof term === 'string' ? term : termKey(term));

/**
 * A read-only view of asserted statements, for code that reads structures out of RDF.
 * Each index is built for one predicate, when first needed.
 */
export class Graph {
  readonly #byPredicate = new Map<string, Quad[]>();
  readonly #bySubject = new Map<string, Map<string, Quad[]>>();
  readonly #byObject = new Map<string, Map<string, Quad[]>>();

  constructor(quads: Iterable<Quad>) {
    for (const statement of quads) append(this.#byPredicate, statement.predicate.value, statement);
  }

  predicates(): Iterable<string> {
    return this.#byPredicate.keys();
  }

  withPredicate(predicate: string): readonly Quad[] {
    return this.#byPredicate.get(predicate) ?? [];
  }

  outgoing(subject: TermRef, predicate: string): readonly Quad[] {
    return this.#index(this.#bySubject, predicate, 'subject').get(keyOf(subject)) ?? [];
  }

  incoming(predicate: string, object: TermRef): readonly Quad[] {
    return this.#index(this.#byObject, predicate, 'object').get(keyOf(object)) ?? [];
  }

  objects(subject: TermRef, predicate: string): Quad['object'][] {
    return this.outgoing(subject, predicate).map((statement) => statement.object);
  }

  subjects(predicate: string, object: TermRef): Quad['subject'][] {
    return this.incoming(predicate, object).map((statement) => statement.subject);
  }

  has(subject: TermRef, predicate: string, object: TermRef): boolean {
    const key = keyOf(object);
    return this.outgoing(subject, predicate).some((statement) => termKey(statement.object) === key);
  }

  /** The stated members of a class and of its subclasses, by `termKey`. */
  instances(type: string): Map<string, Quad['subject']> {
    const classes = reachable([type], (parent) => this.subjects(`${RDFS}subClassOf`, parent).map(termKey));
    const members = [...classes].flatMap((member) => this.subjects(RDF_TYPE, member));
    return new Map(members.map((member) => [termKey(member), member]));
  }

  /** The members of an RDF list, or `undefined` if it is broken, forked or circular. */
  list(head: TermRef): Quad['object'][] | undefined {
    const members: Quad['object'][] = [];
    const seen = new Set<string>();
    for (let cell = keyOf(head); cell !== `${RDF}nil`; ) {
      const [first, ...otherFirsts] = this.objects(cell, `${RDF}first`);
      const [rest, ...otherRests] = this.objects(cell, `${RDF}rest`);
      if (!first || !rest || otherFirsts.length + otherRests.length > 0 || seen.has(cell)) return undefined;
      seen.add(cell);
      members.push(first);
      cell = termKey(rest);
    }
    return members;
  }

  #index(indexes: Map<string, Map<string, Quad[]>>, predicate: string, by: 'subject' | 'object'): Map<string, Quad[]> {
    return getOrCreate(indexes, predicate, () => {
      const index = new Map<string, Quad[]>();
      for (const statement of this.withPredicate(predicate)) append(index, termKey(statement[by]), statement);
      return index;
    });
  }
}
