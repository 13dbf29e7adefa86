import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import autocannon from 'autocannon';
import { packageFile } from '../../src/base/package-files.js';
import { searchAudit } from '../../src/service/audit/search.js';
import { openDatabase } from '../../src/service/store/open-database.js';
import { ADMIN_KEY, API_KEY, spawnServe } from '../../test/support/serve-process.js';

const CONNECTIONS = 50;

/** Runs `caac serve` on the example hospital and a SQLite file. Its audit log must then hold this many decisions. */
export async function withHospital<T>(
  decisions: number,
  work: (url: string) => Promise<T>,
): Promise<{ result: T; granted: number }> {
  const folder = mkdtempSync(join(tmpdir(), 'caac-'));
  const store = join(folder, 'caac.db');
  try {
    const server = await spawnServe([packageFile('ontology/hospital'), '--store', store]);
    const result = await work(server.url).finally(() => server.stop('SIGTERM'));
    const { granted, denied } = await decisionsIn(store);
    if (granted + denied !== decisions) throw new Error('the audit log does not have every decision');
    return { result, granted };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

async function decisionsIn(store: string): Promise<{ granted: number; denied: number }> {
  const database = await openDatabase(store, 'read');
  const counts = { granted: 0, denied: 0 };
  try {
    for await (const { record } of searchAudit(database.connection().query, { kind: 'decision' })) {
      // A server that has given up denies faster than one that decides.
      if (record.reason === 'granted') counts.granted++;
      else if (record.reason === 'no-grant' || record.reason === 'denied-by-policy') counts.denied++;
      else throw new Error(`a request was not decided by the policies: ${record.reason}`);
    }
    return counts;
  } finally {
    await database.close();
  }
}

/** Sends so many AuthZEN evaluations, and gives the milliseconds from the first answer to the last. */
export async function evaluate(url: string, amount: number, requests: autocannon.Request[]): Promise<number> {
  let [first, last] = [0, 0];
  const outcome = await new Promise<autocannon.Result>((resolve, reject) => {
    const headers = { authorization: `Bearer ${API_KEY}`, 'content-type': 'application/json' };
    const target = { url: `${url}/access/v1/evaluation`, method: 'POST', headers, requests } as const;
    const run = autocannon({ ...target, amount, connections: CONNECTIONS, sampleInt: 50 }, (error, result) =>
      error ? reject(error) : resolve(result),
    );
    // Its own clock counts the time to build the requests, and stops only at the next sample.
    run.on('response', () => {
      last = performance.now();
      first ||= last;
    });
  });
  if (outcome['2xx'] !== amount) throw new Error(`only ${outcome['2xx']} of ${amount} requests were answered`);
  return last - first;
}

export async function metric(url: string, name: string): Promise<number> {
  const response = await fetch(`${url}/metrics`, { headers: { authorization: `Bearer ${ADMIN_KEY}` } });
  return Number(new RegExp(`^${name} (.+)$`, 'm').exec(await response.text())?.[1]);
}
