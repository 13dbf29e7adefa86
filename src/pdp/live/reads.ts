import type { Id, Triple } from '../../native/dictionary.js';
import type { Relation } from '../../native/store.js';
import type { World } from '../../native/world.js';
import type { Clock } from '../context/clock.js';

/** A part of the facts: one predicate's, or those of one predicate with a given subject or object. Or a name. */
export type Topic = number | string;

/** What a decision that read everything depends on. */
export const EVERYTHING: Topic = 0;

const ID_RANGE = 2 ** 26;

const bySubject = (predicate: Id, subject: Id): number => predicate * ID_RANGE + subject;
const byObject = (predicate: Id, object: Id): number => -bySubject(predicate, object);
const whole = (predicate: Id): number => bySubject(predicate, 0);

/** The topics that change when this fact comes or goes. */
export function topicsOf({ subject, predicate, object }: Triple): Topic[] {
  return [bySubject(predicate, subject), byObject(predicate, object), whole(predicate)];
}

/** The term that a topic is about, or `NONE`. */
export function termOf(topic: Topic): Id {
  return typeof topic === 'number' ? Math.abs(topic) % ID_RANGE : 0;
}

/** A decision that reads the time itself is made again this often, in milliseconds. */
const TIME_STEP = 1000;

/** Notes which stored facts a decision reads. It cannot change until one of them does, or until `validUntil`. */
export class Reads {
  readonly topics = new Set<Topic>();
  validUntil = Number.POSITIVE_INFINITY;

  constructor(private readonly clock: Clock) {}

  readonly world: World = (stored) => {
    if (stored === this.clock.time) this.noteTime();
    return stored === this.clock.time ? stored : new NotedRelation(stored, this);
  };

  noteTime(): void {
    this.#until((Math.floor(this.clock.instant / TIME_STEP) + 1) * TIME_STEP);
  }

  noteAllShifts(): void {
    this.#until(this.clock.nextChange());
  }

  noteSubject(relation: Relation, subject: Id): void {
    const { clock } = this;
    if (relation !== clock.isActive) this.topics.add(bySubject(relation.predicate, subject));
    else this.#until(clock.schedules.get(subject)?.nextChange(clock.instant) ?? Number.POSITIVE_INFINITY);
  }

  noteScan(relation: Relation, topic: Topic): void {
    if (relation === this.clock.isActive) this.noteAllShifts();
    else this.topics.add(topic);
  }

  #until(instant: number): void {
    this.validUntil = Math.min(this.validUntil, instant);
  }
}

class NotedRelation implements Relation {
  readonly predicate: Id;

  constructor(
    private readonly base: Relation,
    private readonly reads: Reads,
  ) {
    this.predicate = base.predicate;
  }

  objects(subject: Id): readonly Id[] {
    this.reads.noteSubject(this.base, subject);
    return this.base.objects(subject);
  }

  subjects(object: Id): readonly Id[] {
    this.reads.noteScan(this.base, byObject(this.predicate, object));
    return this.base.subjects(object);
  }

  allSubjects(): Iterable<Id> {
    this.reads.noteScan(this.base, whole(this.predicate));
    return this.base.allSubjects();
  }

  has(subject: Id, object: Id): boolean {
    this.reads.noteSubject(this.base, subject);
    return this.base.has(subject, object);
  }
}
