import { append } from '../base/collections.js';
import type { Id, Triple } from './dictionary.js';

export const NO_IDS: readonly Id[] = [];

/** The facts that have one predicate. The arrays that it returns are live: do not keep them across a change. */
export interface Relation {
  readonly predicate: Id;
  objects(subject: Id): readonly Id[];
  subjects(object: Id): readonly Id[];
  allSubjects(): Iterable<Id>;
  has(subject: Id, object: Id): boolean;
}

/** Up to this length, searching an array is quicker than keeping a set. */
const SHORT = 24;

export class StoredRelation implements Relation {
  readonly #bySubject = new Map<Id, Id[]>();
  readonly #longRows = new Map<Id, Set<Id>>();
  /** Built on first use: most relations are only ever read from the subject. */
  #byObject: Map<Id, Id[]> | undefined;
  readonly #listeners: ((subject: Id, object: Id) => void)[] = [];

  constructor(readonly predicate: Id) {}

  get isEmpty(): boolean {
    return this.#bySubject.size === 0;
  }

  objects(subject: Id): readonly Id[] {
    return this.#bySubject.get(subject) ?? NO_IDS;
  }

  subjects(object: Id): readonly Id[] {
    if (!this.#byObject) {
      this.#byObject = new Map();
      for (const [subject, row] of this.#bySubject) for (const value of row) append(this.#byObject, value, subject);
    }
    return this.#byObject.get(object) ?? NO_IDS;
  }

  allSubjects(): Iterable<Id> {
    return this.#bySubject.keys();
  }

  has(subject: Id, object: Id): boolean {
    const row = this.#bySubject.get(subject);
    return row !== undefined && this.#rowHas(subject, row, object);
  }

  /** Returns whether the fact is new. */
  add(subject: Id, object: Id): boolean {
    const row = this.#bySubject.get(subject);
    if (!row) this.#bySubject.set(subject, [object]);
    else if (this.#rowHas(subject, row, object)) return false;
    else if (row.push(object) > SHORT) this.#longRows.get(subject)?.add(object);
    if (this.#byObject) append(this.#byObject, object, subject);
    for (const listener of this.#listeners) listener(subject, object);
    return true;
  }

  /** Returns whether the fact was there. */
  delete(subject: Id, object: Id): boolean {
    if (!removeFromRow(this.#bySubject, subject, object)) return false;
    if (this.objects(subject).length > SHORT) this.#longRows.get(subject)?.delete(object);
    else this.#longRows.delete(subject);
    if (this.#byObject) removeFromRow(this.#byObject, object, subject);
    for (const listener of this.#listeners) listener(subject, object);
    return true;
  }

  /** The listener is told of each fact that comes or goes, for as long as the relation lasts. */
  onChange(listener: (subject: Id, object: Id) => void): void {
    this.#listeners.push(listener);
  }

  #rowHas(subject: Id, row: readonly Id[], object: Id): boolean {
    if (row.length <= SHORT) return row.includes(object);
    let members = this.#longRows.get(subject);
    if (!members) {
      members = new Set(row);
      this.#longRows.set(subject, members);
    }
    return members.has(object);
  }
}

function removeFromRow(rows: Map<Id, Id[]>, key: Id, member: Id): boolean {
  const row = rows.get(key);
  const index = row?.indexOf(member) ?? -1;
  if (!row || index < 0) return false;
  const last = row.pop() ?? member;
  if (index < row.length) row[index] = last;
  if (row.length === 0) rows.delete(key);
  return true;
}

/** Facts over numbered terms, partitioned by predicate. */
export class Store {
  readonly #relations = new Map<Id, StoredRelation>();

  /** Always the same object for a predicate, so that compiled code can hold on to it. */
  relation(predicate: Id): StoredRelation {
    let relation = this.#relations.get(predicate);
    if (!relation) {
      relation = new StoredRelation(predicate);
      this.#relations.set(predicate, relation);
    }
    return relation;
  }

  relations(): Iterable<StoredRelation> {
    return this.#relations.values();
  }

  add({ subject, predicate, object }: Triple): boolean {
    return this.relation(predicate).add(subject, object);
  }

  has({ subject, predicate, object }: Triple): boolean {
    return this.#relations.get(predicate)?.has(subject, object) ?? false;
  }
}
