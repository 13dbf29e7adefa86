import { type Id, NONE } from '../../native/dictionary.js';
import type { Solver } from '../../native/solver.js';
import { AS_STORED } from '../../native/world.js';
import type { CarpaPolicy } from '../../policy/model.js';
import { CAAC } from '../../rdf/namespaces.js';
import type { Decider } from '../decider.js';
import { type AccessRequest, type Decision, Refusal } from '../decision.js';
import type { Situation } from '../request/situation.js';
import type { SearchOptions, WhoQuery, WhoRow } from './queries.js';
import { Scope } from './scope.js';
import { compareText, Search } from './search.js';

/** Admitting a request takes a user, though it asks nothing about them. This individual is always there. */
const ANYONE = `${CAAC}Read`;

/** The users for whom the request is granted, by IRI. */
export function who(decider: Decider, query: WhoQuery, options: SearchOptions = {}): WhoRow[] {
  return Search.run(decider, query, options, (search) => {
    const { knowledge, deriver, evaluator } = decider;
    const { type, userIdentity, User } = knowledge.terms;
    search.required('action', query.action);
    search.checkResource(query.resource);
    const userType = search.optional('class', query.userType);
    const request = { ...search.shared, user: ANYONE, action: query.action, resource: query.resource };

    const candidates = (facts: Solver, isSettled: boolean, policies: readonly CarpaPolicy[]): Id[] => {
      const users = new Scope(decider, facts, isSettled).users(policies);
      // Unsettled facts cannot tell who belongs, but then each request is decided in full.
      if (userType === NONE || userType === User || !isSettled) return users;
      return users.filter((user) => facts.holds(user, type, userType));
    };
    const rows: WhoRow[] = [];
    const identities = [userIdentity];
    const list = (user: Id, decision: Decision): void => {
      const policy = search.granting(decision);
      if (policy) rows.push({ user: search.iri(user), name: search.nameOf(user, identities), policy });
    };
    const isOutsider = (user: Id): boolean =>
      userType !== NONE && userType !== User && !deriver.enter(AS_STORED).holds(user, type, userType);
    const listByRequests = (users: readonly Id[]): void => {
      const decisions = decider.decideAll(users.map((user) => ({ ...request, user: search.iri(user) })));
      for (const [index, decision] of decisions.entries()) {
        const user = users[index] ?? NONE;
        // The search itself proposed this user, so that they are not of the class is no news.
        if (decision.reason !== 'type-mismatch' || !isOutsider(user)) list(user, decision);
      }
    };

    // Context about the user makes a different world for each of them. Without it, one admission serves them all.
    if (search.hasContext('User')) {
      const grants = knowledge.policies.carpa.filter(({ effect }) => effect === 'Granted');
      listByRequests(candidates(deriver.enter(AS_STORED), false, grants));
    } else {
      const situation = admit(search, { ...request, userType: undefined });
      if (!situation) return [];
      const grants = evaluator.permissions.candidatesFor(situation).grants.map(({ policy }) => policy);
      const users = candidates(situation.facts, true, grants);
      if (decider.isNative) for (const user of users) list(user, decideFor(decider, { ...situation, user }));
      else listByRequests(users);
    }
    return rows.sort((a, b) => compareText(a.user, b.user));
  });
}

function admit(search: Search, request: AccessRequest): Situation | undefined {
  const { admission, deriver } = search.decider;
  try {
    const situation = admission.admit(request, deriver);
    search.warnOfIgnored(situation.ignored);
    return situation;
  } catch (error) {
    search.warn(Refusal.from(error).detail);
    return undefined;
  }
}

function decideFor({ deriver, evaluator }: Decider, situation: Situation): Decision {
  try {
    // Each decision starts afresh, so that it meets the limit on computed values just where `decide` would.
    deriver.enter(situation.world);
    return evaluator.decide(situation);
  } catch (error) {
    return Refusal.from(error).toDecision();
  }
}
