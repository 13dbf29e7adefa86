import type { Literal } from '@rdfjs/types';
import { isInDatatype } from '../../rdf/datatypes.js';
import { areComparable, compareValues, isOrdered, termValue } from '../../rdf/values.js';
import { AUX } from '../namespaces.js';
import type { Builtin, GroundTerm } from '../rule.js';
import { test } from './kinds.js';
import type { N3Builtin } from './n3.js';

const isLiteral = (term: GroundTerm): boolean => term.termType === 'Literal';

type ValueTest = (value: Literal, operand: GroundTerm) => boolean;

function bound(holds: (order: number) => boolean): ValueTest {
  return (value, limit) => {
    const [a, b] = [termValue(value), termValue(limit)];
    return areComparable(a, b) && isOrdered(a.kind) && holds(compareValues(a, b));
  };
}

const VALUE_TESTS: Readonly<Record<string, ValueTest>> = {
  inDatatype: (value, datatype) => isInDatatype(value, datatype.value) === true,
  notInDatatype: (value, datatype) => isInDatatype(value, datatype.value) === false,
  atLeast: bound((order) => order >= 0),
  above: bound((order) => order > 0),
  atMost: bound((order) => order <= 0),
  below: bound((order) => order < 0),
};

function sideCondition(name: string, holds: (a: GroundTerm, b: GroundTerm) => boolean): [string, Builtin] {
  return [AUX + name, test(`aux:${name}`, holds, ([a, b]) => `${a} <${AUX}${name}> ${b}.`)];
}

/** The tests that need value spaces, by IRI. EYE does not know those: it asks, and is handed the answers as facts. */
export const VALUE_BUILTINS: ReadonlyMap<string, Builtin> = new Map(
  Object.entries(VALUE_TESTS).map(([name, holds]) =>
    sideCondition(name, (value, operand) => value.termType === 'Literal' && holds(value, operand)),
  ),
);

/** `rules/support.n3` defines these for EYE. */
const TERM_BUILTINS = [
  sideCondition('otherValueThan', (a, b) => isLiteral(a) && isLiteral(b) && !a.equals(b)),
  sideCondition('otherNameThan', (a, b) => !(isLiteral(a) && isLiteral(b)) && !a.equals(b)),
  sideCondition('namesValue', (name, value) => isLiteral(value) && !isLiteral(name)),
];

/** The side conditions of the OWL 2 RL rules. `rules/owl-rl/datatypes.n3` describes them. */
export const OWL_BUILTINS: ReadonlyMap<string, N3Builtin> = new Map(
  [...VALUE_BUILTINS, ...TERM_BUILTINS].map(([iri, builtin]) => [iri, { shape: 'binary', builtin }]),
);
