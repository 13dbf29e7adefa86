import { type AccessRequest, type Decision, Refusal } from '../pdp/decision.js';
import { refuseMisspeltFields } from '../pdp/request/fields.js';

const XSD = 'http://www.w3.org/2001/XMLSchema#';

/** @throws Refusal if a field is misspelt. */
export function encodeRequest(request: AccessRequest): string {
  refuseMisspeltFields(request);
  const { user, action, resource, owner, resourceType, userType, at, context } = request;
  const time = at instanceof Date ? at.toISOString() : at;
  return encode({ user, action, resource, owner, resourceType, userType, at: time, context });
}

/** JSON that means to the server what the value means to the library. @throws if there is none. */
export function encode(whole: unknown): string {
  return JSON.stringify(whole, function (this: Record<string, unknown>, key: string) {
    return plain(key, this[key]);
  });
}

/** Left to itself, JSON would turn `NaN` into `null`, which clears an attribute, and a `Map` into nothing. */
function plain(key: string, value: unknown): unknown {
  if (value instanceof Date) return literal(value.toISOString(), 'dateTime');
  if (typeof value === 'bigint') return literal(String(value), 'integer');
  const isObject = typeof value === 'object' && value !== null && !Array.isArray(value);
  const isLost = typeof value === 'number' ? !Number.isFinite(value) : ['function', 'symbol'].includes(typeof value);
  if (isLost || (isObject && Symbol.iterator in value)) throw new TypeError(`\`${key}\` cannot be sent as JSON`);
  if (!isObject || !('termType' in value)) return value;
  // The fields of an RDF/JS term may be getters on its prototype.
  const term = value as Record<string, unknown>;
  return { termType: term.termType, value: term.value, language: term.language, datatype: term.datatype };
}

function literal(value: string, type: string): object {
  return { termType: 'Literal', value, datatype: { termType: 'NamedNode', value: XSD + type } };
}

/** @throws unless the text is a decision. Whatever else may answer at the address must not pass for a grant. */
export function decodeDecision(text: string): Decision {
  const decision = JSON.parse(text);
  if (typeof decision?.reason === 'string' && decision.granted === (decision.reason === 'granted')) return decision;
  throw new Error('the answer is not a decision');
}

export function denialFor(error: unknown): Decision {
  if (error instanceof Refusal) return error.toDecision();
  const { message = String(error), cause } = error instanceof Error ? error : {};
  const detail = cause instanceof Error && cause.message ? `${message}: ${cause.message}` : message;
  return { granted: false, reason: 'unavailable', detail };
}
