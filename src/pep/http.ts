import type { ServerResponse } from 'node:http';
import type { AccessRequest } from '../pdp/decision.js';
import { type Access, type AccessDeniedError, acquire, type DecisionSource, deniedBy } from './guard.js';

export interface AuthorizeOptions<Request> {
  /** Told of each denial and revocation, with the decision or the error behind it. The client learns neither. */
  onDenied?(error: AccessDeniedError, request: Request): void;
}

/** Says what an HTTP request asks for. If it throws, the request is denied. */
export type Describe<Request> = (request: Request) => AccessRequest | Promise<AccessRequest>;

const FORBIDDEN = JSON.stringify({ error: 'forbidden' });
/** A route may stand behind several checks, and the second to fail must not break the 403 of the first. */
const refused = new WeakSet<ServerResponse>();

/** The access that a response may rely on for as long as it is open. Without any, it has been answered. */
export async function protect<Request>(
  source: DecisionSource,
  describe: Describe<Request>,
  { onDenied }: AuthorizeOptions<Request>,
  request: Request,
  response: ServerResponse,
): Promise<Access | undefined> {
  const earlierHeaders = new Set(response.getHeaderNames());
  const deny = (error: unknown): undefined => {
    end(response, earlierHeaders);
    try {
      onDenied?.(deniedBy(error), request);
    } catch (fault) {
      process.emitWarning(`onDenied threw: ${fault}`);
    }
  };
  try {
    const { decision, signal, release } = await acquire(source, await describe(request));
    signal.throwIfAborted();
    if (response.closed || response.destroyed) {
      release();
      return undefined;
    }
    response.once('close', release);
    signal.addEventListener('abort', () => deny(signal.reason));
    return { decision, signal };
  } catch (error) {
    return deny(error);
  }
}

/** Answers 403 or, if the body has begun, breaks the connection, so that the client cannot take a part for the whole. */
function end(response: ServerResponse, headersToKeep: ReadonlySet<string>): void {
  if (refused.has(response)) return;
  if (response.headersSent) {
    response.destroy();
    return;
  }
  refused.add(response);
  // The handler may have described the record already, in its name or its length.
  for (const name of response.getHeaderNames()) if (!headersToKeep.has(name)) response.removeHeader(name);
  response.writeHead(403, 'Forbidden', { 'content-type': 'application/json' }).end(FORBIDDEN);
  // A handler that is still at work will try to answer. That must neither reach the client nor throw.
  const itself = (): ServerResponse => response;
  Object.assign(response, {
    ...Object.fromEntries(
      ['setHeader', 'setHeaders', 'appendHeader', 'removeHeader', 'writeHead', 'end'].map((name) => [name, itself]),
    ),
    write: () => false,
  });
}
