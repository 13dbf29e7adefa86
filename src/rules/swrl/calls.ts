import { InputError } from '../../base/problem.js';
import { type Argument, type Builtin, type Call, type RuleHeading, termsOf } from '../rule.js';
import type { Clause } from './class-expressions.js';
import { RuleFault } from './fault.js';

/**
 * Settles, once, which arguments each call is given and which it finds. A built-in tests a given result by value, so
 * that 3 equals 3.0e0, but finds only one term. If the choice were left to the order of a join, so would the answers be.
 * Whatever a fact can supply is given. A call that can never run is left as it is, for the safety check to report.
 */
export function settleCalls({ body, calls }: Clause, heading: RuleHeading): Call[] {
  const variablesIn = (terms: readonly Argument[]): string[] =>
    terms.filter(({ termType }) => termType === 'Variable').map(({ value }) => value);
  const bound = new Set(variablesIn(body.flatMap(termsOf)));
  const givenIn = ({ args }: Call): boolean[] => args.map((arg) => arg.termType !== 'Variable' || bound.has(arg.value));
  const waiting = new Set(calls);
  const settled: Call[] = [];
  for (;;) {
    const call = [...waiting].find((each) => each.builtin.canRun(givenIn(each)));
    if (!call) return [...settled, ...waiting];
    waiting.delete(call);
    settled.push({ args: call.args, builtin: inMode(call.builtin, givenIn(call), heading) });
    for (const name of variablesIn(call.args)) bound.add(name);
  }
}

function inMode(builtin: Builtin, given: readonly boolean[], heading: RuleHeading): Builtin {
  const findsNothing = given.every(Boolean);
  return {
    ...builtin,
    canRun: (known) => given.every((isGiven, index) => !isGiven || known[index]),
    solve: (args) => {
      try {
        return builtin.solve(findsNothing ? args : args.map((arg, index) => (given[index] ? arg : undefined)));
      } catch (error) {
        throw new InputError(RuleFault.describe(error, heading));
      }
    },
  };
}
