import type { Quad } from '@rdfjs/types';
import { STANDARD_PREFIXES } from '../rdf/namespaces.js';
import type { Prefixes } from '../rdf/terms.js';
import type { QueryResult } from './result.js';

/** What a query runs over: a knowledge base, a closure, or any statements. */
export interface QueryData {
  readonly quads: Iterable<Quad>;
  /** Queries can use these, and the standard ones, without declaring them. */
  readonly prefixes?: Prefixes;
}

/**
 * Answers a SPARQL 1.1 query from the data alone.
 * @throws InputError for a syntax error, an update, `SERVICE` or `FROM`.
 */
export async function query(data: QueryData, text: string): Promise<QueryResult> {
  // Comunica takes a second to import, which neither other commands nor a faulty query should wait for.
  const { parseSparql } = await import('./sparql.js');
  const parsed = parseSparql(text, { ...STANDARD_PREFIXES, ...data.prefixes });
  const { evaluate } = await import('./comunica.js');
  return evaluate(parsed, data.quads);
}
