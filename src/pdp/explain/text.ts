import { printable } from '../../base/printable.js';
import { drawTree, type Tree } from '../../base/tree.js';
import { type Prefixes, shortenIri } from '../../rdf/terms.js';
import type { Decision } from '../decision.js';
import type {
  AssignmentExplanation,
  ConditionExplanation,
  Explanation,
  FactExplanation,
  OperandExplanation,
  PolicyExplanation,
  RoleExplanation,
  TruthName,
} from './explanation.js';

const MARKS: Readonly<Record<TruthName, string>> = { true: '✓', false: '✗', unknown: '?' };
const PLAYED: Readonly<Record<TruthName, string>> = { true: 'played', false: 'not played', unknown: 'perhaps played' };
const CONNECTIVES = { and: 'all of', or: 'any of', not: 'not' };
const SOURCES = { stated: '', request: '  (from the request)', clock: '  (from the clock)', derived: '  (derived)' };
const MAX_VALUES = 10;

function nameIn(prefixes: Prefixes): (iri: string) => string {
  return (iri) => (iri.startsWith('_:') ? iri : shortenIri(iri, prefixes));
}

/** The decision in one line. */
export function describeDecision({ reason, policy = '', detail }: Decision, prefixes: Prefixes): string {
  const name = nameIn(prefixes);
  if (reason === 'granted') return `granted by ${name(policy)}`;
  if (reason === 'denied-by-policy') return `denied by ${name(policy)}`;
  return printable(`denied (${reason}): ${detail ?? 'no policy grants it'}`);
}

/** The explanation as a tree, for a terminal. */
export function describeExplanation(explanation: Explanation, prefixes: Prefixes): string {
  const name = nameIn(prefixes);
  const { request, roles, policies, ignored, hint } = explanation;

  const assignmentTree = (role: string, way: AssignmentExplanation): Tree => {
    const mark = MARKS[way.truth];
    if (way.role !== role) return { label: `${mark} as a junior of ${name(way.role)}` };
    const children = way.fact ? [factTree(way.fact)] : conditionTrees(way.condition);
    return { label: `${mark} ${way.policy ? `by ${name(way.policy)}` : 'outright'}`, children };
  };
  const roleTree = ({ role, played, assignments }: RoleExplanation): Tree => ({
    label: `${MARKS[played]} ${name(role)}: ${PLAYED[played]}${assignments.length ? '' : ', as no policy assigns it to this user'}`,
    children: assignments.map((way) => assignmentTree(role, way)),
  });
  const policyTree = ({ policy, effect, applies, roles: needed, condition }: PolicyExplanation): Tree => {
    const isDoubtful = applies && (condition?.truth === 'unknown' || needed.every(({ played }) => played !== 'true'));
    const outcome = isDoubtful ? 'applies, as it cannot be ruled out' : applies ? 'applies' : 'does not apply';
    return {
      label: `${applies ? MARKS.true : MARKS.false} ${name(policy)} (${effect}): ${outcome}`,
      children: [
        ...needed.map(({ role, played }) => ({ label: `${MARKS[played]} role ${name(role)}` })),
        ...conditionTrees(condition),
      ],
    };
  };

  const children: Tree[] = hint ? [{ label: `hint: ${hint}` }] : [];
  if (request) {
    const { user, action, resource, owner, at } = request;
    children.push(
      { label: `request: ${user} asks for ${action} on ${resource}${owner ? ` of ${owner}` : ''} at ${at}` },
      { label: roles.length ? 'roles' : 'roles: none can be assigned to this user', children: roles.map(roleTree) },
      {
        label: policies.length ? 'policies' : 'policies: none is about this resource and operation',
        children: policies.map(policyTree),
      },
    );
  }
  if (ignored.length > 0) children.push({ label: `ignored context: ${ignored.join(', ')}` });
  return drawTree({ label: describeDecision(explanation, prefixes), children }).join('\n');
}

/** The parts of a top-level `and` need no heading of their own. */
function conditionTrees(condition: ConditionExplanation | undefined): Tree[] {
  if (!condition) return [];
  return (condition.connective === 'and' && condition.parts.length ? condition.parts : [condition]).map(conditionTree);
}

function conditionTree({ text, truth, connective, parts, operands, facts }: ConditionExplanation): Tree {
  const mark = MARKS[truth];
  if (connective && parts.length > 0) {
    return { label: `${mark} ${CONNECTIVES[connective]}`, children: parts.map(conditionTree) };
  }
  const isTelling = ({ operand, missing }: OperandExplanation): boolean => operand.includes('.') || !!missing;
  const notes = operands.filter(isTelling).map(describeOperand);
  if (truth === 'unknown' && !operands.some(({ missing }) => missing)) notes.push('these values do not compare');
  return {
    label: `${mark} ${text}${notes.length ? `  (${notes.join('; ')})` : ''}`,
    children: facts.filter(({ source }) => source === 'derived').map(factTree),
  };
}

function describeOperand({ operand, values, missing }: OperandExplanation): string {
  const more = values.length > MAX_VALUES ? ` and ${values.length - MAX_VALUES} more` : '';
  const found = values.length > 0 ? [`${operand} is ${values.slice(0, MAX_VALUES).join(', ')}${more}`] : [];
  return [...found, ...(missing ? [`${missing} is missing`] : [])].join('; ');
}

function factTree({ subject, predicate, object, source, rule, premises }: FactExplanation): Tree {
  const why = rule ? `  (by rule ${rule})` : SOURCES[source];
  return { label: `${subject} ${predicate} ${object}${why}`, children: premises.map(factTree) };
}
