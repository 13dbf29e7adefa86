import { CAAC } from '../../rdf/namespaces.js';
import { termKey } from '../../rdf/terms.js';
import type { CarpaPolicy, CauraPolicy } from '../model.js';
import { swayedBy } from './conditions.js';
import type { Losses } from './losses.js';
import { type Reach, type Targets, usersOf } from './reach.js';

/** The ontology on both sides of a removal. */
export interface Change {
  readonly before: Reach;
  readonly after: Reach;
  readonly gone: ReadonlySet<string>;
  readonly losses: Losses;
}

/** A grant that a denial used to override, and might no longer. */
export interface Exposure {
  readonly grant: CarpaPolicy;
  readonly operation: string;
  readonly resource: string;
  readonly user: string;
}

/** How the removal might lift this denial, for a user and a resource that are still there. */
export function exposureOf(denial: CarpaPolicy, change: Change): Exposure | undefined {
  const { before, after, gone, losses } = change;
  const remaining = after.policies.carpa.find(({ node }) => node.equals(denial.node));
  const lapses = swayedBy(denial.condition, false, losses) !== undefined;
  const denied = before.players(denial.roles);
  const escaping = escapingUsers(denial, remaining?.roles ?? [], change);
  const present = (keys: Iterable<string>): Set<string> => new Set([...keys].filter((key) => !gone.has(key)));

  for (const operation of present(before.policies.operations.keys())) {
    const closed = present(before.withWholes(before.extent(before.resources(denial, operation))));
    const opened = lapses ? closed : present(openedResources(denial, remaining, operation, change));
    if (opened.size === 0 && (closed.size === 0 || escaping.size === 0)) continue;

    for (const grant of after.policies.carpa.filter(({ effect }) => effect === 'Granted')) {
      const covered = [...after.extent(after.resources(grant, operation))];
      const among = (resources: Set<string>, users: Set<string>, roles: readonly string[]): Exposure | undefined => {
        const resource = covered.find((each) => resources.has(each));
        const user = resource && [...after.players(roles)].find((each) => users.has(each));
        return resource && user ? { grant, operation, resource, user } : undefined;
      };
      // Whoever is granted through a role that inherits the denial is still denied, however they came by it.
      const freeRoles = grant.roles.filter((role) => !after.implies(role, remaining?.roles ?? []));
      const exposure = among(opened, denied, grant.roles) ?? among(closed, escaping, freeRoles);
      if (exposure) return exposure;
    }
  }
  return undefined;
}

/** The resources that the denial might have closed, directly or through a part, and might not close now. */
function openedResources(
  denial: CarpaPolicy,
  remaining: CarpaPolicy | undefined,
  operation: string,
  { before, after, losses }: Change,
): string[] {
  const targets = after.resources(remaining, operation);
  const denied = before.extent(before.resources(denial, operation));
  const stillDenied = losses.losesDerivedFacts(`${CAAC}partOf`) ? new Set() : after.extent(intactPart(targets, losses));
  const stillClosed = after.withWholes(after.withParts(after.certain(targets)));
  const released = [...denied].filter((resource) => !stillDenied.has(resource));
  return [...before.withWholes(released)].filter((resource) => !stillClosed.has(resource));
}

/** Those who might have played a role of the denial, in a context where they would not now. */
function escapingUsers(denial: CarpaPolicy, roles: readonly string[], change: Change): Set<string> {
  const { before, after, losses } = change;
  const lostRole = before.isDerived(`${CAAC}plays`) && roles.length < denial.roles.length;
  if (lostRole || losses.losesDerivedValues(`${CAAC}plays`)) return before.players(denial.roles);

  const assignments = new Map(after.assignments(roles).map((policy) => [termKey(policy.node), policy]));
  const stillAssigned = (policy: CauraPolicy): Set<string> => {
    const now = assignments.get(termKey(policy.node));
    if (!now || swayedBy(now.condition, false, losses) !== undefined) return new Set();
    return new Set([...after.certain(usersOf(now)), ...after.possible(intactPart(usersOf(now), losses))]);
  };
  const unassigned = before.assignments(denial.roles).flatMap((policy) => {
    const kept = stillAssigned(policy);
    return [...before.possible(usersOf(policy))].filter((user) => !kept.has(user));
  });
  const outright = new Set(after.outright(roles));
  return new Set([...unassigned, ...before.outright(denial.roles)].filter((user) => !outright.has(user)));
}

function intactPart({ individuals, classes }: Targets, losses: Losses): Targets {
  return { individuals, classes: classes.filter((type) => !losses.losesAmongOthers(type)) };
}
