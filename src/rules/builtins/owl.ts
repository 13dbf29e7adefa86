import type { Literal } from '@rdfjs/types';
import { isInDatatype } from '../../rdf/datatypes.js';
import { areComparable, compareValues, isOrdered, termValue } from '../../rdf/values.js';
import { AUX, LOG } from '../namespaces.js';
import type { Builtin, GroundTerm } from '../rule.js';
import { test } from './kinds.js';
import type { N3Builtin } from './n3.js';

const isLiteral = (term: GroundTerm): boolean => term.termType === 'Literal';
const LITERAL = `<${LOG}Literal>`;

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

/** The tests that need value spaces, by IRI. EYE does not know those: it asks, and is handed the answers as facts. */
export const VALUE_BUILTINS: ReadonlyMap<string, Builtin> = new Map(
  Object.entries(VALUE_TESTS).map(([name, holds]) => [
    AUX + name,
    test(
      `aux:${name}`,
      (value, operand) => value.termType === 'Literal' && holds(value, operand),
      ([value, operand]) => `${value} <${AUX}${name}> ${operand}.`,
    ),
  ]),
);

const TERM_BUILTINS: Readonly<Record<string, Builtin>> = {
  otherValueThan: test(
    'aux:otherValueThan',
    (a, b) => isLiteral(a) && isLiteral(b) && !a.equals(b),
    ([a, b]) => `${a} <${LOG}notEqualTo> ${b}. ${a} <${LOG}rawType> ${LITERAL}. ${b} <${LOG}rawType> ${LITERAL}.`,
  ),
  otherNameThan: test(
    'aux:otherNameThan',
    (a, b) => !(isLiteral(a) && isLiteral(b)) && !a.equals(b),
    ([a, b], _known, fresh) => {
      const [first, second] = [fresh(), fresh()];
      const kinds = `${a} <${LOG}rawType> ${first}. ${b} <${LOG}rawType> ${second}.`;
      return `${a} <${LOG}notEqualTo> ${b}. ${kinds} (${first} ${second}) <${LOG}notEqualTo> (${LITERAL} ${LITERAL}).`;
    },
  ),
  namesValue: test(
    'aux:namesValue',
    (name, value) => isLiteral(value) && !isLiteral(name),
    ([name, value], _known, fresh) => {
      const kind = fresh();
      return `${value} <${LOG}rawType> ${LITERAL}. ${name} <${LOG}rawType> ${kind}. ${kind} <${LOG}notEqualTo> ${LITERAL}.`;
    },
  ),
};

/** The side conditions of the OWL 2 RL rules. `rules/owl-rl/datatypes.n3` describes them. */
export const OWL_BUILTINS: ReadonlyMap<string, N3Builtin> = new Map(
  [...VALUE_BUILTINS, ...Object.entries(TERM_BUILTINS).map(([name, builtin]) => [AUX + name, builtin] as const)].map(
    ([iri, builtin]) => [iri, { shape: 'binary', builtin }],
  ),
);
