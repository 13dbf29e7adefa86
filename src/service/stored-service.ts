import { formatProblem, InputError, messageOf } from '../base/problem.js';
import type { AccessRequest, Decision } from '../pdp/decision.js';
import type { LivePolicies } from '../pdp/live/live-policies.js';
import { pdpOver } from '../pdp/pdp.js';
import type { KnowledgeBase } from '../rdf/knowledge-base.js';
import { Auditor } from './audit/auditor.js';
import { Backlog } from './audit/backlog.js';
import type { AuditFilter, AuditRecord } from './audit/record.js';
import { searchAudit } from './audit/search.js';
import { guardedPdp } from './guarded-pdp.js';
import type { Limits, Log } from './options.js';
import { PoliciesInForce } from './policies-in-force.js';
import type { PolicyFiles } from './policy-files.js';
import { ProblemLog } from './problem-log.js';
import { Replica } from './replica.js';
import { Serial } from './serial.js';
import type { Health, Service, ServiceUpdateOptions, State } from './service.js';
import type { Database, Query } from './store/database.js';
import { StoreError } from './store/store-error.js';
import { Vigil } from './vigil.js';

interface Parts {
  readonly files: PolicyFiles;
  readonly live: LivePolicies;
  readonly database: Database;
  readonly limits: Limits;
  readonly log: Log;
  readonly now: () => number;
}

const HEARTBEAT_MS = 250;
const DEFAULT_SEARCH_LIMIT = 100;

export class StoredService implements Service {
  readonly pdp: Service['pdp'];
  readonly live: Service['live'];
  readonly audit: Service['audit'];
  readonly #inForce: PoliciesInForce;
  readonly #replica: Replica;
  readonly #backlog: Backlog;
  readonly #auditor: Auditor;
  readonly #vigil: Vigil;
  readonly #problemLog: ProblemLog;
  /** Updates and swaps of files take turns, so each update is checked under the files that it is applied to. */
  readonly #turns = new Serial();
  readonly #reloads = new Serial();
  readonly #stopping = new AbortController();
  #heartbeat: NodeJS.Timeout | undefined;
  #reloadProblem: string | undefined;
  #closed: Promise<void> | undefined;

