import { AS_STORED } from '../../native/world.js';
import type { Decider } from '../decider.js';
import type { Decision } from '../decision.js';
import type { OwnerRow, OwnersQuery, SearchOptions } from './queries.js';
import { Scope } from './scope.js';
import { compareText, Search } from './search.js';

/** Of the resource's own owners or, if it has none, of every `caac:Owner`, those for whom the request is granted. */
export function owners(decider: Decider, query: OwnersQuery, options: SearchOptions = {}): OwnerRow[] {
  return Search.run(decider, query, options, (search) => {
    const { terms, individuals } = decider.knowledge;
    const { user, action, resource } = query;
    search.required('user', user);
    search.required('action', action);
    const target = search.required('resource', resource);
    const facts = decider.deriver.enter(AS_STORED);
    const own = facts.objects(target, terms.isOwnedBy).filter((id) => individuals.has(id));
    const candidates = own.length > 0 ? own : new Scope(decider, facts, true).members(terms.Owner);
    const decisions = decider.decideAll(
      candidates.map((id) => ({ ...search.shared, user, action, resource, owner: search.iri(id) })),
    );
    const identities = [terms.ownerIdentity, terms.userIdentity];
    const rows = candidates.flatMap((id, index) => {
      const policy = search.granting(decisions[index] as Decision);
      return policy ? { owner: search.iri(id), name: search.nameOf(id, identities), policy } : [];
    });
    return rows.sort((a, b) => compareText(a.owner, b.owner));
  });
}
