import type { FastifyRequest } from 'fastify';
import type { AccessRequest, Decision } from '../pdp/decision.js';
import { needsAdmin } from './access/gate.js';
import { type JsonObject, wrongType } from './json.js';
import type { Parts } from './parts.js';

export function requestIdOf({ headers }: FastifyRequest): string | undefined {
  return headers['x-request-id'] as string | undefined;
}

/** Whether a switch is on, in the query string or among the body's `options`. */
export function asksFor(name: string, http: FastifyRequest, options?: JsonObject): boolean {
  const value = options?.[name] ?? (http.query as JsonObject)[name] ?? false;
  if (value === false || value === 'false') return false;
  if (value === true || value === 'true' || value === '') return true;
  throw wrongType(name, value, 'true or false');
}

export function asksToExplain(http: FastifyRequest, options?: JsonObject): boolean {
  if (!asksFor('explain', http, options)) return false;
  if (http.key !== 'admin') throw needsAdmin('an explanation reveals context, and');
  return true;
}

/** Decides, audits and counts. */
export function decide(parts: Parts, http: FastifyRequest, request: AccessRequest, explains: boolean): Decision {
  const { service, metrics } = parts;
  const requestId = requestIdOf(http);
  const started = performance.now();
  const decision = explains ? service.pdp.explain(request) : service.decide(request, requestId);
  if (explains) service.audit.record({ kind: 'decision', request, decision, requestId });
  metrics.timeDecision(performance.now() - started);
  metrics.decisions.add(decision.reason);
  return decision;
}

/** A decision's detail may quote stored facts, and the name of a policy tells which condition held. */
export function disclosed(decision: Decision, { key }: FastifyRequest): Decision {
  return key === 'admin' ? decision : { granted: decision.granted, reason: decision.reason };
}
