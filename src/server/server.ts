import { type AddressInfo, isIPv6 } from 'node:net';
import type { FastifyInstance } from 'fastify';
import { InputError, messageOf } from '../base/problem.js';
import type { Service } from '../service/service.js';
import { Hosts } from './access/hosts.js';
import { type AppOptions, createApp } from './app.js';
import { DEFAULT_HTTP_LIMITS, type HttpLimits } from './limits.js';

/** How long the requests under way may take to finish, once the server is stopping. */
const DRAIN_MS = 5000;

export interface ServerOptions extends Omit<AppOptions, 'hosts' | 'limits'>, Partial<HttpLimits> {
  readonly host: string;
  /** 0 picks a free one. */
  readonly port: number;
  readonly allowedHosts?: readonly string[] | undefined;
}

export interface Server {
  readonly url: string;
  /** Ends the watches, lets the other requests finish, and closes the service. */
  close(): Promise<void>;
}

/** Serves the service, which it closes even if it cannot start. @throws InputError */
export async function startServer(service: Service, options: ServerOptions): Promise<Server> {
  const { host, publicUrl, allowedHosts = [] } = options;
  let app: FastifyInstance | undefined;
  const close = async (): Promise<void> => {
    try {
      if (app) await drain(app);
    } finally {
      await service.close();
    }
  };
  try {
    const hosts = new Hosts(host, publicUrl ? [...allowedHosts, new URL(publicUrl).host] : allowedHosts);
    app = createApp(service, { ...options, hosts, limits: { ...DEFAULT_HTTP_LIMITS, ...options } });
    await app.ready();
    const port = await listen(app, options);
    return { url: `${options.tls ? 'https' : 'http'}://${isIPv6(host) ? `[${host}]` : host}:${port}`, close };
  } catch (error) {
    await close();
    throw error;
  }
}

async function listen(app: FastifyInstance, { host, port }: ServerOptions): Promise<number> {
  try {
    await app.listen({ host, port });
    return (app.server.address() as AddressInfo).port;
  } catch (error) {
    const cause = (error as NodeJS.ErrnoException).code === 'EADDRINUSE' ? 'it is in use' : messageOf(error);
    throw new InputError({
      message: `cannot listen on \`${host}\`, port ${port}: ${cause}`,
      hint: 'choose another `--host` or `--port`; `--port 0` picks a free one',
    });
  }
}

async function drain(app: FastifyInstance): Promise<void> {
  // A connection that was busy when closing began would stay open after its answer.
  const sweeps = setInterval(() => app.server.closeIdleConnections(), 20);
  const deadline = setTimeout(() => app.server.closeAllConnections(), DRAIN_MS);
  try {
    await app.close();
  } finally {
    clearInterval(sweeps);
    clearTimeout(deadline);
  }
}
