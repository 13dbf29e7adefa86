import { InconsistencyError, messageOf } from '../../base/problem.js';
import type { KnowledgeBase } from '../../rdf/knowledge-base.js';
import { Decider, type DeciderOptions } from '../decider.js';
import type { AccessRequest, Decision } from '../decision.js';
import type { Change, UpdateOptions } from './change.js';
import { Edit } from './edit.js';
import { Ledger } from './ledger.js';
import { isStructural, Protection } from './protection.js';
import { UpdateReader } from './read-update.js';
import { type Listener, Watches, type WatchOptions } from './watches.js';

export interface LiveOptions extends DeciderOptions {
  /** Told when a listener throws. By default that is a process warning. */
  readonly onListenerError?: ((error: unknown) => void) | undefined;
}

/** The timer never sleeps longer, so that it notices a clock that jumps or a machine that was suspended. */
const LONGEST_SLEEP = 1000;

/**
 * A policy set with the context that has changed since it was loaded, and the watches on it.
 * Every method does its work in one synchronous step, so no decision ever sees half of a change.
 */
export class LivePolicies {
  readonly #options: LiveOptions;
  readonly #now: () => number;
  readonly #watches: Watches;
  #ledger = new Ledger();
  #decider: Decider;
  #protection: Protection;
  #contradiction: Decision | undefined;
  #suspension: Decision | undefined;
  #version = 0;
  #timer: NodeJS.Timeout | undefined;
  #timerDue = Number.POSITIVE_INFINITY;

  /** With `isShared`, a removal is remembered even if these files never mention the individual, as others may. */
  constructor(
    kb: KnowledgeBase,
    options: LiveOptions,
    private readonly isShared = false,
  ) {
    // Adding a time to live to a `Date` would give text, and a value that never expires.
    this.#now = () => Number(options.now ? options.now() : Date.now());
    this.#options = { ...options, now: this.#now };
    this.#decider = new Decider(kb, this.#options);
    this.#protection = new Protection(this.#decider.knowledge);
    const warn = (error: unknown): void => process.emitWarning(`a caac listener threw: ${messageOf(error)}`);
    const onError = (error: unknown): void => {
      try {
        (options.onListenerError ?? warn)(error);
      } catch (another) {
        warn(another);
      }
    };
    this.#watches = new Watches(this.#decider, () => this.fault, onError);
  }

