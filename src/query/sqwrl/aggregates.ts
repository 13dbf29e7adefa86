import { xsdLiteral } from '../../rdf/datatypes.js';
import { STANDARD_PREFIXES } from '../../rdf/namespaces.js';
import { SWRLB } from '../../rdf/swrl/vocabulary.js';
import { showTerm } from '../../rdf/terms.js';
import { termValue } from '../../rdf/values.js';
import type { GroundTerm } from '../../rules/rule.js';
import { swrlBuiltin } from '../../rules/swrl/builtins.js';
import { RuleFault } from '../../rules/swrl/fault.js';
import { canonical, distinct, sortedTerms, valueKey } from './values.js';

/** Gives nothing where there is no answer, as for the least of no values. */
export type Aggregate = (values: readonly GroundTerm[]) => GroundTerm | undefined;

export function integer(value: number): GroundTerm {
  return xsdLiteral(String(value), 'integer');
}

/** With the built-ins of rules, so that decimals stay exact. */
function calculate(operation: 'add' | 'divide', left: GroundTerm, right: GroundTerm): GroundTerm {
  const result = swrlBuiltin(SWRLB + operation, 3).solve([undefined, canonical(left), canonical(right)])[0]?.[0];
  if (result) return result;
  const culprit = showTerm(termValue(right).kind === 'number' ? left : right, STANDARD_PREFIXES);
  throw new RuleFault(`needs numbers to add up, but found \`${culprit}\``);
}

function sum(values: readonly GroundTerm[]): GroundTerm {
  return values.reduce((total, value) => calculate('add', total, value), integer(0));
}

function avg(values: readonly GroundTerm[]): GroundTerm | undefined {
  return values.length > 0 ? calculate('divide', sum(values), integer(values.length)) : undefined;
}

function median(values: readonly GroundTerm[]): GroundTerm | undefined {
  const middle = sortedTerms(values).slice((values.length - 1) >> 1, (values.length >> 1) + 1);
  return middle.length === 2 ? avg(middle) : middle[0];
}

/** Those that serve both in the head and on collections. */
export const STATISTICS: Readonly<Record<string, Aggregate>> = {
  min: (values) => sortedTerms(values)[0],
  max: (values) => sortedTerms(values).at(-1),
  sum,
  avg,
  median,
};

export const COUNTS: Readonly<Record<string, Aggregate>> = {
  count: (values) => integer(values.length),
  countDistinct: (values) => integer(distinct(values, valueKey).length),
};
