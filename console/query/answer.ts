import { ApiError } from '../data/api.js';

/** https://www.w3.org/TR/sparql11-results-json/ */
export interface Term {
  readonly type: 'uri' | 'literal' | 'bnode' | 'triple';
  readonly value: unknown;
  readonly datatype?: string;
  readonly 'xml:lang'?: string;
}

export interface Solutions {
  readonly head: { readonly vars: readonly string[] };
  readonly results: { readonly bindings: readonly Readonly<Record<string, Term>>[] };
}

export type QueryAnswer = Solutions | { readonly boolean: boolean } | { readonly turtle: string };

export const ACCEPT = 'application/sparql-results+json, text/turtle';

/** Reading more would stall the page. */
const MAX_BYTES = 20e6;

export async function readAnswer(response: Response): Promise<QueryAnswer> {
  const bytes = Number(response.headers.get('content-length'));
  if (bytes > MAX_BYTES) {
    await response.body?.cancel();
    throw new ApiError(
      400,
      `The answer is ${Math.round(bytes / 1e6)} MB. Add a \`LIMIT\`, or fetch it from \`/sparql\`.`,
    );
  }
  const isGraph = response.headers.get('content-type')?.startsWith('text/turtle');
  return isGraph ? { turtle: await response.text() } : response.json();
}
