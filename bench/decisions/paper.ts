import { writeFileSync } from 'node:fs';
import type { Benchmark } from '../benchmark.js';
import { duration, elapsed, mean } from '../measure.js';
import { pdpFrom, toRequest, toTurtle } from './as-caac.js';
import { drawChart, type Panel, type Point } from './chart.js';
import { generateHospital, ROLE_COUNT } from './hospital.js';

const CHART = new URL('../../docs/paper-tests.svg', import.meta.url);
const COUNTS = [50, 100, 150, 200, 250, 300, 350, 400, 450, 500];
const RUNS = 10;
/** The policies of the kind that a test does not vary. */
const OTHERS = 10;

const TESTS = [
  {
    title: 'Test 1: CAURA policies',
    reported: [700, 2900],
    sizes: (n: number) => ({ users: n / 2, permissions: OTHERS }),
  },
  {
    title: 'Test 2: CARPA policies',
    reported: [800, 3200],
    sizes: (n: number) => ({ users: OTHERS / 2, permissions: n }),
  },
] as const;

export const paper: Benchmark = {
  name: 'paper',
  async *run() {
    const panels: Panel[] = [];
    for (const { title, reported, sizes } of TESTS) {
      const points = { eye: [] as Point[], native: [] as Point[] };
      for (const count of COUNTS) {
        const roles = Math.round(20 + ((ROLE_COUNT - 20) * (count - 50)) / 450);
        const hospital = generateHospital({ ...sizes(count), roles, questions: RUNS });
        const requests = hospital.questions.map(toRequest);
        const reasons = new Set<string>();
        for (const engine of ['eye', 'native'] as const) {
          const pdp = await pdpFrom(toTurtle(hospital), { engine });
          // A native decision is too quick for the clock, so each of its runs is the mean of many.
          const repeats = engine === 'eye' ? 1 : 10_000;
          const runs: number[] = [];
          for (const request of requests) {
            const time = await elapsed(() => {
              for (let repeat = 0; repeat < repeats; repeat++) pdp.decide(request);
            });
            runs.push(time / repeats);
          }
          points[engine].push({ count, time: mean(runs) });
          reasons.add(JSON.stringify(pdp.decideAll(requests)));
        }
        if (reasons.size > 1) throw new Error(`the engines disagree at ${count} policies`);
      }
      for (const [engine, line] of Object.entries(points)) {
        const [first, last] = [line[0], line.at(-1)].map((point) => duration(point?.time ?? Number.NaN));
        yield { measure: `${title}, 50 to 500, on ${engine}`, figure: `${first} to ${last}` };
      }
      panels.push({ title, ...points, paper: reported.map((time, index) => ({ count: index ? 500 : 50, time })) });
    }
    writeFileSync(CHART, drawChart(panels));
    yield { measure: 'chart', figure: 'docs/paper-tests.svg' };
  },
};
