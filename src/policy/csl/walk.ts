import type { Condition, Entity, Operand, SimpleCondition } from './ast.js';

/** The tests that a condition is made of, from left to right. */
export function simpleConditions(condition: Condition): SimpleCondition[] {
  if (condition.kind === 'not') return simpleConditions(condition.operand);
  return 'operands' in condition ? condition.operands.flatMap(simpleConditions) : [condition];
}

export function operandsOf(condition: SimpleCondition): Operand[] {
  if (condition.kind === 'has') return [condition.operand];
  return condition.kind === 'in' ? [condition.left, ...condition.options] : [condition.left, condition.right];
}

/** The properties whose facts a test reads. */
export function propertiesOf(condition: SimpleCondition): string[] {
  const onPaths = operandsOf(condition).flatMap((operand) => (operand.kind === 'path' ? operand.properties : []));
  return condition.kind === 'relation' ? [condition.property, ...onPaths] : onPaths;
}

export function mentionsEntity(condition: Condition, entity: Entity): boolean {
  const operands = simpleConditions(condition).flatMap(operandsOf);
  return operands.some((operand) => operand.kind === 'path' && operand.entity === entity);
}
