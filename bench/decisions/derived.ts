import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { seeded, times } from '../../test/support/random.js';
import { atMost, type Benchmark } from '../benchmark.js';
import { duration, rounded } from '../measure.js';
import { bigHospital, reading } from './big-hospital.js';
import { type Contender, deciding, plainDecisions, QUESTIONS, shareGranted, timePerAnswer } from './timing.js';

const FOOTPRINT = fileURLToPath(new URL('footprint.ts', import.meta.url));
const RECORDS = ['DMR', 'PMR', 'EMR', 'PMH'] as const;

export const derived: Benchmark = {
  name: 'derived',
  async *run() {
    const { below, pick } = seeded(2);
    const pdp = await bigHospital();
    // Each has eleven patients, so the last three are someone else's.
    const asking = (record: () => string): Contender =>
      deciding(
        pdp,
        times(QUESTIONS, () => reading(record(), below(9000), below(14))),
        20_000,
      );
    const contenders = {
      plain: await plainDecisions(),
      'all four records': asking(() => pick(RECORDS)),
      'DMR (assigned, co-located, on duty)': asking(() => 'DMR'),
      'PMH (a GP is somewhere on the ward)': asking(() => 'PMH'),
    };
    const perAnswer = await timePerAnswer(contenders);
    for (const [measure, contender] of Object.entries(contenders)) {
      const time = perAnswer[measure as keyof typeof contenders];
      const ratio = time / perAnswer.plain;
      const figure = `${duration(time)}, ${rounded(ratio)}×, ${shareGranted(contender)}`;
      yield { measure, figure, target: measure === 'plain' ? undefined : atMost(ratio, 10) };
    }
    // In a process of its own, as earlier benchmarks have raised this one's peak.
    const { heap, peak } = JSON.parse(execFileSync(process.execPath, [...process.execArgv, FOOTPRINT]).toString());
    const figure = `${rounded(peak)} MB resident at the peak of loading, then ${rounded(heap)} MB of heap`;
    yield { measure: 'memory', figure, target: atMost(peak, 1024, ' MB') };
  },
};
