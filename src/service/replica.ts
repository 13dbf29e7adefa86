import { messageOf } from '../base/problem.js';
import type { Change } from '../pdp/live/change.js';
import type { Limits, Log } from './options.js';
import {
  changesIn,
  compact,
  type Entry,
  entryAfter,
  fold,
  insertEntry,
  type Position,
  readAfter,
  readLog,
} from './store/change-log.js';
import type { Connection, Database, Query } from './store/database.js';
import { StoreError } from './store/store-error.js';

/** Compaction spares this many updates, so that a replica that is only just behind need not start over. */
const RECENT_UPDATES = 100;

/** The context in memory. */
export interface Copy {
  apply(changes: readonly Change[]): void;
  /** Starts again from the files. */
  replace(changes: readonly Change[]): void;
  /** Called after each contact with the store. */
  onContact(): void;
}

/** Keeps a copy of the context in step with the store's log, and appends to that log. */
export class Replica {
  readonly #follower: Connection;
  readonly #writer: Connection;
  #position: Position | undefined;
  #confirmedAt = Number.NEGATIVE_INFINITY;
  #problem: string | undefined;
  #isFollowing = false;
  #hasNews = false;
  /** The log may be damaged before the position, where following it would never look. */
  #isSuspect = false;
  #sizes = { folded: 0, since: 0 };

  constructor(
    database: Database,
    private readonly copy: Copy,
    private readonly limits: Limits,
    private readonly log: Log,
  ) {
    // With half the bound, one dead connection can be replaced before the bound is reached.
    const timeoutMs = Math.ceil(limits.maxStalenessMs / 2);
    this.#follower = database.connection({ timeoutMs, onCommit: () => void this.follow() });
    this.#writer = database.connection();
  }

  /** The number of the last update applied. */
  get seq(): number {
    return this.#position?.seq ?? 0;
  }

  /** The copy holds all that was committed before this instant of `performance.now()`. */
  get confirmedAt(): number {
    return this.#confirmedAt;
  }

  /** Why the last attempt to read the log failed, if it did. */
  get problem(): string | undefined {
    return this.#problem;
  }

  /** @throws StoreError */
  async start(): Promise<void> {
    await this.#catchUp(this.#writer.query);
    // Applying a large state may have taken longer than the bound.
    await this.#catchUp(this.#follower.query);
  }

  /** Fetches what is new. It never rejects, and calls that overlap share the work. */
  async follow(): Promise<void> {
    this.#hasNews = true;
    if (this.#isFollowing) return;
    this.#isFollowing = true;
    while (this.#hasNews) {
      this.#hasNews = false;
      await this.#catchUp(this.#follower.query).catch((error) => {
        this.#problem = messageOf(error);
        this.#hasNews = false;
        this.copy.onContact();
      });
    }
    this.#isFollowing = false;
  }

  /**
   * Under the store's lock: catches up, has the changes made from that state, and writes them with whatever else
   * `alongside` writes. They reach memory only after the commit. Calls must not overlap.
   */
  async append(
    prepare: () => Change[],
    alongside: (query: Query, changes: readonly Change[], seq: number) => Promise<void>,
  ): Promise<void> {
    let isCommitting = false;
    const write = async (query: Query): Promise<{ base: Position; entry: Entry }> => {
      const base = await this.#catchUp(query);
      const changes = prepare();
      const entry = entryAfter(base, changes);
      await insertEntry(query, entry);
      await alongside(query, changes, entry.seq);
      isCommitting = true;
      return { base, entry };
    };
    const { base, entry } = await this.#writer.transaction(write).catch((error) => {
      if (!isCommitting) throw error;
      // Only the log knows whether the commit got through, and memory follows the log.
      void this.follow();
      throw new StoreError(`${messageOf(error)}; the update may or may not have been stored`);
    });
    // The follower may have been quicker.
    if (this.#position === base) this.#apply(entry);
    this.copy.onContact();
  }

  /** Waiting until the log has doubled keeps the cost per update constant, whatever the size of the state. */
  async compactIfDue(): Promise<void> {
    const sizes = this.#sizes;
    if (sizes.since < Math.max(sizes.folded, this.limits.compactAfter)) return;
    sizes.since = 0;
    try {
      sizes.folded = await compact(this.#writer, RECENT_UPDATES);
    } catch (error) {
      this.#isSuspect = true;
      this.log('warning', `the change log was not compacted: ${messageOf(error)}`);
    }
  }

  async #catchUp(query: Query): Promise<Position> {
    // No update may be acknowledged into a log that the next start would refuse.
    if (this.#isSuspect) {
      await readLog(query);
      this.#isSuspect = false;
    }
    for (;;) {
      const askedAt = performance.now();
      const from = this.#position;
      const news = from && (await readAfter(query, from));
      const whole = news ? undefined : await readLog(query);
      // The other connection has moved the copy meanwhile, so this answer may be older than the copy.
      if (this.#position !== from) continue;
      if (whole) this.#startFrom(whole);
      for (const entry of news ?? []) this.#apply(entry);
      this.#confirmedAt = Math.max(this.#confirmedAt, askedAt);
      this.#problem = undefined;
      const reached = this.#position as Position;
      this.copy.onContact();
      return reached;
    }
  }

  #apply(entry: Entry): void {
    this.#moveTo(entry, () => this.copy.apply(changesIn(entry)));
    this.#sizes.since += entry.text.length;
  }

  #startFrom(log: readonly [Entry, ...Entry[]]): void {
    const [first, ...rest] = log;
    const last = rest.at(-1) ?? first;
    const isFresh = this.#position === undefined;
    if (!isFresh) this.log('warning', `the store no longer has update ${this.seq}, so the context is read afresh`);
    this.#moveTo(last, () => (isFresh ? this.copy.apply(fold(log)) : this.copy.replace(fold(log))));
    this.#sizes = { folded: first.text.length, since: rest.reduce((sum, { text }) => sum + text.length, 0) };
  }

  /** The position moves first, as watches are told, and audited, while the copy changes. */
  #moveTo({ seq, token }: Position, change: () => void): void {
    const before = this.#position;
    this.#position = { seq, token };
    try {
      change();
    } catch (error) {
      this.#position = before;
      throw error;
    }
  }
}