  constructor(
    private readonly parts: Parts,
    kb: KnowledgeBase,
  ) {
    const { live, database, limits, log, now } = parts;
    const inForce = new PoliciesInForce(live, kb, log);
    const review = (): void => this.#review();
    const copy = { apply: live.apply.bind(live), replace: inForce.replaceContext.bind(inForce), onContact: review };
    const replica = new Replica(database, copy, limits, log);
    const circumstances = {
      get policyHash() {
        return inForce.policyHash;
      },
      get contextVersion() {
        return replica.seq;
      },
    };
    this.#inForce = inForce;
    this.#replica = replica;
    this.#backlog = new Backlog(database.connection().query, limits, review);
    this.#auditor = new Auditor(live, this.#backlog, circumstances, now);
    this.#vigil = new Vigil(live, replica, this.#backlog, limits, log);
    this.#problemLog = new ProblemLog(log);
    this.live = live;
    this.pdp = guardedPdp(pdpOver(live), () => this.#vigil.check(), this.update.bind(this));
    const { query } = database.connection();
    this.audit = { record: (entry) => this.#auditor.record(entry), search: (filter) => this.#search(query, filter) };
  }

  async start(): Promise<void> {
    const { files, limits } = this.parts;
    await this.#replica.start();
    this.#auditor.note({ kind: 'policies', outcome: 'applied', detail: 'started' });
    // A store that can be read but not written should stop the start, not the first requests.
    await this.#backlog.flush();
    const beat = (): void => void this.#replica.follow();
    this.#heartbeat = setInterval(beat, Math.min(HEARTBEAT_MS, limits.maxStalenessMs / 5));
    void files.watch(() => this.reload(), this.#stopping.signal);
  }

  decide(request: AccessRequest, requestId?: string): Decision {
    this.#vigil.check();
    return this.#auditor.decide(request, requestId);
  }

  async update(body: unknown, { requestId, ttlMs }: ServiceUpdateOptions = {}): Promise<void> {
    const { live, limits, log } = this.parts;
    if (this.#closed) throw new StoreError('the service is closed');
    if (this.#turns.size >= limits.maxPendingUpdates)
      throw new StoreError('too many updates are waiting for the store');
    const asked = { request: body, requestId };
    await this.#turns.run(async () => {
      // Otherwise each update in the queue would wait out a dead connection in turn.
      if (this.#vigil.isStale && this.#replica.problem) throw new StoreError(this.#replica.problem);
      try {
        await this.#replica.append(
          () => live.prepare(body, { ttlMs }),
          (query, changes, seq) => this.#auditor.writeChange(query, asked, changes, seq),
        );
      } catch (error) {
        if (error instanceof StoreError) log('error', `an update failed: ${error.message}`);
        if (error instanceof InputError) {
          this.#auditor.note({ kind: 'change', outcome: 'refused', detail: error.message, ...asked });
        }
        throw error;
      }
      await this.#replica.compactIfDue();
    });
  }

  state(): State {
    return this.#inForce.state;
  }

  onChange(listener: () => void): () => void {
    return this.#inForce.onChange(listener);
  }

  health(): Health {
    const { live } = this.parts;
    this.#vigil.check();
    return {
      problems: this.#problems(),
      ok: live.fault === undefined,
      policyHash: this.#inForce.policyHash,
      contextVersion: this.#replica.seq,
      stalenessMs: Math.round(performance.now() - this.#replica.confirmedAt),
      auditBacklog: this.#backlog.count,
      watches: live.watchCount,
    };
  }

  reload(): Promise<boolean> {
    const { files, live, log } = this.parts;
    return this.#reloads.run(async () => {
      if (this.#closed) return false;
      try {
        const kb = await files.read();
        await this.#turns.run(() => this.#inForce.replaceFiles(kb));
        this.#reloadProblem = undefined;
        this.#auditor.note({ kind: 'policies', outcome: 'applied', detail: 'reloaded' });
        log('info', `reloaded the files: the policy set is ${this.#inForce.policyHash}`);
        for (const warning of live.decider.warnings) log('warning', formatProblem(warning));
      } catch (error) {
        this.#reloadProblem = `the files were refused, and the earlier ones stay in force: ${messageOf(error)}`;
        log('error', this.#reloadProblem);
        this.#auditor.note({ kind: 'policies', outcome: 'refused', detail: messageOf(error) });
      }
      this.#review();
      return this.#reloadProblem === undefined;
    });
  }

  close(): Promise<void> {
    this.#closed ??= this.#close();
    return this.#closed;
  }

  async #close(): Promise<void> {
    this.#stopping.abort();
    clearInterval(this.#heartbeat);
    this.#vigil.close();
    try {
      await this.#reloads.drain();
      await this.#turns.drain();
      this.#auditor.closeGap();
      await this.#backlog.flush();
    } catch (error) {
      throw new StoreError(`${messageOf(error)}; audit records lost: ${this.#backlog.count}`);
    } finally {
      this.#backlog.stop();
      await this.parts.database.close();
    }
  }

  async #search(query: Query, filter: AuditFilter = {}): Promise<AuditRecord[]> {
    await this.#backlog.flush();
    const records: AuditRecord[] = [];
    const limit = filter.limit ?? DEFAULT_SEARCH_LIMIT;
    for await (const { record } of searchAudit(query, { ...filter, limit })) records.push(record);
    return records;
  }

  /** Draws the consequences of whatever has just happened. */
  #review(): void {
    if (this.#closed) return;
    if (!this.#backlog.isFull) this.#auditor.closeGap();
    this.#vigil.keep();
    this.#inForce.announce();
    const { store, audit, context } = this.#problems();
    this.#problemLog.note({ store, audit, context });
  }

  #problems(): Health['problems'] {
    const { fault } = this.parts.live;
    const problems = {
      store: this.#vigil.storeProblem,
      audit: this.#vigil.auditProblem,
      context: fault?.reason === 'inconsistent-context' ? fault.detail : undefined,
      policies: this.#reloadProblem,
    };
    return Object.fromEntries(Object.entries(problems).filter(([, problem]) => problem !== undefined));
  }
}
