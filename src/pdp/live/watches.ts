import type { Decider } from '../decider.js';
import type { AccessRequest, Decision } from '../decision.js';
import type { Edit } from './edit.js';
import { copyOf, observe } from './observe.js';
import { EVERYTHING, topicsOf } from './reads.js';
import { WatchIndex } from './watch-index.js';

/** It may be async. Nothing waits for it. */
export type Listener = (decision: Decision) => unknown;

export interface WatchOptions {
  /** Also call the listener with the present decision, before any change. */
  readonly immediate?: boolean | undefined;
}

interface Watch {
  readonly request: AccessRequest;
  readonly listener: Listener;
  /** What the policies say, whatever fault may stand in for it. */
  decision?: Decision;
  /** What the listener knows. */
  granted?: boolean;
}

/** The watched requests. Changes mark some of them, and `settle` decides those again and tells their listeners. */
export class Watches {
  readonly #all = new Set<Watch>();
  readonly #marked = new Set<Watch>();
  #news: { watch: Watch; decision: Decision }[] = [];
  #told = 0;
  #settledAt = Number.NEGATIVE_INFINITY;
  #hasFaultChanged = false;
  #index: WatchIndex<Watch>;

  constructor(
    private decider: Decider,
    /** The denial that stands in for every decision while the PDP cannot be trusted. */
    private readonly fault: () => Decision | undefined,
    private readonly onError: (error: unknown) => void,
  ) {
    this.#index = new WatchIndex(decider.knowledge.dictionary);
  }

  get size(): number {
    return this.#all.size;
  }

  /** The first instant at which the clock alone may change a decision. */
  get nextDue(): number {
    return this.#index.nextDue;
  }

  add(request: AccessRequest, listener: Listener, { immediate }: WatchOptions): () => void {
    const watch: Watch = { request: copyOf(request), listener };
    this.#all.add(watch);
    this.#decide([watch]);
    const decision = this.#answerFor(watch);
    watch.granted = decision.granted;
    if (immediate) this.#tell(watch, decision);
    return () => {
      this.#all.delete(watch);
      this.#marked.delete(watch);
      this.#index.delete(watch);
    };
  }

  markConcerned({ steps, renamed }: Edit): void {
    if (this.#all.size === 0 || steps.length === 0) return;
    for (const topic of new Set([EVERYTHING, ...renamed, ...steps.flatMap(([fact]) => topicsOf(fact))])) {
      for (const watch of this.#index.concernedBy(topic)) this.#marked.add(watch);
    }
  }

  markAll(): void {
    for (const watch of this.#all) this.#marked.add(watch);
  }

  /** Notes that a fault has come or gone. Deciding everything again could take long enough to bring it back. */
  markFault(): void {
    this.#hasFaultChanged = true;
  }

  moveTo(decider: Decider): void {
    this.decider = decider;
    this.#index = new WatchIndex(decider.knowledge.dictionary);
    this.markAll();
  }

  settle(now: number): void {
    // Each watch knows until when its decision stands, but not since when: a clock that is set back unsettles them all.
    const due = this.#index.dueAt(now < this.#settledAt ? Number.POSITIVE_INFINITY : now);
    this.#settledAt = now;
    for (const watch of due) this.#marked.add(watch);
    if (this.#marked.size > 0) this.#decide([...this.#marked]);
    for (const watch of this.#hasFaultChanged ? this.#all : this.#marked) {
      const decision = this.#answerFor(watch);
      if (decision.granted !== watch.granted) this.#news.push({ watch, decision });
      watch.granted = decision.granted;
    }
    this.#marked.clear();
    this.#hasFaultChanged = false;
    // A listener may update the context, and so settle again. One shared queue keeps each listener's news in order.
    for (let item = this.#news[this.#told]; item; item = this.#news[this.#told]) {
      this.#told++;
      if (this.#all.has(item.watch)) this.#tell(item.watch, item.decision);
    }
    this.#news = [];
    this.#told = 0;
  }

  /** Deciding them together lets them share runs of EYE. */
  #decide(watches: readonly Watch[]): void {
    const { decider } = this;
    for (const watch of watches) {
      const observation = observe(decider, watch.request);
      this.#index.set(watch, observation);
      watch.decision = observation.decision;
    }
    if (decider.isOnEye) {
      const verdicts = decider.decideAll(watches.map(({ request }) => request));
      for (const [index, watch] of watches.entries()) watch.decision = verdicts[index];
    }
    decider.tidy();
  }

  #answerFor(watch: Watch): Decision {
    return this.fault() ?? (watch.decision as Decision);
  }

  #tell({ listener }: Watch, decision: Decision): void {
    try {
      const result = listener(decision);
      if (result instanceof Promise) result.catch(this.onError);
    } catch (error) {
      this.onError(error);
    }
  }
}
