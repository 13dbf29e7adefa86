import { isInDatatype } from '../../rdf/datatypes.js';
import { AUX, LOG } from '../namespaces.js';
import type { Builtin, GroundTerm } from '../rule.js';
import { test } from './kinds.js';
import type { N3Builtin } from './n3.js';

const isLiteral = (term: GroundTerm): boolean => term.termType === 'Literal';
const LITERAL = `<${LOG}Literal>`;

function membership(name: string, expected: boolean): Builtin {
  return test(
    `aux:${name}`,
    (value, datatype) => value.termType === 'Literal' && isInDatatype(value, datatype.value) === expected,
    // EYE does not know value spaces, so it is handed these as facts.
    ([value, datatype]) => `${value} <${AUX}${name}> ${datatype}.`,
  );
}

const BUILTINS: Readonly<Record<string, Builtin>> = {
  inDatatype: membership('inDatatype', true),
  notInDatatype: membership('notInDatatype', false),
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
  Object.entries(BUILTINS).map(([name, builtin]) => [AUX + name, { shape: 'binary', builtin }]),
);
