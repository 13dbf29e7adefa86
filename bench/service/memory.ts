import type autocannon from 'autocannon';
import { type Client, createClient } from '../../src/client/index.js';
import { ADMIN_KEY } from '../../test/support/serve-process.js';
import { atMost, type Benchmark } from '../benchmark.js';
import { median, rounded } from '../measure.js';
import { evaluate, metric, withHospital } from './load.js';

const REQUESTS = 1_000_000;
const SAMPLES = 200;
const FIFTH = SAMPLES / 5;

interface Sample {
  readonly resident: number;
  readonly heap: number;
}

export const memory: Benchmark = {
  name: 'service-memory',
  async *run() {
    const { result: samples } = await withHospital(REQUESTS, sampleUnderLoad);
    // The heap grows between collections, so its low points are what a leak would raise.
    const lowest = (values: readonly number[]): number => Math.min(...values);
    for (const [key, measure, summary] of [
      ['resident', 'resident memory, median', median],
      ['heap', 'heap in use, lowest', lowest],
    ] as const) {
      const inFifth = (index: number): number =>
        summary(samples.slice(index * FIFTH, (index + 1) * FIFTH).map((sample) => sample[key] / 2 ** 20));
      const growth = inFifth(4) / inFifth(1);
      const fifths = [0, 1, 2, 3, 4].map((index) => rounded(inFifth(index))).join(', ');
      yield {
        measure: `${measure} in each fifth of ${rounded(REQUESTS)} requests`,
        figure: `${fifths} MB; the last is ${rounded(growth)}× the second`,
        target: atMost(growth, 1.1),
      };
    }
  },
};

async function sampleUnderLoad(url: string): Promise<Sample[]> {
  const client = createClient({ url, key: ADMIN_KEY });
  let count = 0;
  // No two requests are alike, so that anything kept for each value, time or id would show.
  const setupRequest = (request: autocannon.Request): autocannon.Request => ({
    ...request,
    headers: { ...request.headers, 'x-request-id': `request-${++count}` },
    body: JSON.stringify({
      subject: {
        type: 'user',
        id: 'Mary',
        properties: { locationAddress: count % 3 ? 'GeneralWard' : `Bay ${count}`, heartRate: count },
      },
      action: { name: 'read' },
      resource: { type: 'PMR', id: count % 2 ? 'Bob' : 'Alice' },
      context: { time: new Date(Date.UTC(2027, 0, 4, 10) + count).toISOString() },
    }),
  });
  const samples: Sample[] = [];
  while (samples.length < SAMPLES) {
    await changeUnderWatch(client, samples.length);
    await evaluate(url, REQUESTS / SAMPLES, [{ setupRequest }]);
    samples.push({
      resident: await metric(url, 'process_resident_memory_bytes'),
      heap: await metric(url, 'nodejs_heap_size_used_bytes'),
    });
  }
  return samples;
}

async function changeUnderWatch(client: Client, heartRate: number): Promise<void> {
  const request = { user: 'John', action: 'read', resource: 'EMR', owner: 'Bob' };
  const stop = client.watch(request, () => undefined);
  await client.context.update({ Bob: { heartRate } }, { ttlMs: 60_000 }).finally(stop);
}
