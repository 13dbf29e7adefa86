import type { Engine } from '../../src/base/engine-options.js';
import { messageOf } from '../../src/base/problem.js';
import { reason } from '../../src/index.js';
import type { Suite } from '../suite.js';
import { type Case, entails, readCases } from './cases.js';

const CASES = 273;

const UNDERFLOW = 'it follows XSD 1.0; in XSD 1.1, which OWL 2 uses, a number too small for its type is zero';
const EXCLUDED: ReadonlyMap<string, string> = new Map([
  ['rdfbased-dat-dtype-double-illtyped-lo', UNDERFLOW],
  ['rdfbased-dat-dtype-float-illtyped-lo', UNDERFLOW],
]);

/** Schneider and Mainzer's entailments and inconsistencies for the OWL 2 RL rules. */
export const owl2rl: Suite = {
  folder: 'owl2rl',
  async *run(directory) {
    const cases = await readCases(directory);
    for (const engine of ['native', 'eye'] as const) {
      const failures: string[] = [];
      for (const each of cases) {
        const fault = await faultOf(each, engine).catch(messageOf);
        if (fault) failures.push(`${each.name}: ${fault}`);
      }
      const detail = ['excluding:', ...[...EXCLUDED].map(([name, why]) => `${name}: ${why}`)].join('\n       ');
      const total = cases.length;
      yield {
        name: `on ${engine}`,
        passed: total - failures.length,
        total,
        required: CASES - EXCLUDED.size,
        detail,
        failures,
      };
    }
  },
};

/** An inconsistency entails anything, so here it fails an entailment: the conclusion must really be drawn. */
async function faultOf({ premises, conclusion }: Case, engine: Engine): Promise<string | undefined> {
  const { quads, inconsistencies } = await reason(premises, { engine });
  const [clash] = inconsistencies;
  if (!conclusion) return clash ? undefined : 'found consistent';
  return clash?.message ?? (entails(quads, conclusion) ? undefined : 'the conclusion was not drawn');
}
