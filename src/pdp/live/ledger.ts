import TinyQueue from 'tinyqueue';
import { getOrCreate } from '../../base/collections.js';
import type { Change, Setting } from './change.js';

interface Deadline {
  readonly key: string;
  readonly at: number;
}

type Slot = Pick<Setting, 'subject' | 'predicate'>;

const keyOf = ({ subject, predicate }: Slot): string => `${subject} ${predicate}`;

/** The net effect of all changes so far: what has to be laid over the files' facts to get the present ones. */
export class Ledger {
  readonly #settings = new Map<string, Setting>();
  readonly #removed = new Set<string>();
  /** For each individual, the keys of the settings that mention it. */
  readonly #mentions = new Map<string, Set<string>>();
  readonly #deadlines = new TinyQueue<Deadline>([], (a, b) => a.at - b.at);
  /** Each setting's earliest deadline in the queue. Refreshing a value adds none, so the queue stays small. */
  readonly #queued = new Map<string, number>();

  /** A removal is only worth remembering for an individual that the files mention. */
  record(change: Change, isInFiles: (iri: string) => boolean): void {
    if (!('remove' in change)) {
      this.#set(change);
      return;
    }
    const { remove } = change;
    for (const key of [...(this.#mentions.get(remove) ?? [])]) {
      const setting = this.#settings.get(key);
      if (setting?.subject === remove) this.#delete(key);
      else if (setting) this.#set({ ...setting, objects: setting.objects.filter((object) => object !== remove) });
    }
    if (isInFiles(remove)) this.#removed.add(remove);
  }

  /** The changes that lead from the files to the present, in order. */
  changes(): Change[] {
    return [...[...this.#removed].map((remove) => ({ remove })), ...this.#settings.values()];
  }

  isRemoved(iri: string): boolean {
    return this.#removed.has(iri);
  }

  isSet(slot: Slot): boolean {
    return this.#settings.has(keyOf(slot));
  }

  /** Nothing expires before this instant. */
  get nextExpiry(): number {
    return this.#deadlines.peek()?.at ?? Number.POSITIVE_INFINITY;
  }

  /** Takes the values that are due, as changes that clear them. They do not fall back to what the files say. */
  takeExpired(now: number): Setting[] {
    const expired: Setting[] = [];
    for (let due = this.#deadlines.peek(); due && due.at <= now; due = this.#deadlines.peek()) {
      this.#deadlines.pop();
      if (this.#queued.get(due.key) !== due.at) continue;
      this.#queued.delete(due.key);
      const setting = this.#settings.get(due.key);
      if (setting?.expiresAt === undefined) continue;
      if (setting.expiresAt > now) this.#schedule(due.key, setting.expiresAt);
      else expired.push({ subject: setting.subject, predicate: setting.predicate, objects: [] });
    }
    return expired;
  }

  #set(setting: Setting): void {
    const key = keyOf(setting);
    this.#delete(key);
    this.#settings.set(key, setting);
    for (const iri of individualsIn(setting)) getOrCreate(this.#mentions, iri, () => new Set()).add(key);
    if (setting.expiresAt !== undefined) this.#schedule(key, setting.expiresAt);
  }

  #delete(key: string): void {
    const setting = this.#settings.get(key);
    if (!setting) return;
    this.#settings.delete(key);
    for (const iri of individualsIn(setting)) {
      const keys = this.#mentions.get(iri);
      if (keys?.delete(key) && keys.size === 0) this.#mentions.delete(iri);
    }
  }

  #schedule(key: string, at: number): void {
    if ((this.#queued.get(key) ?? Number.POSITIVE_INFINITY) <= at) return;
    this.#queued.set(key, at);
    this.#deadlines.push({ key, at });
  }
}

function individualsIn({ subject, objects }: Setting): string[] {
  return [subject, ...objects.filter((object) => typeof object === 'string')];
}
