import { InputError } from '../../base/problem.js';
import type { AccessRequest, Refusal, RefusalReason } from '../decision.js';

/** A request without its user. */
export type WhoQuery = Omit<AccessRequest, 'user'>;

/** A request without its resource, and perhaps without its action. */
export interface WhatQuery extends Omit<AccessRequest, 'action' | 'resource'> {
  readonly action?: string | undefined;
  /** Whether a resource with no owner of its own is also tried with each `caac:Owner`. By default, it is. */
  readonly eachOwner?: boolean | undefined;
}

/** A request without its action. */
export type ActionsQuery = Omit<AccessRequest, 'action'>;

/** A request without its owner. */
export type OwnersQuery = Omit<AccessRequest, 'owner'>;

/** In every row, a name is the identity or else the local name. The other fields are IRIs. */
export interface WhoRow {
  readonly user: string;
  readonly name: string;
  readonly policy: string;
}

export interface WhatRow {
  readonly resource: string;
  readonly resourceName: string;
  readonly owner?: string;
  readonly ownerName?: string;
  readonly action: string;
  readonly actionName: string;
  readonly policy: string;
}

export interface ActionRow {
  readonly action: string;
  readonly name: string;
  readonly policy: string;
}

export interface OwnerRow {
  readonly owner: string;
  readonly name: string;
  readonly policy: string;
}

export interface SearchOptions {
  /** Told of context that was ignored, and of why requests could not be put to the policies. */
  readonly onWarning?: ((message: string) => void) | undefined;
}

/** The question cannot be asked. `reason` is the one that `decide` would give, such as `unknown-name`. */
export class SearchError extends InputError {
  override readonly name: string = 'SearchError';
  readonly reason: RefusalReason;

  constructor({ reason, detail, hint }: Refusal) {
    const advice = hint?.();
    super({ message: detail, ...(advice && { hint: advice }) });
    this.reason = reason;
  }
}
