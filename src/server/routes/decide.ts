import type { FastifyInstance } from 'fastify';
import { asksToExplain, decide, disclosed } from '../answers.js';
import { bodyOf } from '../json.js';
import type { Parts } from '../parts.js';
import { readAccessRequest } from './access-request.js';

/** `pdp.decide` over HTTP, for requests that AuthZEN has no words for, such as those with the owner's context. */
export async function decideRoute(app: FastifyInstance, parts: Parts): Promise<void> {
  app.post('/decide', { config: { key: 'api' } }, (http) => {
    const explains = asksToExplain(http);
    const request = readAccessRequest(bodyOf(http.body));
    return parts.pacer.run(http, () => disclosed(decide(parts, http, request, explains), http));
  });
}
