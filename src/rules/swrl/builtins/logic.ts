import { xsdLiteral } from '../../../rdf/datatypes.js';
import type { GroundTerm } from '../../rule.js';
import { compare, operandOf } from './comparison.js';
import { type Definition, type Definitions, operation, predicate } from './definition.js';

function comparison(accepts: (order: number) => boolean): Definition {
  const holds = (a: GroundTerm | undefined, b: GroundTerm | undefined): boolean => {
    const order = a && b && compare(a, b);
    return order !== undefined && accepts(order);
  };
  return { ...predicate([2, 2], ([a, b]) => holds(a, b)), holds };
}

export const LOGIC: Definitions = {
  equal: operation([2, 2], ([value]) => value),
  notEqual: comparison((order) => order !== 0),
  lessThan: comparison((order) => order < 0),
  lessThanOrEqual: comparison((order) => order <= 0),
  greaterThan: comparison((order) => order > 0),
  greaterThanOrEqual: comparison((order) => order >= 0),
  booleanNot: {
    arity: [2, 2],
    canRun: (known) => known.includes(true),
    solve: ([a, b]) => {
      const given = a ?? b;
      if (!given || operandOf(given).kind !== 'boolean') return [];
      const opposite = xsdLiteral(String(operandOf(given).magnitude === 0), 'boolean');
      if (a && b) return compare(opposite, b) === 0 ? [[a, b]] : [];
      return [[a ?? opposite, b ?? opposite]];
    },
  },
};
