import { readFile } from 'node:fs/promises';
import type { FastifyInstance } from 'fastify';
import { packageFile } from '../../base/package-files.js';
import { HttpError } from '../errors.js';

const FILES: readonly (readonly [url: string, file: string, type: string])[] = [
  ['/', 'index.html', 'text/html'],
  ['/console/app.js', 'app.js', 'text/javascript'],
  ['/console/style.css', 'style.css', 'text/css'],
  ['/console/icon.svg', 'icon.svg', 'image/svg+xml'],
];

/** Only the server's own files run, and no text can become markup, even through a bug in the page. */
const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
  "require-trusted-types-for 'script'",
  "trusted-types 'none'",
].join('; ');

/** The page holds no data, so it needs no key. */
export function servePage(app: FastifyInstance): void {
  app.addHook('onRequest', (_request, reply, done) => {
    reply.headers({
      'content-security-policy': CONTENT_SECURITY_POLICY,
      'x-content-type-options': 'nosniff',
      'referrer-policy': 'same-origin',
      'cache-control': 'no-store',
    });
    done();
  });
  for (const [url, file, type] of FILES) {
    app.get(url, { config: { key: 'none' } }, async (_request, reply) => {
      const content = await readFile(packageFile(`dist/console/${file}`)).catch(() => {
        throw new HttpError(503, 'the console is not built: run `npm run build`');
      });
      return reply.type(`${type}; charset=utf-8`).send(content);
    });
  }
}
