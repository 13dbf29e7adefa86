import { InputError } from '../base/problem.js';
import type { GroundTerm, RuleHeading } from './rule.js';

/** The longest value that a rule may compute. Squaring or doubling gets there long before any count of values. */
const MAX_VALUE_LENGTH = 1_000_000;

export function runaway({ name, location }: RuleHeading, what: string, flag?: string): InputError {
  return new InputError({
    ...location,
    message: `rule \`${name}\` may never end: ${what}`,
    hint: `give the rule a premise that bounds the value${flag ? `, or raise ${flag}` : ''}`,
  });
}

export function checkLength({ value }: GroundTerm, rule: RuleHeading): void {
  if (value.length > MAX_VALUE_LENGTH)
    throw runaway(rule, `it computed a value of more than ${MAX_VALUE_LENGTH} characters`);
}
