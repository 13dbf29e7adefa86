import type { FastifyInstance, FastifyRequest } from 'fastify';
import { HttpError } from '../errors.js';
import type { Hosts } from './hosts.js';
import { KEY_VARIABLES, type KeyKind, type Keys, keyChecker } from './keys.js';
import type { Ticket } from './ticket.js';

declare module 'fastify' {
  interface FastifyContextConfig {
    /** The least key that the route needs. By default, `admin`. */
    key?: KeyKind | 'none';
  }
  interface FastifyRequest {
    /** The kind of key that came with the request. */
    key: KeyKind | undefined;
  }
}

/** Checks `Host`, `Origin` and the key of every request, before its body is read. */
export function guardRoutes(app: FastifyInstance, keys: Keys, hosts: Hosts, ticket?: Ticket): void {
  const kindOf = keyChecker(keys);
  app.decorateRequest('key', undefined);
  app.addHook('onRequest', (request, reply, done) => {
    const { authorization, 'x-request-id': requestId } = request.headers;
    if (requestId !== undefined) reply.header('x-request-id', requestId);
    request.key = kindOf(authorization) ?? ticket?.kindOf(authorization);
    done(refuseStranger(request, hosts) ?? refuseKey(request));
  });
}

function refuseStranger({ headers: { host = '', origin } }: FastifyRequest, hosts: Hosts): HttpError | undefined {
  if (!hosts.allowsHost(host)) {
    return new HttpError(403, `the Host \`${host}\` is not allowed: name it with \`--allow-host\``);
  }
  if (origin === undefined || hosts.allowsOrigin(origin, host)) return undefined;
  return new HttpError(403, `pages from the Origin \`${origin}\` may not call this server`);
}

function refuseKey(request: FastifyRequest): HttpError | undefined {
  const { key } = request;
  if (key === 'admin') return undefined;
  const needed = request.routeOptions.config.key ?? (request.is404 ? 'api' : 'admin');
  if (needed === 'none' || needed === key) return undefined;
  if (key !== undefined) return needsAdmin('this route');
  const message = request.headers.authorization ? 'the key is not valid' : 'send a key as `Authorization: Bearer KEY`';
  return new HttpError(401, message, { 'www-authenticate': 'Bearer realm="caac"' });
}

export function needsAdmin(what: string): HttpError {
  return new HttpError(403, `${what} needs the admin key, \`${KEY_VARIABLES.admin}\``);
}
