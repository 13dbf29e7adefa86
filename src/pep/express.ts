import type { IncomingMessage, ServerResponse } from 'node:http';
import type { DecisionSource } from './guard.js';
import { type AuthorizeOptions, type Describe, protect } from './http.js';

export type { Access } from './guard.js';
export type { AuthorizeOptions };

type Response = ServerResponse & { locals: Record<string, unknown> };

/**
 * Express middleware that answers 403 unless access is granted, and cuts the response off if access ends.
 * Handlers find `{ decision, signal }` in `res.locals.access`.
 */
export function authorize<Request extends IncomingMessage>(
  source: DecisionSource,
  describe: Describe<Request>,
  options: AuthorizeOptions<Request> = {},
): (request: Request, response: Response, next: () => void) => Promise<void> {
  return async (request, response, next) => {
    const access = await protect(source, describe, options, request, response);
    if (!access || access.signal.aborted) return;
    response.locals.access = access;
    next();
  };
}
