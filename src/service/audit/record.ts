import type { AccessRequest, Decision, Reason } from '../../pdp/decision.js';

/** An answer that a caller was given. */
export type AuditEntry = { readonly requestId?: string | undefined } & (
  | { readonly kind: 'decision' | 'watch'; readonly request: AccessRequest; readonly decision: Decision }
  | { readonly kind: 'search'; readonly request: Partial<AccessRequest>; readonly found: number }
);

/** `policies` marks a start or a reload, and `gap` counts the denials that a full backlog had no room for. */
export const AUDIT_KINDS = ['decision', 'watch', 'search', 'change', 'policies', 'gap'] as const;
export const OUTCOMES = ['granted', 'denied', 'answered', 'applied', 'refused'] as const;
export const PARTIES = ['user', 'action', 'resource', 'owner'] as const;

export type PartyRole = (typeof PARTIES)[number];

/** The parties are IRIs, whatever the request called them. One that did not resolve is absent. */
export interface AuditRecord extends Readonly<Partial<Record<PartyRole, string>>> {
  /** ISO 8601, by the server's clock. */
  readonly time: string;
  readonly kind: (typeof AUDIT_KINDS)[number];
  readonly outcome: (typeof OUTCOMES)[number];
  readonly reason?: Reason;
  readonly policy?: string;
  readonly detail?: string;
  /** The individuals that a change set or removed. */
  readonly changed?: readonly string[];
  /** The request or the update, as it was given. */
  readonly request?: unknown;
  readonly requestId?: string;
  /** The request was too long to keep, so only its names are there. */
  readonly isAbridged?: true;
  readonly policyHash: string;
  /** The number of the last update in force. For a change, its own. */
  readonly contextVersion: number;
}

/** A name is an IRI, a prefixed name, an identity or a local name. All that is given must fit. */
export interface AuditFilter extends Readonly<Partial<Record<PartyRole, string>>> {
  /** Any party, or an individual that was changed. */
  readonly about?: string;
  readonly kind?: AuditRecord['kind'];
  readonly outcome?: AuditRecord['outcome'];
  readonly requestId?: string;
  /** Milliseconds since 1970, inclusive. */
  readonly since?: number;
  /** Milliseconds since 1970, exclusive. */
  readonly until?: number;
  readonly limit?: number;
}
