import { type Id, NONE } from './dictionary.js';
import type { Frame } from './join.js';
import type { MatchStep } from './plan.js';
import type { Definition } from './program.js';

/** A rule at work for a question. Its matches go to a table, or to whoever asked. */
export interface GoalFrame extends Frame {
  readonly target: Table | ((match: Frame) => void);
  /** Where the conclusion's subject and object are, if the target is a table. */
  readonly subjectSlot: number;
  readonly objectSlot: number;
  /** Whoever asked will keep a match only if it has a member of this class in this slot. */
  readonly wanted: { readonly slot: number; readonly ofClass: Definition } | undefined;
}

/** A rule that waits at one of its atoms for answers still to come. */
export interface Consumer {
  readonly step: MatchStep;
  readonly frame: GoalFrame;
}

const SHORT = 16;
const ID_RANGE = 2 ** 26;

/** The answers so far to one question: a definition, with subject and object each given or open. */
export class Table {
  readonly subjects: Id[] = [];
  readonly objects: Id[] = [];
  consumers: Consumer[] | undefined;
  /** No more answers will come. */
  isComplete = false;
  #pairs: Set<number> | undefined;

  constructor(
    readonly definition: Definition,
    readonly subject: Id,
    readonly object: Id,
    /** Another table with the same hash. */
    readonly sibling: Table | undefined,
  ) {}

  /** Returns whether the answer is new. */
  add(subject: Id, object: Id): boolean {
    if (this.#has(subject, object)) return false;
    this.subjects.push(subject);
    this.objects.push(object);
    this.#pairs?.add(subject * ID_RANGE + object);
    // A yes-or-no question needs one proof.
    if (this.subject !== NONE && this.object !== NONE) this.isComplete = true;
    return true;
  }

  #has(subject: Id, object: Id): boolean {
    const { subjects, objects } = this;
    if (subjects.length > SHORT) {
      this.#pairs ??= new Set(subjects.map((each, index) => each * ID_RANGE + (objects[index] ?? NONE)));
      return this.#pairs.has(subject * ID_RANGE + object);
    }
    for (let index = 0; index < subjects.length; index++) {
      if (subjects[index] === subject && objects[index] === object) return true;
    }
    return false;
  }
}

/** A small integer, which keeps a `Map` on its quick path. */
export function goalHash({ index }: Definition, subject: Id, object: Id): number {
  return (Math.imul(index, 0x9e3779b1) ^ Math.imul(subject, 0x85ebca6b) ^ Math.imul(object, 0xc2b2ae35)) >>> 2;
}
