import type { Engine } from '../base/engine-options.js';
import { InputError, type Problem } from '../base/problem.js';
import type { EyeOnlyRule } from './rule.js';

export type EyeNeed = Pick<EyeOnlyRule, 'name' | 'location' | 'cause'>;

/** The warnings that go with falling back to EYE. If the native engine was asked for by name, they are errors. */
export function fallbackWarnings(
  needs: readonly EyeNeed[],
  engine: Engine | undefined,
  consequence: string,
): Problem[] {
  const problems = needs.map(({ name, location, cause }) => ({
    ...location,
    message: `rule \`${name}\` needs EYE: it ${cause}`,
    hint: engine === 'native' ? 'leave out --engine native, or rewrite the rule' : consequence,
  }));
  if (engine === 'native' && problems.length > 0) throw new InputError(problems);
  return engine === 'eye' ? [] : problems;
}
