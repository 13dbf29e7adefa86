import type { Problem } from '../../base/problem.js';
import type { RuleHeading } from '../rule.js';

/** Why a rule cannot be used, thrown by code that does not know the rule's name. It completes "rule `x` ...". */
export class RuleFault extends Error {
  constructor(
    message: string,
    readonly hint?: string,
  ) {
    super(message);
  }

  /** The fault as a problem of this rule. Any other error is thrown on. */
  static describe(error: unknown, { name, location }: RuleHeading): Problem {
    if (!(error instanceof RuleFault)) throw error;
    return { ...location, message: `rule \`${name}\` ${error.message}`, hint: error.hint };
  }
}
