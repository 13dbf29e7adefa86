import { request as httpRequest } from 'node:http';
import { onTestFinished } from 'vitest';
import { packageFile } from '../../src/base/package-files.js';
import { EventReader } from '../../src/client/events.js';
import { load } from '../../src/rdf/load.js';
import { startServer } from '../../src/server/server.js';
import { openService } from '../../src/service/open.js';

export const API = 'the-api-key';
export const ADMIN = 'the-admin-key';

export const HOSPITAL = packageFile('ontology/hospital');
let hospital: ReturnType<typeof load> | undefined;

/** Granted in the hospital, for as long as John looks after Bob. */
export const JOHN_READS = { user: 'John', action: 'read', resource: 'EMR', owner: 'Bob' };
export const JOHN_READS_AUTHZEN = {
  subject: { type: 'user', id: 'John' },
  action: { name: 'read' },
  resource: { type: 'EMR', id: 'Bob' },
};

/** A server on loopback, by default for the hospital. It stops when the calling test ends. */
export async function serving({ load: loadFiles = () => (hospital ??= load(HOSPITAL)), ...options } = {}) {
  const logged = [];
  const log = (level, message) => logged.push(`${level}: ${message}`);
  const service = await openService({ load: loadFiles, store: ':memory:', log });
  const keys = { api: API, admin: ADMIN };
  const server = await startServer(service, { host: '127.0.0.1', port: 0, keys, log, ...options });
  let closing: Promise<void> | undefined;
  const close = () => (closing ??= server.close());
  onTestFinished(close);
  return { ...callsTo(server.url), url: server.url, service, logged, close };
}

/** These use `node:http`, as `fetch` does not let a test set `Host`. A body that is not text is sent as JSON. */
export function callsTo(url, settings = {}, request = httpRequest) {
  const open = (method, path, body, { key = API, headers = {} } = {}) =>
    new Promise((resolve, reject) => {
      const all = {
        ...(key && { authorization: `Bearer ${key}` }),
        ...(body !== undefined && { 'content-type': 'application/json' }),
        ...headers,
      };
      request(url + path, { method, headers: all, ...settings }, resolve)
        .on('error', reject)
        .end(typeof body === 'string' || Buffer.isBuffer(body) ? body : JSON.stringify(body));
    });
  const call = async (method, path, body, options) => {
    const response = await open(method, path, body, options);
    const text = Buffer.concat(await response.toArray()).toString();
    const { statusCode: status, headers } = response;
    return { status, headers, text, body: headers['content-type']?.includes('json') ? JSON.parse(text) : text };
  };
  return {
    call,
    get: (path, options) => call('GET', path, undefined, options),
    post: (path, body, options) => call('POST', path, body, options),
    patch: (body, query = '') => call('PATCH', `/context${query}`, body, { key: ADMIN }),
    async watch(body, options) {
      const response = await open('POST', '/watch', body, options);
      const watch = { response, decisions: [], text: '', hasEnded: false };
      const reader = new EventReader();
      response.on('data', (chunk) => {
        watch.text += chunk;
        for (const { name, data } of reader.read(chunk)) if (name) watch.decisions.push(JSON.parse(data));
      });
      response.on('error', () => undefined).on('close', () => Object.assign(watch, { hasEnded: true }));
      return watch;
    },
  };
}

/** For `expect.poll` and `vi.waitFor`. The limit only catches a hang. */
export const SOON = { interval: 5, timeout: 60_000 };
