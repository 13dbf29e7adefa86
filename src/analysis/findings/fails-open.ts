import type { Condition, SimpleCondition } from '../../policy/csl/ast.js';
import { propertiesOf } from '../../policy/csl/walk.js';
import type { Analysis, Policy } from '../analysis.js';
import type { Observation } from '../finding.js';

/**
 * What is not derived is false, not unknown. So where its absence helps a request, so does withholding the context
 * that it would be derived from.
 */
export function* failsOpen(analysis: Analysis): Generator<Observation> {
  const { properties, decider, users } = analysis;
  const { knowledge } = decider;
  for (const policy of [...knowledge.policies.caura, ...knowledge.policies.carpa]) {
    const stance = stanceOf(analysis, policy);
    if (!stance) continue;
    const restricts = stance === 'Denied';
    const classes =
      'effect' in policy ? policy.permissions.flatMap((each) => each.resourceClasses) : policy.userClasses;
    const culprits = new Set([
      ...testsThatStand(policy.condition, restricts).flatMap((test) => derivedIn(analysis, test)),
      ...(restricts && 'effect' in policy ? policy.roles.filter((role) => users.isGivenByRule(role)) : []),
      ...(restricts ? classes.filter((iri) => properties.isOpenClass(knowledge.idOf(iri))) : []),
    ]);
    if (culprits.size === 0) continue;
    const [name, names] = [analysis.show(policy.id), [...culprits].map((iri) => analysis.show(iri)).join(' and ')];
    const are = culprits.size > 1 ? 'are' : 'is';
    const reliance = restricts ? `restricts only where ${names} ${are}` : `holds where ${names} ${are} not`;
    yield {
      kind: 'fails-open',
      policies: [policy.id],
      message: `${name} ${reliance} derived, so withheld context could grant access`,
      hint: 'test the attributes that it is derived from: a missing attribute is unknown, which never grants',
    };
  }
}

/** Whether the policy's holding opens access or closes it. A role that grants anything counts as opening. */
function stanceOf(analysis: Analysis, policy: Policy): 'Granted' | 'Denied' | undefined {
  if ('effect' in policy) return policy.effect;
  const effects = policy.roles.flatMap((role) => [...analysis.effectsOf(role)]);
  return effects.includes('Granted') ? 'Granted' : effects[0];
}

/** The tests that stand plainly, or else under a negation. */
function testsThatStand(condition: Condition | undefined, plainly: boolean): SimpleCondition[] {
  if (!condition) return [];
  if (condition.kind === 'not') return testsThatStand(condition.operand, !plainly);
  if ('operands' in condition) return condition.operands.flatMap((part) => testsThatStand(part, plainly));
  const isNegation = condition.kind === 'compare' && condition.comparator === '!=';
  return plainly === isNegation ? [] : [condition];
}

/** The properties for which the loss of a derived fact turns the test from true to false, rather than unknown. */
function derivedIn({ properties }: Analysis, test: SimpleCondition): string[] {
  const all = propertiesOf(test);
  const twoValued = test.kind === 'relation' ? [test.property] : test.kind === 'has' ? all : [];
  // What must be contained only gets easier to contain.
  const compared = test.kind === 'containsAll' ? propertiesOf({ kind: 'has', operand: test.left }) : all;
  return [
    ...twoValued.filter((iri) => properties.isDerived(iri)),
    ...compared.filter((iri) => properties.outlastsDerivation(iri)),
  ];
}
