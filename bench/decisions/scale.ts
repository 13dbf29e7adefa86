import { atMost, type Benchmark } from '../benchmark.js';
import { duration, rounded } from '../measure.js';
import { pdpFrom, toRequest, toTurtle } from './as-caac.js';
import { type Contender, deciding, heapInUse, hospitalOf, shareGranted, timePerAnswer } from './timing.js';

interface Loaded {
  readonly contender: Contender;
  readonly loadTime: number;
  readonly heap: number;
}

async function loadSize(policies: number): Promise<Loaded> {
  const hospital = hospitalOf(policies);
  const requests = hospital.questions.map(toRequest);
  const heapBefore = heapInUse();
  const text = toTurtle(hospital);
  const start = performance.now();
  const pdp = await pdpFrom(text);
  const loadTime = performance.now() - start;
  return { contender: deciding(pdp, requests), loadTime, heap: heapInUse() - heapBefore };
}

export const scale: Benchmark = {
  name: 'scale',
  async *run() {
    await loadSize(1000);
    const [small, medium, large] = [await loadSize(1000), await loadSize(10_000), await loadSize(100_000)];
    const times = await timePerAnswer({ small: small.contender, medium: medium.contender, large: large.contender });
    const sizes = [
      ['1,000', small, times.small, undefined],
      ['10,000', medium, times.medium, 2],
      ['100,000', large, times.large, 4],
    ] as const;
    for (const [size, { contender, loadTime, heap }, time, limit] of sizes) {
      const ratio = time / times.small;
      yield {
        measure: `a decision among ${size} policies`,
        figure: `${duration(time)}, ${rounded(ratio)}×, ${shareGranted(contender)}`,
        target: limit && atMost(ratio, limit),
      };
      // The smallest set's heap is lost in what the warm-up leaves behind.
      if (limit) yield { measure: '  loading them', figure: `${duration(loadTime)}, ${rounded(heap)} MB` };
    }
    // Linear would be 10×. The margin is for caches and garbage collection.
    for (const [measure, ratio] of Object.entries({
      'load time': large.loadTime / medium.loadTime,
      memory: large.heap / medium.heap,
    })) {
      yield { measure: `${measure}, 100,000 against 10,000`, figure: `${rounded(ratio)}×`, target: atMost(ratio, 13) };
    }
  },
};
