import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { load } from '../../src/index.js';
import { generateKeys } from '../../src/server/access/keys.js';
import { startServer } from '../../src/server/server.js';
import { openService } from '../../src/service/open.js';

export interface Answer {
  readonly status: number;
  readonly body: unknown;
}

export interface RunningPdp {
  readonly url: string;
  readonly adminKey: string;
  /** With the API key. @throws if the answer is not JSON, or loses its `X-Request-ID`. */
  post(path: string, body: unknown): Promise<Answer>;
}

/** Runs `work` against a server on loopback, which holds one of the policies here and these individuals. */
export async function withPdp<T>(
  policy: string,
  individuals: readonly object[],
  work: (pdp: RunningPdp) => Promise<T>,
): Promise<T> {
  const keys = generateKeys();
  const log = (_level: string, message: string): void => console.error(message);
  const file = fileURLToPath(new URL(policy, import.meta.url));
  const service = await openService({ load: () => load(file), store: ':memory:' });
  const { url, close } = await startServer(service, { host: '127.0.0.1', port: 0, keys, log });
  const send = async (method: string, path: string, key: string | undefined, body: unknown): Promise<Answer> => {
    const id = crypto.randomUUID();
    const headers = { authorization: `Bearer ${key}`, 'content-type': 'application/json', 'x-request-id': id };
    const response = await fetch(url + path, { method, headers, body: JSON.stringify(body) });
    if (response.headers.get('x-request-id') !== id) throw new Error(`${path} did not echo X-Request-ID`);
    return { status: response.status, body: await response.json() };
  };
  try {
    const added = await send('PATCH', '/context', keys.admin, Object.assign({}, ...individuals));
    if (added.status !== 200) throw new Error(`the individuals were refused: ${JSON.stringify(added.body)}`);
    return await work({ url, adminKey: keys.admin ?? '', post: (path, body) => send('POST', path, keys.api, body) });
  } finally {
    await close();
  }
}

export async function readJson<T>(directory: string, name: string): Promise<T> {
  return JSON.parse(await readFile(join(directory, name), 'utf8'));
}
