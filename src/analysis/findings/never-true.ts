import { type Analysis, undecided } from '../analysis.js';
import type { Observation } from '../finding.js';

export function* neverTrue(analysis: Analysis): Generator<Observation> {
  for (const policy of analysis.dead) {
    const isDenial = 'effect' in policy && policy.effect === 'Denied';
    yield {
      kind: 'never-true',
      policies: [policy.id],
      message: `the condition of ${analysis.show(policy.id)} cannot be true`,
      hint: isDenial
        ? 'it denies only when the condition is unknown, as when a value is missing'
        : 'look for tests that exclude each other, and for values outside the range of their property',
    };
  }
  for (const policy of analysis.unsettled) {
    yield undecided([policy], `the condition of ${analysis.show(policy.id)} can be true`);
  }
}