  /** The present policies and facts. Values are expired here, so a late timer can never leave a stale grant. */
  get decider(): Decider {
    if (this.#ledger.nextExpiry !== Number.POSITIVE_INFINITY) this.#expire();
    return this.#decider;
  }

  /** The denial that must answer every request, if there is one. */
  get fault(): Decision | undefined {
    return this.#suspension ?? this.#contradiction;
  }

  /** Moves on every change, expiry and reload. */
  get version(): number {
    this.#expire();
    return this.#version;
  }

  /** When the next value expires, in milliseconds since 1970. */
  get nextExpiry(): number {
    return this.#ledger.nextExpiry;
  }

  get watchCount(): number {
    return this.#watches.size;
  }

  watch(request: AccessRequest, listener: Listener, options: WatchOptions = {}): () => void {
    if (typeof listener !== 'function') throw new TypeError('a listener must be a function');
    this.#settle();
    const stop = this.#watches.add(request, listener, options);
    this.#setTimer();
    return () => {
      stop();
      if (this.#watches.size === 0) this.#setTimer();
    };
  }

  /** @throws InputError, having changed nothing. */
  update(update: unknown, options: UpdateOptions = {}): void {
    this.#settle();
    const { edit, changes } = this.#try(update, options);
    this.#keep(edit, changes);
    this.#setContradiction(undefined);
    this.#settle();
  }

  /** The changes that `update` would make, for a caller that stores them before it has them applied. */
  prepare(update: unknown, options: UpdateOptions = {}): Change[] {
    this.#settle();
    const { edit, changes } = this.#try(update, options);
    edit.undo();
    this.#decider.tidy();
    return changes;
  }

  /** Applies changes that are past refusing. If they contradict these policies' facts, all is denied until mended. */
  apply(changes: readonly Change[]): void {
    this.#expire();
    const edit = new Edit(this.#decider, withoutExpired(changes, this.#now()));
    const objection = edit.objection(!this.#contradiction);
    this.#keep(edit, changes);
    const mayBreach = this.#contradiction || changes.some(isStructural);
    this.#setContradiction(objection ?? (mayBreach ? this.#protection.breachBy(this.#ledger) : undefined));
    this.#settle();
  }

  /** The changes that lead from the files to the present context. */
  changes(): Change[] {
    this.#expire();
    return this.#ledger.changes();
  }

  /**
   * Puts other files in force, under the present context or, given `changes`, under that one instead.
   * @throws InputError, having changed nothing, if the files are invalid or contradict the present context.
   */
  reload(kb: KnowledgeBase, changes?: readonly Change[]): void {
    const decider = new Decider(kb, this.#options);
    const protection = new Protection(decider.knowledge);
    const edit = new Edit(decider, withoutExpired(changes ?? this.changes(), this.#now()));
    const objection = edit.objection(true);
    const refusal = !changes && (objection ?? edit.misfit() ?? protection.breachBy(this.#ledger));
    if (refusal) throw new InconsistencyError({ message: `the files contradict the live context: ${refusal}` });
    this.#decider = decider;
    this.#protection = protection;
    this.#watches.moveTo(decider);
    if (changes) this.#ledger = new Ledger();
    this.#keep(edit, changes ?? []);
    this.#setContradiction(changes && (objection ?? protection.breachBy(this.#ledger)));
    this.#settle();
  }

  /** Denies everything, with this explanation, until called without one. */
  suspend(detail: string | undefined): void {
    this.#suspension = detail === undefined ? undefined : { granted: false, reason: 'unavailable', detail };
    this.#watches.markFault();
    this.#settle();
  }

  #try(update: unknown, options: UpdateOptions): { edit: Edit; changes: Change[] } {
    const decider = this.#decider;
    try {
      const changes = new UpdateReader(decider, this.#protection, options, this.#now()).read(update);
      const edit = new Edit(decider, changes);
      const objection = edit.objection(!this.#contradiction);
      if (!objection) return { edit, changes };
      edit.undo();
      decider.deriver.distrust();
      throw new InconsistencyError({ message: `the update cannot hold: ${objection}` });
    } catch (error) {
      decider.tidy();
      throw error;
    }
  }

  #keep(edit: Edit, changes: readonly Change[]): void {
    const { dictionary } = this.#decider.knowledge;
    edit.keep();
    const mayBeInFiles = (iri: string): boolean => this.isShared || dictionary.isPinned(dictionary.find(iri));
    for (const change of changes) this.#ledger.record(change, mayBeInFiles);
    this.#version++;
    this.#watches.markConcerned(edit);
    this.#decider.tidy();
  }

  #setContradiction(objection: string | undefined): void {
    if (objection === undefined && !this.#contradiction) return;
    const detail = `the stored context cannot hold: ${objection}`;
    this.#contradiction =
      objection === undefined ? undefined : { granted: false, reason: 'inconsistent-context', detail };
    this.#watches.markAll();
  }

  #expire(): void {
    const now = this.#now();
    if (now < this.#ledger.nextExpiry) return;
    const expired = this.#ledger.takeExpired(now);
    const edit = new Edit(this.#decider, expired);
    const objection = this.#contradiction && (edit.objection(false) ?? this.#protection.breachBy(this.#ledger));
    this.#keep(edit, expired);
    this.#setContradiction(objection);
  }

  #settle(): void {
    this.#expire();
    this.#watches.settle(this.#now());
    this.#setTimer();
  }

  /** Only watches need a timer. Like any open watch in Node, it keeps the process alive. */
  #setTimer(): void {
    const idle = Number.POSITIVE_INFINITY;
    const due = this.#watches.size === 0 ? idle : Math.min(this.#ledger.nextExpiry, this.#watches.nextDue);
    if (due === this.#timerDue) return;
    clearTimeout(this.#timer);
    this.#timerDue = due;
    if (due === idle) return;
    const wake = (): void => {
      this.#timerDue = Number.NaN;
      this.#settle();
    };
    this.#timer = setTimeout(wake, Math.max(0, Math.min(due - this.#now(), LONGEST_SLEEP)));
  }
}

function withoutExpired(changes: readonly Change[], now: number): Change[] {
  return changes.map((change) =>
    'remove' in change || (change.expiresAt ?? Number.POSITIVE_INFINITY) > now ? change : { ...change, objects: [] },
  );
}
