import type { Condition, Operand, SimpleCondition } from '../csl/ast.js';
import { operandsOf, propertiesOf } from '../csl/walk.js';
import type { Losses } from './losses.js';

/** A simple condition within a larger one. It is `negated` if an odd number of `not`s stand over it. */
interface Test {
  readonly test: SimpleCondition;
  readonly negated: boolean;
}

function testsOf(condition: Condition | undefined, negated = false): Test[] {
  if (!condition) return [];
  if (condition.kind === 'not') return testsOf(condition.operand, !negated);
  if ('operands' in condition) return condition.operands.flatMap((operand) => testsOf(operand, negated));
  const differs = condition.kind === 'compare' && condition.comparator === '!=';
  return [{ test: condition, negated: negated !== differs }];
}

/** The properties that a test is written with, which include the family of a named relationship. */
export function propertiesNamed(test: SimpleCondition): string[] {
  return [...propertiesOf(test), ...(test.kind === 'relation' && test.relationship ? [test.relationship.family] : [])];
}

/**
 * A property whose lost facts could bring the condition to this truth value, which it did not have before.
 * Fewer facts can only make a test fail, except that `containsAll` passes more easily with less to contain.
 */
export function swayedBy(condition: Condition | undefined, towards: boolean, losses: Losses): string | undefined {
  for (const { test, negated } of testsOf(condition)) {
    const byFailing = negated === towards;
    const easier = test.kind === 'containsAll' ? [test.right] : [];
    const operands = byFailing ? operandsOf(test).filter((operand) => !easier.includes(operand)) : easier;
    const step = operands.flatMap(stepsOf).find((property) => losses.losesValues(property));
    if (step !== undefined) return step;
    if (byFailing && test.kind === 'relation' && losses.losesAmongOthers(test.property)) return test.property;
  }
  return undefined;
}

function stepsOf(operand: Operand): readonly string[] {
  return operand.kind === 'path' ? operand.properties : [];
}
