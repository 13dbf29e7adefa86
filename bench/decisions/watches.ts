import { seeded } from '../../test/support/random.js';
import { atMost, type Benchmark } from '../benchmark.js';
import { duration, elapsed, median, percentile, rounded } from '../measure.js';
import { bigHospital, reading, wardOf } from './big-hospital.js';

const UPDATES = 10_000;

export const watches: Benchmark = {
  name: 'watches',
  async *run() {
    const pdp = await bigHospital();
    const { below } = seeded(3);
    const stops: (() => void)[] = [];
    let calls = 0;

    /** Each watch is a nurse reading the chart of one patient. An update moves a watched patient away, or back. */
    const latencies = async (count: number): Promise<number[]> => {
      const requestOf = (index: number) => reading('DMR', index, Math.floor(index / 9000));
      while (stops.length < count) stops.push(pdp.watch(requestOf(stops.length), () => calls++));
      const samples: number[] = [];
      for (let round = 0; round < UPDATES / 2; round++) {
        const index = below(count);
        for (const locationAddress of ['Theatre', wardOf(index)]) {
          const update = { [requestOf(index).owner ?? '']: { locationAddress } };
          samples.push(await elapsed(() => pdp.context.update(update)));
        }
      }
      return samples;
    };

    try {
      await latencies(10_000);
      let first: number | undefined;
      for (const count of [10_000, 100_000]) {
        calls = 0;
        const samples = await latencies(count);
        const p99 = percentile(samples, 0.99);
        const spread = `median ${duration(median(samples))}, 99th percentile ${duration(p99)}`;
        yield {
          measure: `an update among ${rounded(count)} watches`,
          figure: `${spread}${first ? `, ${rounded(p99 / first)}×` : ''}; ${rounded(calls / UPDATES)} listeners called`,
          target: first ? atMost(p99 / first, 2) : atMost(p99, 1, ' ms'),
        };
        first ??= p99;
      }
    } finally {
      for (const stop of stops) stop();
    }
  },
};
