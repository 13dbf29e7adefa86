import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Access, DecisionSource } from './guard.js';
import { type AuthorizeOptions, type Describe, protect } from './http.js';

export type { Access } from './guard.js';
export type { AuthorizeOptions };

declare module 'fastify' {
  interface FastifyRequest {
    /** Set on routes behind caac's `authorize`. */
    access?: Access;
  }
}

/**
 * A Fastify `preHandler` that answers 403 unless access is granted, and cuts the response off if access ends.
 * Handlers find `{ decision, signal }` in `request.access`.
 */
export function authorize<Request extends FastifyRequest>(
  source: DecisionSource,
  describe: Describe<Request>,
  options: AuthorizeOptions<Request> = {},
): (request: Request, reply: FastifyReply) => Promise<void> {
  return async (request, reply) => {
    // Fastify holds back the headers that earlier hooks set, such as CORS, and a 403 needs them too.
    for (const [name, value] of Object.entries(reply.getHeaders())) {
      if (value !== undefined) reply.raw.setHeader(name, value);
    }
    const access = await protect(source, describe, options, request, reply.raw);
    if (access && !access.signal.aborted) request.access = access;
    else reply.hijack();
  };
}
