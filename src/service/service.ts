import type { AccessRequest, Decision } from '../pdp/decision.js';
import type { Change, UpdateOptions } from '../pdp/live/change.js';
import type { LivePolicies } from '../pdp/live/live-policies.js';
import type { Pdp } from '../pdp/pdp.js';
import type { KnowledgeBase } from '../rdf/knowledge-base.js';
import type { AuditEntry, AuditFilter, AuditRecord } from './audit/record.js';

/** Everything that a server is, but for HTTP: policies that reload, context that lasts, and an audit log. */
export interface Service {
  /** Its answers are not audited: use `decide`, or `audit.record` them. Its updates are the service's own. */
  readonly pdp: Omit<Pdp, 'reload'>;
  /** For looking inside the policies and trying changes out. To make one, use `update`. */
  readonly live: Pick<LivePolicies, 'decider' | 'fault' | 'prepare' | 'nextExpiry'>;
  /** Decides and audits in one step, which is faster than the two apart. */
  decide(request: AccessRequest, requestId?: string): Decision;
  /**
   * Resolves once the change is durable, audited and applied.
   * @throws InputError for a bad update, and StoreError if the store is at fault.
   */
  update(body: unknown, options?: ServiceUpdateOptions): Promise<void>;
  state(): State;
  /** Calls the listener after `state().version` has moved, until the function that it returns is called. */
  onChange(listener: () => void): () => void;
  readonly audit: {
    /** Call it in the same tick as the answer, so that names still mean the same. It never throws. */
    record(entry: AuditEntry): void;
    /** The newest records that fit, newest first: by default 100. @throws InputError, StoreError */
    search(filter?: AuditFilter): Promise<AuditRecord[]>;
  };
  health(): Health;
  /** Reads the files again, and says whether they are now in force. If not, the log and `health` say why. */
  reload(): Promise<boolean>;
  /** Revokes every watch, finishes the updates under way and writes out the audit log. @throws StoreError */
  close(): Promise<void>;
}

export interface ServiceUpdateOptions extends UpdateOptions {
  readonly requestId?: string | undefined;
}

export interface State {
  readonly kb: KnowledgeBase;
  /** What lies over the files' facts. It is gathered on first use, so read it before awaiting anything. */
  readonly changes: readonly Change[];
  readonly policyHash: string;
  /** Moves on every change, expiry and reload. It means nothing to another process. */
  readonly version: number;
}

export type Part = 'store' | 'audit' | 'context' | 'policies';

export interface Health {
  /** False while every request is denied. */
  readonly ok: boolean;
  /** What is wrong with each part, even if decisions go on. The texts may quote files and context. */
  readonly problems: Readonly<Partial<Record<Part, string>>>;
  readonly policyHash: string;
  /** The number of the last update applied. Replicas that agree on it hold the same context. */
  readonly contextVersion: number;
  /** How long ago the store last confirmed that this replica was up to date. */
  readonly stalenessMs: number;
  /** Audit records that are not yet in the store. */
  readonly auditBacklog: number;
  readonly watches: number;
}
