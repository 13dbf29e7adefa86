import type { Problem } from '../base/problem.js';
import type { KnowledgeBase } from '../rdf/knowledge-base.js';
import type { Decider } from './decider.js';
import { type AccessRequest, type Decision, Refusal } from './decision.js';
import type { Explanation } from './explain/explanation.js';
import type { ContextUpdate, UpdateOptions } from './live/change.js';
import { type LiveOptions, LivePolicies } from './live/live-policies.js';
import type { Listener, WatchOptions } from './live/watches.js';
import { actions } from './search/actions.js';
import { owners } from './search/owners.js';
import {
  type ActionRow,
  type ActionsQuery,
  type OwnerRow,
  type OwnersQuery,
  SearchError,
  type SearchOptions,
  type WhatQuery,
  type WhatRow,
  type WhoQuery,
  type WhoRow,
} from './search/queries.js';
import { what } from './search/what.js';
import { who } from './search/who.js';

export type PdpOptions = LiveOptions;

/** A policy decision point. Deciding never throws: whatever goes wrong is a denial that says so. */
export interface Pdp {
  /** What is worth knowing about the policy set, such as a rule that needs EYE. */
  readonly warnings: readonly Problem[];
  decide(request: AccessRequest): Decision;
  /** The decisions in order. On EYE they share runs. */
  decideAll(requests: readonly AccessRequest[]): Decision[];
  /** The decision, with the roles, the policies, and every condition with its values. */
  explain(request: AccessRequest): Explanation;
  /** Calls the listener whenever `granted` changes, until the function that it returns is called. */
  watch(request: AccessRequest, listener: Listener, options?: WatchOptions): () => void;
  readonly context: {
    /** Changes the context, whole or not at all. When it resolves, the listeners concerned have been called. */
    update(changes: ContextUpdate, options?: UpdateOptions): Promise<void>;
  };
  /** Puts other files in force and keeps the live context. If it rejects, the old ones stay. */
  reload(kb: KnowledgeBase): Promise<void>;
  /** The users for whom the request is granted. Each search throws `SearchError` if its question cannot be asked. */
  who(query: WhoQuery, options?: SearchOptions): WhoRow[];
  /** The resources and actions that the user is granted. */
  what(query: WhatQuery, options?: SearchOptions): WhatRow[];
  /** The actions that the user is granted on one resource. */
  actions(query: ActionsQuery, options?: SearchOptions): ActionRow[];
  /** The owners for whom the request is granted: whose `EMR` may the user read? */
  owners(query: OwnersQuery, options?: SearchOptions): OwnerRow[];
}

/** @throws InputError with every problem, if the policies are invalid or the ontology is inconsistent. */
export async function createPdp(kb: KnowledgeBase, options: PdpOptions = {}): Promise<Pdp> {
  return pdpOver(new LivePolicies(kb, options));
}

export function pdpOver(live: LivePolicies): Pdp {
  return {
    get warnings() {
      return live.decider.warnings;
    },
    decide(request) {
      const { decider, fault } = live;
      return fault ?? decider.decide(request);
    },
    decideAll(requests) {
      const { decider, fault } = live;
      return fault ? requests.map(() => fault) : decider.decideAll(requests);
    },
    explain(request) {
      const { decider, fault } = live;
      return fault ? { ...fault, roles: [], policies: [], ignored: [] } : decider.explain(request);
    },
    watch: (request, listener, options) => live.watch(request, listener, options),
    context: { update: async (changes, options) => live.update(changes, options) },
    reload: async (kb) => live.reload(kb),
    who: (query, options) => who(searchable(live), query, options),
    what: (query, options) => what(searchable(live), query, options),
    actions: (query, options) => actions(searchable(live), query, options),
    owners: (query, options) => owners(searchable(live), query, options),
  };
}

/** While every decision is a fault, an empty list would pass for an answer. */
function searchable({ decider, fault }: LivePolicies): Decider {
  if (fault) throw new SearchError(new Refusal('evaluation-error', fault.detail ?? fault.reason));
  return decider;
}
