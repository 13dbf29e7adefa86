import { InputError, messageOf, type Problem } from '../base/problem.js';
import { didYouMean } from '../base/suggest.js';
import type { Decider } from '../pdp/decider.js';
import type { AccessRequest, Decision } from '../pdp/decision.js';
import { isRecord } from '../pdp/request/context.js';
import { REQUEST_FIELDS } from '../pdp/request/fields.js';
import { XSD } from '../rdf/namespaces.js';

interface Asking {
  readonly line: number;
  readonly request: AccessRequest;
}

/** A line that is not JSON is answered too, so that answers stay in step with requests. */
export type RequestLine = Asking | { readonly line: number; readonly decision: Decision };

const STRING_OR_NUMBER = /"(?:[^"\\]|\\.)*"|-?\d[\d.e+-]*/gi;

/**
 * The requests of a JSON Lines file. `at` is the time of those that give none.
 * @throws InputError if the file is one JSON document instead.
 */
export function readRequestLines(text: string, file: string, at: AccessRequest['at']): RequestLine[] {
  if (isOneDocument(text)) {
    const hint = "put each request on a line of its own, as `jq -c '.[]'` does for an array";
    throw new InputError({ file, message: 'this is one JSON document, not a request on each line', hint });
  }
  return text.split(/\r\n|\r|\n/).flatMap((json, index): RequestLine[] => {
    if (json.trim() === '') return [];
    try {
      const parsed = parseExactly(json);
      const fields = isRecord(parsed) ? parsed : {};
      return [{ line: index + 1, request: { ...fields, at: fields.at ?? at } as AccessRequest }];
    } catch (error) {
      const detail = `not JSON: ${messageOf(error)}`;
      return [{ line: index + 1, decision: { granted: false, reason: 'invalid-request', detail } }];
    }
  });
}

/** The fields and context keys that have no effect, each at its first line. A typo there would change the answer. */
export function ignoredIn(lines: readonly Asking[], file: string, decider: Decider): Problem[] {
  const problems = new Map<string, Problem>();
  const add = (line: number, message: string, hint?: string): void => {
    if (!problems.has(message)) problems.set(message, { file, line, message, ...(hint && { hint }) });
  };
  const shapes = new Set<string>();
  for (const { line, request } of lines) {
    const entities = Object.entries(isRecord(request.context) ? request.context : {});
    const shape = JSON.stringify([Object.keys(request), entities.map(([name, own]) => [name, Object.keys(own ?? {})])]);
    if (shapes.has(shape)) continue;
    for (const field of Object.keys(request).filter((each) => !REQUEST_FIELDS.includes(each))) {
      add(line, `the field \`${field}\` was ignored`, didYouMean(field, REQUEST_FIELDS));
    }
    const ignored =
      entities.length === 0
        ? []
        : decider.inSituation(
            request,
            (situation) => situation.ignored,
            () => undefined,
          );
    for (const key of ignored ?? []) add(line, `the context \`${key}\` was ignored`);
    if (ignored) shapes.add(shape);
  }
  return [...problems.values()];
}

function isOneDocument(text: string): boolean {
  try {
    const document = JSON.parse(text);
    return Array.isArray(document) ? document.some(isRecord) : /[\r\n]/.test(text.trim());
  } catch {
    return false;
  }
}

/** `JSON.parse` would round a long account number to that of another account. */
function parseExactly(json: string): unknown {
  const rounded = JSON.parse(json);
  if (!/\d{16}/.test(json)) return rounded;
  const datatype = { termType: 'NamedNode', value: `${XSD}integer` };
  const keepDigits = (token: string): string =>
    /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token))
      ? JSON.stringify({ termType: 'Literal', value: token, datatype })
      : token;
  return JSON.parse(json.replace(STRING_OR_NUMBER, keepDigits));
}
