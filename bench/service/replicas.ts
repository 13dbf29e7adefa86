import { EventEmitter, once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Client, createClient } from '../../src/client/index.js';
import { Cluster, POSTGRES_BIN } from '../../test/support/postgres.js';
import { ADMIN_KEY, type ServeProcess, spawnServe } from '../../test/support/serve-process.js';
import { atMost, type Benchmark } from '../benchmark.js';
import { duration, median, percentile } from '../measure.js';

const WARM_UP = 50;
const REVOCATIONS = 500;
const PATIENCE_MS = 10_000;

const POLICIES = `@prefix : <urn:bench:> . @prefix caac: <urn:caac:core#> .
  :nurse a caac:Role . :mary a caac:User ; :place "ward" . :record a caac:Resource .
  :onWard a caac:CAURAPolicy ; caac:hasUser :mary ; caac:hasRole :nurse ; caac:when 'User.place = "ward"' .
  :nursesRead a caac:CARPAPolicy ; caac:hasRole :nurse ; caac:hasDecision caac:Granted ;
    caac:hasPermission [ caac:hasResource :record ; caac:hasOperation caac:Read ] .`;

/** From sending a change to one process until a watcher on another hears that its access is gone. */
export const replicas: Benchmark = {
  name: 'replicas',
  async *run() {
    if (!POSTGRES_BIN) {
      yield { measure: 'revocation across replicas', figure: 'not measured, as PostgreSQL is not installed' };
      return;
    }
    const times = await withReplicas(timeRevocations);
    const worst = percentile(times, 0.99);
    yield { measure: `revocation across replicas, median of ${times.length}`, figure: duration(median(times)) };
    yield { measure: 'the 99th percentile', figure: duration(worst), target: atMost(worst, 50, ' ms') };
  },
};

async function withReplicas<T>(work: (a: Client, b: Client) => Promise<T>): Promise<T> {
  const cluster = await Cluster.create();
  const folder = mkdtempSync(join(tmpdir(), 'caac-'));
  const servers: ServeProcess[] = [];
  try {
    writeFileSync(join(folder, 'policies.ttl'), POLICIES);
    const store = await cluster.newDatabase();
    const start = async (): Promise<Client> => {
      const server = await spawnServe([folder, '--store', store]);
      servers.push(server);
      return createClient({ url: server.url, key: ADMIN_KEY });
    };
    return await work(await start(), await start());
  } finally {
    await Promise.all(servers.map((server) => server.stop('SIGTERM')));
    await cluster.remove();
    rmSync(folder, { recursive: true });
  }
}

async function timeRevocations(writer: Client, watcher: Client): Promise<number[]> {
  const news = new EventEmitter();
  // Only the expected reason counts: a broken stream would also revoke, and sooner.
  const heard = (reason: string): Promise<number[]> => once(news, reason, { signal: AbortSignal.timeout(PATIENCE_MS) });
  const move = async (place: string, reason: string): Promise<number> => {
    const start = performance.now();
    const [[end = Number.NaN]] = await Promise.all([heard(reason), writer.context.update({ mary: { place } })]);
    return end - start;
  };
  const request = { user: 'mary', action: 'read', resource: 'record' };
  const stop = watcher.watch(request, ({ reason }) => news.emit(reason, performance.now()), { immediate: true });
  try {
    await heard('granted');
    const times: number[] = [];
    for (let round = 0; round < WARM_UP + REVOCATIONS; round++) {
      // Each revocation finds the replicas at rest, and at another point of their heartbeat.
      await sleep(5);
      times.push(await move('home', 'no-grant'));
      await move('ward', 'granted');
    }
    return times.slice(WARM_UP);
  } finally {
    stop();
  }
}
