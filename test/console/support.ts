import { onTestFinished } from 'vitest';
import { packageFile } from '../../src/base/package-files.js';
import { load } from '../../src/rdf/load.js';
import { Hosts } from '../../src/server/access/hosts.js';
import { createApp } from '../../src/server/app.js';
import { DEFAULT_HTTP_LIMITS } from '../../src/server/limits.js';
import { openService } from '../../src/service/open.js';
import { loadTurtle } from '../support/knowledge.js';

/** The console's routes over some Turtle, or over the hospital. */
export async function openConsole(turtle?: string, options = {}) {
  const files = () => (turtle === undefined ? load(packageFile('ontology/hospital')) : loadTurtle(turtle));
  const service = await openService({ load: files, store: ':memory:' });
  const app = createApp(service, {
    keys: { api: 'api', admin: 'admin' },
    hosts: new Hosts('127.0.0.1', []),
    limits: DEFAULT_HTTP_LIMITS,
    log: () => {},
    ...options,
  });
  onTestFinished(async () => {
    await app.close();
    await service.close();
  });
  const send = (method, url, body?, key = 'admin') =>
    app.inject({ method, url, body, headers: key ? { authorization: `Bearer ${key}` } : {} });
  return {
    service,
    send,
    get: async (url) => (await send('GET', `/console/${url}`)).json(),
    explain: async (request, ...suppose) => (await send('POST', '/console/explain', { request, suppose })).json(),
  };
}
