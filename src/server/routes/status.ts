import { readFile } from 'node:fs/promises';
import type { FastifyInstance } from 'fastify';
import { packageFile } from '../../base/package-files.js';
import type { Parts } from '../parts.js';

export async function statusRoutes(app: FastifyInstance, { service, metrics }: Parts): Promise<void> {
  app.get('/healthz', { config: { key: 'none' } }, (http, reply) => {
    const { ok, ...details } = service.health();
    reply.code(ok ? 200 : 503).header('cache-control', 'no-store');
    return { status: ok ? 'ok' : 'unavailable', ...(http.key === 'admin' && details) };
  });

  app.get('/metrics', (_http, reply) => {
    reply.type('text/plain; version=0.0.4; charset=utf-8');
    return metrics.render(service.health());
  });

  app.get('/openapi.json', { config: { key: 'api' } }, async () => {
    const { parse } = await import('yaml');
    return parse(await readFile(packageFile('docs/openapi.yaml'), 'utf8'));
  });
}
