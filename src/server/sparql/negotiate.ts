import Negotiator from 'negotiator';
import type { QueryResult } from '../../query/result.js';
import { formatResult } from '../../query/result-formats.js';
import type { Prefixes } from '../../rdf/terms.js';
import { serialize } from '../../rdf/write/index.js';
import { HttpError } from '../errors.js';
import { resultsXml } from './results-xml.js';

/** In both tables, the first is the default. */
const SOLUTION_TYPES = {
  'application/sparql-results+json': 'json',
  'application/sparql-results+xml': 'xml',
  'text/csv': 'csv',
  'text/tab-separated-values': 'tsv',
  'application/json': 'json',
  'application/xml': 'xml',
} as const;

const GRAPH_TYPES = {
  'text/turtle': 'turtle',
  'application/n-triples': 'ntriples',
  'application/rdf+xml': 'rdfxml',
  'application/ld+json': 'jsonld',
  'application/json': 'jsonld',
} as const;

/** The result in the media type that `accept` prefers. @throws HttpError */
export async function represent(
  result: QueryResult,
  accept: string | undefined,
  prefixes: Prefixes = {},
): Promise<{ type: string; text: string }> {
  if (result.type === 'graph') {
    const [type, format] = choose(GRAPH_TYPES, accept);
    return { type, text: await serialize(result.quads, format, { prefixes }) };
  }
  const [type, format] = choose(SOLUTION_TYPES, accept);
  return { type, text: format === 'xml' ? resultsXml(result) : formatResult(result, format) };
}

function choose<Format>(formats: Readonly<Record<string, Format>>, accept: string | undefined): [string, Format] {
  const offers = new Map(Object.entries(formats).map(([type, format]) => [`${type}; charset=utf-8`, format]));
  const type = new Negotiator({ headers: { accept: accept || '*/*' } }).mediaType([...offers.keys()]);
  const format = offers.get(type ?? '');
  if (type !== undefined && format !== undefined) return [type, format];
  throw new HttpError(406, `this query is answered in ${Object.keys(formats).join(', ')}`);
}
