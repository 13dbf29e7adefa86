import type { BaseQuad, Quad, Term } from '@rdfjs/types';
import { append, getOrCreate } from '../base/collections.js';
import { Graph } from '../rdf/graph.js';
import { StatementSet } from '../rdf/statement-set.js';
import { termKey } from '../rdf/terms.js';

export type TriplePattern = Pick<BaseQuad, 'subject' | 'predicate' | 'object'>;

/** The values of variables, by name. */
export type Solution = ReadonlyMap<string, Term>;

/** Answers triple patterns from statements. A predicate is indexed when it is first asked about. */
export class Triples implements Iterable<Quad> {
  readonly #byPredicate = new Map<string, Quad[]>();
  readonly #indexes = new Map<string, Graph>();
  readonly #view: (statement: Quad) => Quad;

  /** `view` gives the form in which a statement is matched. */
  constructor(quads: Iterable<Quad>, view = (statement: Quad): Quad => statement) {
    for (const statement of quads) append(this.#byPredicate, statement.predicate.value, statement);
    this.#view = view;
  }

  *[Symbol.iterator](): Iterator<Quad> {
    for (const statements of this.#byPredicate.values()) yield* statements;
  }

  /** At least the number of statements that match, and zero only if none does. */
  estimate(pattern: TriplePattern): number {
    return size(this.#candidates(pattern, new Map()));
  }

  /**
   * Every way to match all the patterns. The next pattern is chosen afresh for each partial solution, as the one with
   * the fewest candidates, so neither the order of writing nor skewed data leads to a poor plan.
   */
  *join(patterns: readonly TriplePattern[], solution: Solution = new Map()): Generator<Solution> {
    let best: { position: number; pattern: TriplePattern; lists: (readonly Quad[])[] } | undefined;
    for (const [position, pattern] of patterns.entries()) {
      const lists = this.#candidates(pattern, solution);
      if (!best || size(lists) < size(best.lists)) best = { position, pattern, lists };
      if (size(lists) <= 1) break;
    }
    if (!best) return yield solution;
    const others = patterns.toSpliced(best.position, 1);
    for (const statements of best.lists) {
      for (const statement of statements) {
        const extended = new Map(solution);
        if (unifyTriple(best.pattern, statement, extended)) yield* this.join(others, extended);
      }
    }
  }

  /** One list for each predicate that may match. */
  #candidates(pattern: TriplePattern, solution: Solution): (readonly Quad[])[] {
    const known = (term: Term): Term | undefined =>
      term.termType === 'Variable' ? solution.get(term.value) : term.termType === 'Quad' ? undefined : term;
    const [subject, predicate, object] = [known(pattern.subject), known(pattern.predicate), known(pattern.object)];
    return (predicate ? [predicate.value] : [...this.#byPredicate.keys()]).map((iri) => {
      const index = this.#index(iri);
      const outgoing = subject ? index.outgoing(subject, iri) : index.withPredicate(iri);
      if (!object || outgoing.length <= 1) return outgoing;
      const incoming = index.incoming(iri, object);
      return incoming.length < outgoing.length ? incoming : outgoing;
    });
  }

  #index(predicate: string): Graph {
    return getOrCreate(this.#indexes, predicate, () => {
      const distinct = new StatementSet();
      for (const statement of this.#byPredicate.get(predicate) ?? []) distinct.add(this.#view(statement));
      return new Graph(distinct.quads);
    });
  }
}

function size(lists: readonly (readonly Quad[])[]): number {
  return lists.reduce((total, list) => total + list.length, 0);
}

function unifyTriple(pattern: TriplePattern, triple: TriplePattern, solution: Map<string, Term>): boolean {
  return (
    unify(pattern.subject, triple.subject, solution) &&
    unify(pattern.object, triple.object, solution) &&
    unify(pattern.predicate, triple.predicate, solution)
  );
}

function unify(pattern: Term, term: Term, solution: Map<string, Term>): boolean {
  if (pattern.termType === 'Quad') return term.termType === 'Quad' && unifyTriple(pattern, term, solution);
  const wanted = pattern.termType === 'Variable' ? getOrCreate(solution, pattern.value, () => term) : pattern;
  return wanted === term || termKey(wanted) === termKey(term);
}
