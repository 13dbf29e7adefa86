import type { FastifyRequest } from 'fastify';
import type { AccessRequest } from '../../pdp/decision.js';
import { asksFor, asksToExplain, decide, disclosed } from '../answers.js';
import { HttpError } from '../errors.js';
import { bodyOf, type JsonObject, objectAt, optional, wrongType } from '../json.js';
import type { Parts } from '../parts.js';
import { readQuestion } from './request.js';

export interface Evaluation {
  readonly decision: boolean;
  readonly context?: object;
}

/** The decision that ends a batch. */
const STOPS_AT: ReadonlyMap<unknown, boolean | undefined> = new Map([
  ['execute_all', undefined],
  ['deny_on_first_deny', false],
  ['permit_on_first_permit', true],
]);

const DEFAULTS = ['subject', 'action', 'resource', 'context'] as const;

/** Each item is decided and audited with its defaults, which could make a small body into a great deal of work. */
const MAX_GROWTH = 4;

export function evaluateOne(parts: Parts, http: FastifyRequest): Evaluation | Promise<Evaluation> {
  const body = bodyOf(http.body);
  const answer = answerer(parts, http, optional(objectAt, 'options', body.options));
  return parts.pacer.run(http, () => answer(readQuestion(parts.service, body).request));
}

export async function evaluateBatch(
  parts: Parts,
  http: FastifyRequest,
): Promise<Evaluation | { evaluations: Evaluation[] }> {
  const body = bodyOf(http.body);
  const options = optional(objectAt, 'options', body.options);
  const semantic = options?.evaluations_semantic ?? 'execute_all';
  if (!STOPS_AT.has(semantic)) {
    throw wrongType('options.evaluations_semantic', semantic, `one of ${[...STOPS_AT.keys()].join(', ')}`);
  }
  const items = readItems(body, parts);
  if (items.length === 0) return evaluateOne(parts, http);

  const answer = answerer(parts, http, options);
  const evaluate = (item: JsonObject): Evaluation => {
    const whole = Object.fromEntries(DEFAULTS.map((key) => [key, item[key] ?? body[key]]));
    try {
      return answer(readQuestion(parts.service, whole).request);
    } catch (error) {
      if (!(error instanceof HttpError)) throw error;
      return { decision: false, context: { error: { status: error.status, message: error.message } } };
    }
  };
  const evaluations: Evaluation[] = [];
  for (const item of items) {
    const evaluation = await parts.pacer.run(http, () => evaluate(item));
    evaluations.push(evaluation);
    if (evaluation.decision === STOPS_AT.get(semantic)) break;
  }
  return { evaluations };
}

function readItems(body: JsonObject, { limits: { maxBatch, maxBody } }: Parts): JsonObject[] {
  const given = body.evaluations ?? [];
  if (!Array.isArray(given)) throw wrongType('evaluations', given, 'an array');
  if (given.length > maxBatch) {
    throw new HttpError(413, `the batch has ${given.length} evaluations, and the limit is ${maxBatch}`);
  }
  const items = given.map((item, index) => objectAt(`evaluations[${index}]`, item));
  let repeated = 0;
  for (const key of DEFAULTS) {
    const size = JSON.stringify(optional(objectAt, key, body[key]))?.length ?? 0;
    repeated += size * items.filter((item) => !item[key]).length;
  }
  if (repeated > MAX_GROWTH * maxBody) {
    throw new HttpError(413, `with its defaults written out, the batch is larger than ${MAX_GROWTH * maxBody} bytes`);
  }
  return items;
}

/** Some enforcement points refuse an answer with a `context` that they do not know, so it is sent only if asked for. */
function answerer(parts: Parts, http: FastifyRequest, options?: JsonObject): (request: AccessRequest) => Evaluation {
  const explains = asksToExplain(http, options);
  const hasContext = explains || asksFor('reason', http, options);
  return (request) => {
    const decision = decide(parts, http, request, explains);
    if (!hasContext) return { decision: decision.granted };
    const { granted, ...context } = disclosed(decision, http);
    return { decision: granted, context };
  };
}
