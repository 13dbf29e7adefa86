import type { LivePolicies } from '../pdp/live/live-policies.js';
import type { Backlog } from './audit/backlog.js';
import type { Limits, Log } from './options.js';
import type { Replica } from './replica.js';

const STALE = 'the store has not been reached in time, so the context may be out of date';
const UNAUDITED = 'the audit log cannot be written, or has fallen too far behind';
const CLOSED = 'the service is closed';

/** Suspends all decisions while the context may be stale or the audit log is behind, and resumes them afterwards. */
export class Vigil {
  #suspension: string | undefined;
  #timer: NodeJS.Timeout | undefined;
  #isClosed = false;

  constructor(
    private readonly live: LivePolicies,
    private readonly replica: Pick<Replica, 'confirmedAt' | 'problem'>,
    private readonly backlog: Backlog,
    private readonly limits: Limits,
    private readonly log: Log,
  ) {}

  get isStale(): boolean {
    return this.#suspension === STALE;
  }

  get storeProblem(): string | undefined {
    return this.replica.problem ?? (this.isStale ? STALE : undefined);
  }

  get auditProblem(): string | undefined {
    return this.backlog.problem ?? (this.#suspension === UNAUDITED ? UNAUDITED : undefined);
  }

  /** Runs before every answer: after a pause of the process, a request can come ahead of any timer. */
  check(): void {
    const suspension = this.#reasonToSuspend();
    if (suspension === this.#suspension) return;
    this.#suspension = suspension;
    if (suspension === undefined) this.log('info', 'decisions are being made again');
    else if (suspension !== CLOSED) this.log('error', `every request is denied: ${suspension}`);
    this.live.suspend(suspension);
  }

  /** Checks now and when the bound runs out, so that watches are revoked on time even if no request comes. */
  keep(): void {
    this.check();
    clearTimeout(this.#timer);
    if (this.#suspension !== undefined) return;
    this.#timer = setTimeout(() => this.keep(), Math.ceil(this.#deadline() - performance.now())).unref();
  }

  close(): void {
    this.#isClosed = true;
    this.keep();
  }

  #deadline(): number {
    return Math.min(this.replica.confirmedAt, this.backlog.waitingSince) + this.limits.maxStalenessMs;
  }

  #reasonToSuspend(): string | undefined {
    if (this.#isClosed) return CLOSED;
    const oldest = performance.now() - this.limits.maxStalenessMs;
    if (this.replica.confirmedAt < oldest) return STALE;
    return this.backlog.isFull || this.backlog.waitingSince < oldest ? UNAUDITED : undefined;
  }
}
