import type { CarpaPolicy } from '../../policy/model.js';
import { type Analysis, undecided } from '../analysis.js';
import type { Observation } from '../finding.js';
import { CERTAIN } from '../firmness.js';
import { allOf, anyOf, negation } from '../solver/question.js';

export function* overridden(analysis: Analysis): Generator<Observation> {
  for (const grant of analysis.grants()) {
    const finding = examine(analysis, grant);
    if (finding) yield finding;
  }
}

/**
 * Looks for a request that the grant grants. Only what is certain counts, for the grant and against it: whoever gets
 * the role less certainly, through a class, fares no better than a newcomer to that class.
 */
function examine(analysis: Analysis, grant: CarpaPolicy): Observation | undefined {
  const { users, resources, oracle } = analysis;
  const name = analysis.show(grant.id);
  const blockers = new Set<CarpaPolicy>();
  let isReachable = false;
  for (const profile of users.players(grant.roles)) {
    const ways = users.ways(profile, grant.roles, CERTAIN);
    if (ways.length === 0) continue;
    for (const target of resources.targetsOf(grant)) {
      for (const request of resources.requestsUnder(target)) {
        isReachable = true;
        const cast = { ...resources.castOf(request), User: profile.users };
        const denials = resources.closing(request).flatMap((denial) => {
          const played = users.ways(profile, denial.roles, CERTAIN);
          return played.length > 0 ? { denial, isLifted: negation(allOf([anyOf(played), denial.condition])) } : [];
        });
        const applies = allOf([anyOf(ways), grant.condition]);
        const answer = oracle.ask({ holds: allOf([applies, ...denials.map(({ isLifted }) => isLifted)]), cast });
        if (answer === 'undecided') return undecided([grant], `${name} can take effect`);
        if (answer !== 'impossible') return undefined;
        if (oracle.ask({ holds: applies, cast }) === 'impossible') continue;
        const alone = denials.find(
          ({ isLifted }) => oracle.ask({ holds: allOf([applies, isLifted]), cast }) === 'impossible',
        );
        for (const { denial } of alone ? [alone] : denials) blockers.add(denial);
      }
    }
  }
  // A role that nobody can play has a finding of its own.
  if (!isReachable || !grant.roles.some((role) => analysis.canBePlayed(role))) return undefined;
  const denials = [...blockers].map(({ id }) => id).sort();
  const cause =
    denials.length > 0
      ? `whenever it applies, so does ${denials.map((id) => analysis.show(id)).join(' or ')}`
      : 'its condition is never true for a user in its role and a request that it covers';
  return { kind: 'overridden', policies: [grant.id, ...denials], message: `${name} can never take effect: ${cause}` };
}
