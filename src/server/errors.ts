import type { FastifyError, FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { InconsistencyError, InputError, type Problem } from '../base/problem.js';
import { StoreError } from '../service/store/store-error.js';
import type { HttpLimits } from './limits.js';
import type { Parts } from './parts.js';

/** A refusal whose message is fit for whoever sent the request. */
export class HttpError extends Error {
  constructor(
    readonly status: number,
    message: string,
    readonly headers: Readonly<Record<string, string>> = {},
  ) {
    super(message);
  }
}

interface Failure {
  readonly status: number;
  readonly message: string;
  readonly problems?: readonly Problem[];
}

const METHODS = ['GET', 'POST', 'PATCH'] as const;

export function answerErrors(app: FastifyInstance, { limits, metrics, log }: Parts): void {
  app.setErrorHandler((error: FastifyError, request, reply) => {
    const failure = describe(error, request, limits);
    if (!failure) log('error', `${request.method} ${request.routeOptions.url} failed: ${error.stack ?? error}`);
    metrics.errors.add(failure?.status ?? 500);
    if (error instanceof HttpError) reply.headers(error.headers);
    send(request, reply, failure ?? { status: 500, message: 'the server failed: see its log' });
  });
  app.setNotFoundHandler((request) => {
    const [url = ''] = request.url.split('?');
    const allow = METHODS.filter((method) => app.hasRoute({ method, url })).join(', ');
    if (allow) throw new HttpError(405, `\`${url}\` takes ${allow}`, { allow });
    throw new HttpError(404, `there is no route \`${url}\`: \`/openapi.json\` lists them`);
  });
}

function describe(error: FastifyError, request: FastifyRequest, limits: HttpLimits): Failure | undefined {
  if (error instanceof HttpError) return { status: error.status, message: error.message };
  // Problems may quote stored facts, and their hints list names.
  if (error instanceof InputError && request.key === 'admin') {
    return {
      status: error instanceof InconsistencyError ? 409 : 400,
      message: error.message,
      problems: error.problems,
    };
  }
  if (error instanceof StoreError && request.key === 'admin') return { status: 503, message: error.message };
  if (error.code === 'FST_ERR_CTP_BODY_TOO_LARGE') {
    const limit = Math.min(request.routeOptions.bodyLimit, limits.maxBody);
    return { status: 413, message: `the body is larger than ${limit} bytes` };
  }
  if (error.code === 'FST_ERR_CTP_INVALID_MEDIA_TYPE') {
    // AuthZEN's certification wants 400 here.
    const message = `this route does not take the Content-Type \`${request.headers['content-type'] ?? ''}\``;
    return { status: isAuthzen(request) ? 400 : 415, message };
  }
  const { statusCode: status = 500, message } = error;
  return status >= 400 && status < 500 ? { status, message } : undefined;
}

/** An AuthZEN error is a bare string. */
function send(request: FastifyRequest, reply: FastifyReply, { status, message, problems }: Failure): void {
  const body = isAuthzen(request) ? message : { error: message, problems };
  reply.code(status).type('application/json').send(JSON.stringify(body));
}

function isAuthzen(request: FastifyRequest): boolean {
  return request.url.startsWith('/access/');
}
