import type { Quad } from '@rdfjs/types';
import { InputError } from '../base/problem.js';
import { STANDARD_PREFIXES } from '../rdf/namespaces.js';
import type { Prefixes } from '../rdf/terms.js';
import { misspeltNames } from './misspelt.js';
import type { PreparedQuery, QueryOptions, QueryResult } from './result.js';
import { isSqwrl } from './sqwrl/detect.js';
import type { Vocabulary } from './sqwrl/prepare.js';

/** What messages call a query that is in no file. */
const INLINE = '<query>';

type PreparedSparql = Pick<PreparedQuery, 'run'> & { readonly iris: readonly string[] };

/** What a query runs over: a knowledge base, a closure, or any statements. */
export interface QueryData {
  readonly quads: Iterable<Quad>;
  /** Queries can use these, and the standard ones, without declaring them. */
  readonly prefixes?: Prefixes;
  /** For a closure, what it was reasoned from. SQWRL looks up names and stored queries there. */
  readonly stated?: Vocabulary;
}

/** SPARQL or SQWRL, told apart by content, or the name of a SQWRL query that the data stores. */
export type QueryRequest = string | { readonly name: string };

/**
 * Answers a SPARQL 1.1 or SQWRL query from the data alone.
 * @throws InputError for a syntax error, an update, `SERVICE`, `FROM`, or SQWRL that is not supported.
 */
export async function query(data: QueryData, request: QueryRequest, options: QueryOptions = {}): Promise<QueryResult> {
  const prefixes = { ...STANDARD_PREFIXES, ...data.prefixes };
  if (typeof request === 'string' && !isSqwrl(request)) return (await prepareSparql(request, prefixes)).run(data.quads);
  const quads = [...data.quads];
  const sources = [{ name: '<data>', prefixes }];
  const stated = data.stated ?? { quads, prefixes, sources, n3: [], locate: () => ({}) };
  const { run, warnings } = await prepareQuery(request, stated, options);
  const result = await run(quads);
  return result.type === 'select' && warnings.length > 0 ? { ...result, warnings } : result;
}

/** Checks a query against what the files say, so that a fault need not wait for reasoning. `file` is for messages. */
export async function prepareQuery(
  request: QueryRequest,
  kb: Vocabulary,
  options: QueryOptions,
  file = INLINE,
): Promise<PreparedQuery> {
  if (typeof request === 'string' && !isSqwrl(request)) {
    const { iris, run } = await prepareSparql(request, kb.prefixes, file);
    return { run, warnings: misspeltNames(iris, kb).map((problem) => ({ ...problem, file })) };
  }
  const { prepareStored, prepareText } = await import('./sqwrl/prepare.js');
  if (typeof request === 'string') return prepareText(request, kb, file, options);
  if (typeof request?.name === 'string') return prepareStored(request.name, kb, options);
  throw new InputError({ message: 'the query is neither a text nor an object with a `name` string' });
}

async function prepareSparql(text: string, prefixes: Prefixes, file = INLINE): Promise<PreparedSparql> {
  const inFile = (error: unknown): never => {
    throw error instanceof InputError ? new InputError(error.problems.map((problem) => ({ ...problem, file }))) : error;
  };
  const parsed = await import('./sparql.js').then(({ parseSparql }) => parseSparql(text, prefixes)).catch(inFile);
  return {
    iris: parsed.iris,
    // Comunica takes a second to import, which neither other commands nor a faulty query should wait for.
    run: async (quads) => (await import('./comunica.js')).evaluate(parsed, quads).catch(inFile),
  };
}
