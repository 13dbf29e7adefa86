import { messageOf } from '../../base/problem.js';
import type { Limits } from '../options.js';
import { Serial } from '../serial.js';
import type { Query } from '../store/database.js';
import { Batch, type StoredRecord } from './batch.js';
import type { Party } from './parties.js';

/** How long a record waits for others to share its row. */
const GATHER_MS = 50;
const RETRY_MS = 250;
const MAX_BATCH = 2 ** 20;

/** The audit records that are not yet in the store. They stay here until it has taken them. */
export class Backlog {
  /** Oldest first. */
  readonly #batches: Batch[] = [];
  readonly #writes = new Serial();
  #open: Batch | undefined;
  #timer: NodeJS.Timeout | undefined;
  #isStopped = false;
  #size = 0;
  #problem: string | undefined;

  constructor(
    private readonly query: Query,
    private readonly limits: Limits,
    /** Called after each attempt to write. */
    private readonly onAttempt: () => void,
  ) {}

  get count(): number {
    return this.#batches.reduce((sum, batch) => sum + batch.count, 0);
  }

  get isFull(): boolean {
    return this.#size >= this.limits.maxAuditBacklog;
  }

  /** When the oldest record came, by `performance.now()`. */
  get waitingSince(): number {
    return this.#batches[0]?.openedAt ?? Number.POSITIVE_INFINITY;
  }

  /** Why the last write failed, if it did. */
  get problem(): string | undefined {
    return this.#problem;
  }

  add(record: StoredRecord, parties: readonly (Party | undefined)[]): void {
    if (!this.#open || this.#open.size >= MAX_BATCH) {
      this.#open = new Batch();
      this.#batches.push(this.#open);
      this.#flushSoon();
    }
    const before = this.#open.size;
    this.#open.add(record, parties);
    this.#size += this.#open.size - before;
  }

  /** Writes what is here now. @throws StoreError */
  flush(): Promise<void> {
    return this.#writes.run(async () => {
      try {
        for (const batch of [...this.#batches]) {
          if (batch === this.#open) this.#open = undefined;
          await batch.write(this.query);
          this.#batches.shift();
          this.#size -= batch.size;
          this.#problem = undefined;
        }
      } catch (error) {
        this.#problem = messageOf(error);
        throw error;
      } finally {
        this.onAttempt();
      }
    });
  }

  /** Ends the attempts to write. */
  stop(): void {
    this.#isStopped = true;
    clearTimeout(this.#timer);
  }

  #flushSoon(): void {
    if (this.#isStopped) return;
    this.#timer ??= setTimeout(
      async () => {
        // A failure is kept in `problem`, and the records stay for the next attempt.
        await this.flush().catch(() => undefined);
        this.#timer = undefined;
        if (this.#batches.length > 0) this.#flushSoon();
      },
      this.#problem ? RETRY_MS : GATHER_MS,
    );
  }
}
