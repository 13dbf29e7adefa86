import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import type { Quad } from '@rdfjs/types';
import type { Engine } from '../../src/base/engine-options.js';
import { messageOf } from '../../src/base/problem.js';
import { load, reason } from '../../src/index.js';
import { isStandard } from '../../src/rdf/namespaces.js';
import { areComparable, compareValues, termValue } from '../../src/rdf/values.js';
import { showFact } from '../../src/rules/clashes.js';
import type { Fact } from '../../src/rules/rule.js';
import type { Suite } from '../suite.js';

const PREMISE = '-premise.rdf';

/** Openllet's tests: each premise must give its conclusion, by value, and nothing else with that property. */
export const swrlBuiltins: Suite = {
  folder: 'swrl/builtins',
  async *run(directory) {
    const names = (await readdir(directory))
      .filter((file) => file.endsWith(PREMISE))
      .map((file) => file.slice(0, -PREMISE.length));
    for (const engine of ['native', 'eye'] as const) {
      const failures: string[] = [];
      for (const name of names) {
        const fault = await faultIn(join(directory, name), engine).catch(messageOf);
        if (fault) failures.push(`${name}: ${fault}`);
      }
      yield {
        name: `on ${engine}`,
        passed: names.length - failures.length,
        total: names.length,
        required: 48,
        failures,
      };
    }
  },
};

async function faultIn(stem: string, engine: Engine): Promise<string | undefined> {
  const options = { baseIRI: 'http://example.org/test' };
  const conclusion = await load(`${stem}-conclusion.rdf`, options);
  const expected = conclusion.quads.filter(({ predicate }) => !isStandard(predicate.value));
  const { inferred, inconsistencies, prefixes } = await reason(await load(stem + PREMISE, options), { engine });
  const found = inferred.filter(({ predicate }) => expected.some((each) => each.predicate.equals(predicate)));
  const missing = expected.find((wanted) => !found.some((fact) => isSame(fact, wanted)));
  const extra = found.find((fact) => !expected.some((wanted) => isSame(fact, wanted)));
  if (expected.length === 0) return 'the conclusion states nothing';
  if (missing) return `missing ${showFact(missing as Fact, prefixes)}`;
  return extra ? `unexpected ${showFact(extra as Fact, prefixes)}` : inconsistencies[0]?.message;
}

function isSame(a: Quad, b: Quad): boolean {
  const [first, second] = [termValue(a.object), termValue(b.object)];
  const isSameValue = areComparable(first, second) && compareValues(first, second) === 0;
  return a.subject.equals(b.subject) && a.predicate.equals(b.predicate) && isSameValue;
}
