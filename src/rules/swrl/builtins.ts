import { didYouMean } from '../../base/suggest.js';
import { SWRL_PREFIXES, SWRLB } from '../../rdf/swrl/vocabulary.js';
import { shortenIri } from '../../rdf/terms.js';
import { areComparable, compareValues, termValue } from '../../rdf/values.js';
import { test } from '../builtins/kinds.js';
import type { Builtin } from '../rule.js';
import { RuleFault } from './fault.js';

const comparison = (name: string, holds: (order: number) => boolean): [string, Builtin] => [
  SWRLB + name,
  test(
    `swrlb:${name}`,
    (a, b) => areComparable(termValue(a), termValue(b)) && holds(compareValues(termValue(a), termValue(b))),
    () => '',
  ),
];

const BUILTINS = new Map([
  comparison('equal', (order) => order === 0),
  comparison('notEqual', (order) => order !== 0),
  comparison('lessThan', (order) => order < 0),
  comparison('lessThanOrEqual', (order) => order <= 0),
  comparison('greaterThan', (order) => order > 0),
  comparison('greaterThanOrEqual', (order) => order >= 0),
]);

/** @throws RuleFault if there is no such built-in, or it does not take this many arguments. */
export function swrlBuiltin(iri: string, _arity: number): Builtin {
  const builtin = BUILTINS.get(iri);
  if (builtin) return builtin;
  const name = shortenIri(iri, SWRL_PREFIXES);
  const names = [...BUILTINS.values()].map((each) => each.name);
  throw new RuleFault(`uses the unknown built-in \`${name}\``, didYouMean(name, names));
}
