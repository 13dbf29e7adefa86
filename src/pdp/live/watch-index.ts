import { getOrCreate } from '../../base/collections.js';
import type { Dictionary } from '../../native/dictionary.js';
import type { Observation } from './observe.js';
import { type Topic, termOf } from './reads.js';

export type Dependencies = Pick<Observation, 'topics' | 'validUntil'>;

const NOTHING: Dependencies = { topics: new Set(), validUntil: Number.POSITIVE_INFINITY };

/** Finds the watches that a change or the clock concerns, without looking at the others. */
export class WatchIndex<Watch> {
  readonly #dependencies = new Map<Watch, Dependencies>();
  readonly #byTopic = new Map<Topic, Set<Watch>>();
  /** Shifts start and end at a few instants, however many watches there are. */
  readonly #byInstant = new Map<number, Set<Watch>>();

  constructor(private readonly dictionary: Dictionary) {}

  set(watch: Watch, next: Dependencies): void {
    const previous = this.#dependencies.get(watch) ?? NOTHING;
    // A topic holds a term's number, which must not pass to another term while anyone listens.
    for (const topic of next.topics) {
      if (!previous.topics.has(topic) && join(this.#byTopic, topic, watch)) this.dictionary.retain(termOf(topic));
    }
    for (const topic of previous.topics) {
      if (!next.topics.has(topic) && leave(this.#byTopic, topic, watch)) this.dictionary.release(termOf(topic));
    }
    if (next.validUntil !== previous.validUntil) {
      leave(this.#byInstant, previous.validUntil, watch);
      if (Number.isFinite(next.validUntil)) join(this.#byInstant, next.validUntil, watch);
    }
    this.#dependencies.set(watch, next);
  }

  delete(watch: Watch): void {
    this.set(watch, NOTHING);
    this.#dependencies.delete(watch);
  }

  concernedBy(topic: Topic): Iterable<Watch> {
    return this.#byTopic.get(topic) ?? [];
  }

  dueAt(now: number): Watch[] {
    return [...this.#byInstant].flatMap(([instant, watches]) => (instant <= now ? [...watches] : []));
  }

  get nextDue(): number {
    let next = Number.POSITIVE_INFINITY;
    for (const instant of this.#byInstant.keys()) next = Math.min(next, instant);
    return next;
  }
}

/** Returns whether the member is the group's first. */
function join<K, V>(groups: Map<K, Set<V>>, key: K, member: V): boolean {
  return getOrCreate(groups, key, () => new Set<V>()).add(member).size === 1;
}

/** Returns whether the member was the group's last. */
function leave<K, V>(groups: Map<K, Set<V>>, key: K, member: V): boolean {
  const group = groups.get(key);
  return group?.delete(member) === true && group.size === 0 && groups.delete(key);
}
