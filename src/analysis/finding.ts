import type { Location } from '../base/problem.js';
import type { AccessRequest } from '../pdp/decision.js';

export const SEVERITIES = {
  inconsistent: 'error',
  'never-true': 'error',
  overridden: 'error',
  undecided: 'error',
  conflict: 'warning',
  'fails-open': 'warning',
  redundant: 'warning',
  'unassigned-role': 'warning',
  'unused-role': 'warning',
} as const;

export type FindingKind = keyof typeof SEVERITIES;

/** Its location is that of the first policy, or of the role. */
export interface Finding extends Location {
  readonly kind: FindingKind;
  readonly severity: 'error' | 'warning';
  /** IRIs, starting with the policy that the finding is about. For a conflict, the grant and then the denial. */
  readonly policies: readonly string[];
  /** The IRI of an unassigned or unused role. */
  readonly role?: string;
  readonly message: string;
  readonly hint?: string;
  /** A request for which the PDP found both policies of a conflict true. It is plain JSON. */
  readonly witness?: AccessRequest;
  /** Set on a conflict for which no such request was found. */
  readonly possible?: true;
}

export type Observation = Omit<Finding, 'severity'>;
