import type { AccessRequest, Decision } from '../../pdp/decision.js';
import type { Change } from '../../pdp/live/change.js';
import type { LivePolicies } from '../../pdp/live/live-policies.js';
import type { Query } from '../store/database.js';
import type { Backlog } from './backlog.js';
import { Batch, type StoredRecord } from './batch.js';
import { type Parties, PartyFinder } from './parties.js';
import type { AuditEntry } from './record.js';

/** What is in force, for each record to state. */
export interface Circumstances {
  readonly policyHash: string;
  readonly contextVersion: number;
}

/** An update as it was asked for. */
export interface Asked {
  readonly request: unknown;
  readonly requestId: string | undefined;
}

type Event = Omit<StoredRecord, 'time' | keyof Circumstances>;

/** Turns what happens into audit records. */
export class Auditor {
  #finder: { readonly version: number; readonly parties: PartyFinder } | undefined;
  #gap: { readonly since: number; count: number } | undefined;

  constructor(
    private readonly live: LivePolicies,
    private readonly backlog: Backlog,
    private readonly inForce: Circumstances,
    private readonly now: () => number,
  ) {}

  /** The parties are taken from the decision's own situation, so that the request is admitted only once. */
  decide(request: AccessRequest, requestId: string | undefined): Decision {
    const finder = this.#parties();
    const { decider, fault } = this.live;
    let parties: Parties | undefined;
    const decision =
      fault ??
      (decider.isOnEye
        ? decider.decide(request)
        : decider.inSituation(
            request,
            (situation) => {
              parties = finder.inSituation(situation);
              return decider.evaluator.decide(situation);
            },
            (refusal) => refusal.toDecision(),
          ));
    parties ??= decider.isOnEye ? finder.inRequest(request) : finder.byName(request);
    this.#answer({ kind: 'decision', request, decision, requestId }, parties);
    return decision;
  }

  record(entry: AuditEntry): void {
    const finder = this.#parties();
    if (entry.kind === 'search') this.#answer(entry, finder.byName(entry.request));
    else if (entry.kind === 'watch') this.#answer(entry, finder.inWatch(entry.request, entry.decision.granted));
    else this.#answer(entry, finder.inRequest(entry.request));
  }

  /** Written by the change's own transaction, so that neither is ever stored without the other. */
  async writeChange(query: Query, asked: Asked, changes: readonly Change[], contextVersion: number): Promise<void> {
    const changed = [...new Set(changes.map((change) => ('remove' in change ? change.remove : change.subject)))];
    const finder = this.#parties();
    const batch = new Batch();
    batch.add(
      { ...this.#stamped({ kind: 'change', outcome: 'applied', changed, ...asked }), contextVersion },
      changed.map((iri) => finder.withIri(iri)),
    );
    await batch.write(query);
  }

  note(event: Event): void {
    if (this.#hasRoomFor(event.outcome)) this.backlog.add(this.#stamped(event), []);
  }

  /** Puts the count of unrecorded denials on record, if there are any. */
  closeGap(): void {
    if (!this.#gap) return;
    const { count, since } = this.#gap;
    this.#gap = undefined;
    const detail = `denials not recorded since ${new Date(since).toISOString()}, as the backlog was full: ${count}`;
    this.backlog.add(this.#stamped({ kind: 'gap', outcome: 'denied', detail }), []);
  }

  #answer(entry: AuditEntry, { user, action, resource, owner }: Parties): void {
    const decision = entry.kind === 'search' ? undefined : entry.decision;
    const outcome = decision ? (decision.granted ? 'granted' : 'denied') : 'answered';
    if (!this.#hasRoomFor(outcome)) return;
    // Spelled out in one shape, as this runs for every decision.
    const record: StoredRecord = {
      time: Math.floor(this.now()),
      kind: entry.kind,
      outcome,
      reason: decision?.reason,
      policy: decision?.policy,
      detail: entry.kind === 'search' ? `found ${entry.found}` : decision?.detail,
      user: user?.iri,
      action: action?.iri,
      resource: resource?.iri,
      owner: owner?.iri,
      request: entry.request,
      requestId: entry.requestId,
      policyHash: this.inForce.policyHash,
      contextVersion: this.inForce.contextVersion,
    };
    this.backlog.add(record, [user, action, resource, owner]);
  }

  /** A full backlog stops all grants, so only refusals can keep coming. They are counted instead. */
  #hasRoomFor(outcome: StoredRecord['outcome']): boolean {
    if (!this.backlog.isFull || (outcome !== 'denied' && outcome !== 'refused')) return true;
    this.#gap ??= { since: this.now(), count: 0 };
    this.#gap.count++;
    return false;
  }

  #stamped(event: Event): StoredRecord {
    const { policyHash, contextVersion } = this.inForce;
    return { time: Math.floor(this.now()), ...event, policyHash, contextVersion };
  }

  #parties(): PartyFinder {
    const { version, decider } = this.live;
    if (this.#finder?.version !== version) this.#finder = { version, parties: new PartyFinder(decider) };
    return this.#finder.parties;
  }
}
