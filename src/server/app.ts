import fastify, { type FastifyInstance, type FastifyServerOptions } from 'fastify';
import type { Service } from '../service/service.js';
import { guardRoutes } from './access/gate.js';
import type { Hosts } from './access/hosts.js';
import type { Keys } from './access/keys.js';
import { authzenRoutes } from './authzen/routes.js';
import { consolePlugin } from './console/plugin.js';
import { answerErrors } from './errors.js';
import { acceptJson } from './json.js';
import { Metrics } from './metrics.js';
import { Pacer } from './pacer.js';
import type { Parts } from './parts.js';
import { contextRoute } from './routes/context.js';
import { decideRoute } from './routes/decide.js';
import { statusRoutes } from './routes/status.js';
import { watchRoute } from './routes/watch.js';
import { sparqlRoute } from './sparql/route.js';

/** A route needs the admin key, unless its `config.key` says otherwise. */
const PLUGINS: readonly ((app: FastifyInstance, parts: Parts) => Promise<void>)[] = [
  authzenRoutes,
  decideRoute,
  watchRoute,
  contextRoute,
  sparqlRoute,
  statusRoutes,
  consolePlugin,
];

/** For a whole request to arrive. */
const REQUEST_TIMEOUT_MS = 30_000;

export interface AppOptions extends Omit<Parts, 'service' | 'metrics' | 'pacer'> {
  readonly keys: Keys;
  readonly hosts: Hosts;
  /** In PEM. */
  readonly tls?: { readonly cert: string; readonly key: string } | undefined;
}

export function createApp(service: Service, { keys, hosts, tls, ...options }: AppOptions): FastifyInstance {
  const parts: Parts = { ...options, service, metrics: new Metrics(), pacer: new Pacer(service.live) };
  const settings = { bodyLimit: parts.limits.maxBody, requestTimeout: REQUEST_TIMEOUT_MS, https: tls };
  const app = fastify(settings as FastifyServerOptions);
  guardRoutes(app, keys, hosts, parts.ticket);
  acceptJson(app);
  answerErrors(app, parts);
  for (const plugin of PLUGINS) app.register(plugin, parts);
  return app;
}
