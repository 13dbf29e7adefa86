import { reachable } from '../../base/collections.js';
import { type Id, NONE } from '../../native/dictionary.js';
import type { Solver } from '../../native/solver.js';
import { AS_STORED } from '../../native/world.js';
import { mentionsEntity } from '../../policy/csl/walk.js';
import type { CarpaPolicy } from '../../policy/model.js';
import type { Decider } from '../decider.js';
import type { Decision } from '../decision.js';
import type { SearchOptions, WhatQuery, WhatRow } from './queries.js';
import { Scope } from './scope.js';
import { compareText, Search } from './search.js';

interface Target {
  readonly action: Id;
  readonly resource: Id;
  readonly owner: Id;
}

/** The search itself proposes these requests, so their refusal is no news. */
const EXPECTED = new Set(['owner-mismatch', 'type-mismatch', 'unsupported-operation']);

/**
 * What the user is granted, by resource, owner and action. A resource is first asked for as it stands. If that is
 * denied and the query names no owner, it is asked for with each owner that it could have: the paper's `EMR(Bob)`.
 */
export function what(decider: Decider, query: WhatQuery, options: SearchOptions = {}): WhatRow[] {
  return Search.run(decider, query, options, (search) => {
    const { knowledge, deriver } = decider;
    const { individuals, terms, policies } = knowledge;
    const user = search.required('user', query.user);
    const namedAction = search.optional('action', query.action);
    const namedOwner = search.optional('owner', query.owner);
    const facts = deriver.enter(AS_STORED);
    const scope = new Scope(decider, facts, !search.hasContext());

    const grants = grantsWithinReach(decider, user, facts, scope);
    const targets = (namedAction === NONE ? search.grantedOperations() : [namedAction]).flatMap((action) => {
      const operation = policies.operations.get(search.iri(action)) ?? '';
      return scope.resources(grants, operation).map((resource) => ({ action, resource, owner: namedOwner }));
    });
    const ownersOf = new Map(targets.map(({ resource }) => [resource, [...facts.objects(resource, terms.isOwnedBy)]]));
    const ownerMatters = [...policies.caura, ...policies.carpa].some(
      ({ condition }) => condition && mentionsEntity(condition, 'Owner'),
    );
    const triesOwners = namedOwner === NONE && query.eachOwner !== false;
    const anyOwner = triesOwners && (ownerMatters || search.hasContext('Owner')) ? scope.members(terms.Owner) : [];

    const rows: WhatRow[] = [];
    const listGranted = (asked: readonly Target[]): Target[] => {
      const decisions = decideTargets(search, user, asked);
      return asked.filter((target, index) => {
        const decision = decisions[index] as Decision;
        const policy = EXPECTED.has(decision.reason) ? undefined : search.granting(decision);
        const [own = NONE] = scope.isOpen(terms.isOwnedBy) ? [] : (ownersOf.get(target.resource) ?? []);
        const owner = target.owner || (individuals.has(own) ? own : NONE);
        if (policy) rows.push(toRow(search, { ...target, owner }, policy));
        return !policy;
      });
    };
    const withOwners = listGranted(targets).flatMap((target) => {
      const own = ownersOf.get(target.resource) ?? [];
      const owners = own.length === 0 ? anyOwner : own.length > 1 && triesOwners ? own : [];
      return owners.filter((owner) => individuals.has(owner)).map((owner) => ({ ...target, owner }));
    });
    listGranted(withOwners);
    return rows.sort(
      (a, b) => compareText(a.resource, b.resource) || compareText(a.owner, b.owner) || compareText(a.action, b.action),
    );
  });
}

/** The grants to roles that the user may play, whatever the conditions say. */
function grantsWithinReach({ knowledge, evaluator }: Decider, user: Id, facts: Solver, scope: Scope): CarpaPolicy[] {
  const { policies, terms, dictionary } = knowledge;
  const grants = policies.carpa.filter(({ effect }) => effect === 'Granted');
  if (scope.isOpen(terms.plays)) return grants;
  const names = new Set([user, ...facts.objects(user, terms.sameAs)].map((id) => dictionary.term(id).value));
  const assigning = policies.caura.filter(
    ({ users, userClasses }) =>
      users.some((iri) => names.has(iri)) || userClasses.some((iri) => scope.mayBelong(user, knowledge.idOf(iri))),
  );
  const outright = facts.objects(user, terms.plays).flatMap((id) => evaluator.roles.roles.get(id)?.iri ?? []);
  const given = [...outright, ...assigning.flatMap(({ roles }) => roles)];
  const played = reachable(given, (role) => policies.juniors.get(role) ?? []);
  return grants.filter(({ roles }) => roles.some((role) => played.has(role)));
}

function decideTargets(search: Search, user: Id, targets: readonly Target[]): Decision[] {
  return search.decider.decideAll(
    targets.map(({ action, resource, owner }) => ({
      ...search.shared,
      user: search.iri(user),
      action: search.iri(action),
      resource: search.iri(resource),
      owner: owner === NONE ? undefined : search.iri(owner),
    })),
  );
}

function toRow(search: Search, { action, resource, owner }: Target, policy: string): WhatRow {
  const { terms } = search.decider.knowledge;
  return {
    resource: search.iri(resource),
    resourceName: search.nameOf(resource, [terms.resourceIdentity]),
    ...(owner !== NONE && {
      owner: search.iri(owner),
      ownerName: search.nameOf(owner, [terms.ownerIdentity, terms.userIdentity]),
    }),
    action: search.iri(action),
    actionName: search.nameOf(action, [terms.action]),
    policy,
  };
}
