import type { Explanation, PolicyExplanation, TruthName } from '../../pdp/explain/explanation.js';
import type { Path, PolicyName, Way } from './api.js';
import type { Catalogue } from './catalogue.js';

const MAX_PATHS = 25;
const MAX_WAYS = 5;

const DISTANCE: Readonly<Record<TruthName, number>> = { true: 0, unknown: 1, false: 2 };

/** The explanation, rearranged as paths from user to permission. The deciding one is first, then the near misses. */
export function pathsOf(explanation: Explanation, { naming, policies }: Catalogue): Path[] {
  const assignments = new Map(explanation.roles.map((role) => [role.role, role.assignments]));
  const policyName = (id: string): PolicyName => {
    const policy = policies.get(id);
    return policy ? naming.policy(policy) : { id, label: id };
  };

  const distance = ({ policy, applies, roles, condition }: PolicyExplanation): number => {
    if (policy === explanation.policy) return -2;
    if (applies) return -1;
    const isAssignable = roles.some(({ role }) => assignments.get(role)?.length);
    const toRole = isAssignable ? Math.min(...roles.map(({ played }) => DISTANCE[played])) : 10;
    return toRole + DISTANCE[condition?.truth ?? 'true'];
  };

  const pathOf = ({ policy, effect, applies, roles, condition }: PolicyExplanation): Path[] => {
    const [best] = roles.toSorted((a, b) => DISTANCE[a.played] - DISTANCE[b.played]);
    if (!best) return [];
    const all = roles.flatMap(({ role }) => (assignments.get(role) ?? []).map((way) => ({ needed: role, way })));
    const nearest = all.sort((a, b) => DISTANCE[a.way.truth] - DISTANCE[b.way.truth]).slice(0, MAX_WAYS);
    const ways = nearest.map(
      ({ needed, way: { role, policy: assigner, ...evidence } }): Way => ({
        ...evidence,
        role: naming.iri(role),
        ...(role !== needed && { seniorTo: naming.iri(needed) }),
        ...(assigner && { policy: policyName(assigner) }),
      }),
    );
    const role = naming.iri(nearest[0]?.needed ?? best.role);
    const path = { policy: policyName(policy), effect, applies, role, played: best.played, ways };
    return [{ ...path, waysLeftOut: all.length - ways.length, ...(condition && { condition }) }];
  };

  const ranked = explanation.policies.map((policy) => ({ policy, distance: distance(policy) }));
  return ranked
    .sort((a, b) => a.distance - b.distance)
    .slice(0, MAX_PATHS)
    .flatMap(({ policy }) => pathOf(policy));
}
