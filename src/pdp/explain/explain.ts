import { NONE } from '../../native/dictionary.js';
import type { Deriver } from '../context/deriver.js';
import type { Knowledge } from '../context/knowledge.js';
import type { Refusal } from '../decision.js';
import type { Evaluator } from '../evaluate/evaluator.js';
import type { Candidate } from '../evaluate/permissions.js';
import type { Role } from '../evaluate/roles.js';
import { and, FALSE, or, TRUE, type Truth } from '../evaluate/truth.js';
import type { Situation } from '../request/situation.js';
import { ConditionExplainer, truthName } from './conditions.js';
import type { AssignmentExplanation, Explanation, PolicyExplanation, RoleExplanation } from './explanation.js';

export function explainRefusal(refusal: Refusal): Explanation {
  const hint = refusal.hint?.();
  return { ...refusal.toDecision(), ...(hint && { hint }), roles: [], policies: [], ignored: [] };
}

/** Where `Evaluator.decide` stops at the first policy that settles the matter, this looks at all of them. */
export function explain(
  situation: Situation,
  knowledge: Knowledge,
  evaluator: Evaluator,
  deriver: Deriver,
): Explanation {
  const { roles, permissions } = evaluator;
  const conditions = new ConditionExplainer(knowledge, evaluator.conditions, deriver, situation);
  const groups = roles.assignmentsFor(situation);
  const outright = roles.outright(situation);
  const played = (role: Role): Truth => roles.plays(role, groups, outright, situation);

  const ways = new Map<string, { role: Role; explanation: AssignmentExplanation }>();
  for (const object of outright) {
    const role = roles.roles.get(object);
    const fact = conditions.explainFact({ subject: situation.user, predicate: knowledge.terms.plays, object });
    if (role) ways.set(role.iri, { role, explanation: { role: role.iri, truth: 'true', fact } });
  }
  for (const assignment of groups.flatMap((group) => group.all).filter((each) => roles.isAbout(each, situation))) {
    const { policy, role, test } = assignment;
    const condition = policy.condition && { condition: conditions.explain(policy.condition) };
    const explanation = { role: role.iri, truth: truthName(test(situation)), policy: policy.id, ...condition };
    ways.set(`${role.iri} ${policy.id}`, { role, explanation });
  }
  const sortedWays = [...ways].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, way]) => way);

  const explainRole = (role: Role): RoleExplanation => ({
    role: role.iri,
    played: truthName(played(role)),
    assignments: sortedWays.filter((way) => way.role.inheritsFrom(role)).map((way) => way.explanation),
  });

  const explainPolicy = ({ policy, roles: needed, test }: Candidate): PolicyExplanation => {
    const truth = and(needed.map(played).reduce(or, FALSE), test(situation));
    return {
      policy: policy.id,
      effect: policy.effect,
      applies: policy.effect === 'Granted' ? truth === TRUE : truth !== FALSE,
      roles: needed.map((role) => ({ role: role.iri, played: truthName(played(role)) })),
      ...(policy.condition && { condition: conditions.explain(policy.condition) }),
    };
  };

  const { denials, grants } = permissions.candidatesFor(situation);
  const about = [...denials, ...grants].filter((candidate) => permissions.isAbout(candidate, situation));
  const candidates = [...new Map(about.map((candidate) => [candidate.rank, candidate])).values()];
  const relevant = new Set([...sortedWays.map((way) => way.role), ...candidates.flatMap((each) => each.roles)]);
  const { user, action, resource, owner, newResourceType } = situation;
  return {
    // Afresh, since the caches are for the stored classes and parts, and a supposition may change those.
    ...evaluator.decide(situation, true),
    request: {
      user: knowledge.show(user),
      action: knowledge.show(action),
      resource: newResourceType === NONE ? knowledge.show(resource) : `a new ${knowledge.show(newResourceType)}`,
      ...(owner !== NONE && { owner: knowledge.show(owner) }),
      at: new Date(knowledge.clock.instant).toISOString(),
    },
    roles: [...relevant].sort((a, b) => a.index - b.index).map(explainRole),
    policies: candidates.map(explainPolicy),
    ignored: situation.ignored,
  };
}
