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
  granted: boolean | undefined;
}

/** The watched requests. Changes mark some of them, and `settle` decides those again and tells their listeners. */
export class Watches {
  readonly #all = new Set<Watch>();
  readonly #marked = new Set<Watch>();
  #news: { watch: Watch; decision: Decision }[] = [];
  #told = 0;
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
    const watch: Watch = { request: copyOf(request), listener, granted: undefined };
    this.#all.add(watch);
    const decision = this.#decide(watch);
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

  moveTo(decider: Decider): void {
    this.decider = decider;
    this.#index = new WatchIndex(decider.knowledge.dictionary);
    this.markAll();
  }

  settle(now: number): void {
    for (const watch of this.#index.dueAt(now)) this.#marked.add(watch);
    for (const watch of this.#marked) {
      const decision = this.#decide(watch);
      if (decision.granted !== watch.granted) this.#news.push({ watch, decision });
      watch.granted = decision.granted;
    }
    this.#marked.clear();
    // A listener may update the context, and so settle again. One shared queue keeps each listener's news in order.
    for (let item = this.#news[this.#told]; item; item = this.#news[this.#told]) {
      this.#told++;
      if (this.#all.has(item.watch)) this.#tell(item.watch, item.decision);
    }
    this.#news = [];
    this.#told = 0;
  }

  #decide(watch: Watch): Decision {
    const { decider } = this;
    const observation = observe(decider, watch.request);
    this.#index.set(watch, observation);
    decider.tidy();
    return this.fault() ?? (decider.isOnEye ? decider.decide(watch.request) : observation.decision);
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
