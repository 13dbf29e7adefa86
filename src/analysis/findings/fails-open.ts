import type { Condition } from '../../policy/csl/ast.js';
import { propertiesOf } from '../../policy/csl/walk.js';
import type { Analysis, Policy } from '../analysis.js';
import type { Observation } from '../finding.js';

/**
 * What is not derived is false, not unknown. So where its absence helps a request, so does withholding the context
 * that it would be derived from.
 */
export function* failsOpen(analysis: Analysis): Generator<Observation> {
  const { properties, decider } = analysis;
  const { knowledge } = decider;
  for (const policy of [...knowledge.policies.caura, ...knowledge.policies.carpa]) {
    const stance = stanceOf(analysis, policy);
    if (!stance) continue;
    const restricts = stance === 'Denied';
    const classes =
      'effect' in policy ? policy.permissions.flatMap((each) => each.resourceClasses) : policy.userClasses;
    const culprits = new Set([
      ...twoValued(policy.condition, restricts).filter((iri) => properties.isDerived(iri)),
      ...(restricts ? classes.filter((iri) => properties.isOpenClass(knowledge.idOf(iri))) : []),
    ]);
    if (culprits.size === 0) continue;
    const [name, names] = [analysis.show(policy.id), [...culprits].map((iri) => analysis.show(iri)).join(' and ')];
    const reliance = restricts ? `restricts only where ${names} is derived` : `holds where ${names} is not derived`;
    yield {
      kind: 'fails-open',
      policies: [policy.id],
      message: `${name} ${reliance}, so withheld context could grant access`,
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

/** The properties of the tests that are false without a fact, and that stand plainly or else under a negation. */
function twoValued(condition: Condition | undefined, plainly: boolean): string[] {
  if (!condition) return [];
  if (condition.kind === 'not') return twoValued(condition.operand, !plainly);
  if ('operands' in condition) return condition.operands.flatMap((part) => twoValued(part, plainly));
  if (!plainly) return [];
  if (condition.kind === 'relation') return [condition.property];
  return condition.kind === 'has' ? propertiesOf(condition) : [];
}
