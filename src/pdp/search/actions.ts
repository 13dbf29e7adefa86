import type { Decider } from '../decider.js';
import type { Decision } from '../decision.js';
import type { ActionRow, ActionsQuery, SearchOptions } from './queries.js';
import { compareText, Search } from './search.js';

/** The actions that the user is granted on the resource, by IRI. Of synonyms, one is listed. */
export function actions(decider: Decider, query: ActionsQuery, options: SearchOptions = {}): ActionRow[] {
  return Search.run(decider, query, options, (search) => {
    const { user, resource } = query;
    search.required('user', user);
    search.checkResource(resource);
    const operations = search.grantedOperations();
    const requests = operations.map((id) => ({ ...search.shared, user, resource, action: search.iri(id) }));
    const decisions = decider.decideAll(requests);
    const rows = operations.flatMap((id, index) => {
      const decision = decisions[index] as Decision;
      const policy = decision.reason === 'unsupported-operation' ? undefined : search.granting(decision);
      return policy
        ? { action: search.iri(id), name: search.nameOf(id, [decider.knowledge.terms.action]), policy }
        : [];
    });
    return rows.sort((a, b) => compareText(a.action, b.action));
  });
}
