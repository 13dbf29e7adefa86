import type { FastifyInstance } from 'fastify';
import type { Parts } from '../parts.js';
import { evaluateBatch, evaluateOne } from './evaluation.js';
import { search } from './search.js';

const ENDPOINTS = {
  access_evaluation_endpoint: '/access/v1/evaluation',
  access_evaluations_endpoint: '/access/v1/evaluations',
  search_subject_endpoint: '/access/v1/search/subject',
  search_resource_endpoint: '/access/v1/search/resource',
  search_action_endpoint: '/access/v1/search/action',
} as const;

/** https://openid.net/specs/authorization-api-1_0.html */
export async function authzenRoutes(app: FastifyInstance, parts: Parts): Promise<void> {
  const route = { config: { key: 'api' } } as const;
  app.post(ENDPOINTS.access_evaluation_endpoint, route, (http) => evaluateOne(parts, http));
  app.post(ENDPOINTS.access_evaluations_endpoint, route, (http) => evaluateBatch(parts, http));
  for (const sought of ['subject', 'resource', 'action'] as const) {
    app.post(ENDPOINTS[`search_${sought}_endpoint`], route, (http) =>
      parts.pacer.run(http, () => search(sought, parts, http)),
    );
  }

  // Discovery comes before authentication, and says nothing that the caller did not know.
  app.get('/.well-known/authzen-configuration', { config: { key: 'none' } }, ({ protocol, host }) => {
    const base = parts.publicUrl ?? `${protocol}://${host}`;
    const endpoints = Object.entries(ENDPOINTS).map(([name, path]) => [name, base + path]);
    return { policy_decision_point: base, ...Object.fromEntries(endpoints) };
  });
}
