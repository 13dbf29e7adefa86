import type { Quad, Term } from '@rdfjs/types';
import { getOrCreate } from '../../base/collections.js';
import { InputError, type Problem } from '../../base/problem.js';
import { Graph } from '../../rdf/graph.js';
import type { KnowledgeBase } from '../../rdf/knowledge-base.js';
import { CAAC } from '../../rdf/namespaces.js';
import { shortenIri, showTerm, termKey } from '../../rdf/terms.js';
import { suggestIri } from '../suggest-iri.js';
import { coreVocabulary } from '../vocabulary.js';

/** A suggestion searches every name, so making one for every problem of a large file would take quadratic time. */
const MAX_SUGGESTIONS = 100;

/** The stated facts and the `caac:` vocabulary, and the problems found in them so far. */
export class Reader {
  readonly kb: KnowledgeBase;
  readonly graph: Graph;
  readonly #problems: Problem[] = [];
  readonly #members = new Map<string, ReadonlyMap<string, Quad['subject']>>();

  constructor(kb: KnowledgeBase) {
    this.kb = kb;
    this.graph = new Graph(kb.quads.concat(coreVocabulary()));
  }

  /** The statements of a `caac:` property about this node. */
  about(subject: Term, property: string): readonly Quad[] {
    return this.graph.outgoing(subject, caac(property));
  }

  /** All statements of a `caac:` property. */
  all(property: string): readonly Quad[] {
    return this.graph.withPredicate(caac(property));
  }

  /** The stated members of a `caac:` class and its subclasses, by `termKey`. */
  members(type: string): ReadonlyMap<string, Quad['subject']> {
    return getOrCreate(this.#members, type, () => this.graph.instances(caac(type)));
  }

  isA(term: Term, type: string): boolean {
    return this.members(type).has(termKey(term));
  }

  /** The term in backticks, as the user would write it. */
  quote(term: Term | string): string {
    if (typeof term === 'string') return `\`${shortenIri(term, this.kb.prefixes)}\``;
    return term.termType === 'BlankNode' ? '`[]`' : `\`${showTerm(term, this.kb.prefixes)}\``;
  }

  get terse(): boolean {
    return this.#problems.length >= MAX_SUGGESTIONS;
  }

  suggest(iri: string, candidates: Iterable<string>): string | undefined {
    return this.terse ? undefined : suggestIri(iri, candidates, this.kb.prefixes);
  }

  report(statement: Quad | undefined, message: string, hint?: string): void {
    const location = statement && this.kb.sourceOf(statement) ? this.kb.locate(statement) : {};
    this.add({ ...location, message, hint });
  }

  add(problem: Problem): void {
    this.#problems.push(problem);
  }

  /** Throws every problem found, in the order of the files. */
  finish(): void {
    if (this.#problems.length === 0) return;
    const distinct = [...new Map(this.#problems.map((problem) => [JSON.stringify(problem), problem])).values()];
    throw new InputError(
      distinct.sort((a, b) => (a.file ?? '').localeCompare(b.file ?? '', 'en') || (a.line ?? 0) - (b.line ?? 0)),
    );
  }
}

const iris = new Map<string, string>();

/** The IRI of a `caac:` term. Reusing one string spares hashing it again at every look-up. */
export function caac(name: string): string {
  return getOrCreate(iris, name, () => CAAC + name);
}

export function sortedSet(values: readonly string[]): string[] {
  return values.length < 2 ? [...values] : [...new Set(values)].sort();
}

/** The distinct values, in an order that depends on their content alone. */
export function inContentOrder<T>(values: readonly T[]): readonly T[] {
  if (values.length < 2) return values;
  const byContent = new Map(values.map((value) => [JSON.stringify(value), value]));
  return [...byContent].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, value]) => value);
}
