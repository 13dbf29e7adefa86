import { fork } from 'node:child_process';
import { once } from 'node:events';
import { atLeast, type Benchmark } from '../benchmark.js';
import { duration, median, rounded } from '../measure.js';
import { evaluate, metric, withHospital } from './load.js';

const WARM_UP = 2;
const ROUNDS = 7;
const PER_ROUND = 30_000;

/** Each of the staff asks for each record of each patient, on a Monday morning. */
const REQUESTS = ['Jane', 'John', 'Mary', 'Nina'].flatMap((user) =>
  ['EMR', 'DMR', 'PMR', 'PMH'].flatMap((record) =>
    ['Bob', 'Alice'].map((patient) => ({
      body: JSON.stringify({
        subject: { type: 'user', id: user },
        action: { name: 'read' },
        resource: { type: record, id: patient },
        context: { time: '2027-01-04T10:00:00Z' },
      }),
    })),
  ),
);

interface Round {
  readonly perSecond: number;
  /** Milliseconds for one request, on all of the server's threads. */
  readonly cpu: number;
}

export const throughput: Benchmark = {
  name: 'service',
  async *run() {
    const sent = (WARM_UP + ROUNDS) * PER_ROUND;
    const { result: rounds, granted } = await withHospital(sent, againstBare);
    for (const [name, measure] of [
      ['bare', 'a bare Fastify route'],
      ['caac', `caac serve, ${Math.round((100 * granted) / sent)}% granted`],
    ] as const) {
      const middle = (key: keyof Round): number => median(rounds.map((round) => round[name][key]));
      yield { measure, figure: `${rounded(middle('perSecond'))} a second, ${duration(middle('cpu'))} of CPU each` };
    }
    const share = 100 * median(rounds.map(({ bare, caac }) => caac.perSecond / bare.perSecond));
    yield {
      measure: "share of the bare route's throughput",
      figure: `${rounded(share)}%`,
      target: atLeast(share, 60, '%'),
    };
    // Where cores are few, the load generator holds the faster server back more than the slower one.
    const byCpu = 100 * median(rounds.map(({ bare, caac }) => bare.cpu / caac.cpu));
    yield { measure: 'the same, per second of CPU', figure: `${rounded(byCpu)}%` };
  },
};

async function againstBare(url: string): Promise<Record<'bare' | 'caac', Round>[]> {
  const child = fork(new URL('bare-server.ts', import.meta.url));
  try {
    const [bareUrl] = await once(child, 'message', { signal: AbortSignal.timeout(60_000) });
    const rounds = [];
    while (rounds.length < WARM_UP + ROUNDS) rounds.push({ bare: await round(bareUrl), caac: await round(url) });
    return rounds.slice(WARM_UP);
  } finally {
    child.kill();
  }
}

async function round(url: string): Promise<Round> {
  const before = await metric(url, 'process_cpu_seconds_total');
  const milliseconds = await evaluate(url, PER_ROUND, REQUESTS);
  const cpuSeconds = (await metric(url, 'process_cpu_seconds_total')) - before;
  return { perSecond: (1000 * PER_ROUND) / milliseconds, cpu: (1000 * cpuSeconds) / PER_ROUND };
}
