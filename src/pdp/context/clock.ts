import { type Dictionary, type Id, NONE } from '../../native/dictionary.js';
import { NO_IDS, type Relation } from '../../native/store.js';
import type { Schedule } from '../../policy/model.js';
import { xsdLiteral } from '../../rdf/datatypes.js';
import type { CoreTerms } from './terms.js';

/** A relation with one computed value for each of a few subjects. */
class ComputedRelation implements Relation {
  constructor(
    readonly predicate: Id,
    private readonly domain: () => Iterable<Id>,
    readonly objects: (subject: Id) => readonly Id[],
  ) {}

  subjects(object: Id): readonly Id[] {
    return [...this.domain()].filter((subject) => this.has(subject, object));
  }

  allSubjects(): Iterable<Id> {
    return this.domain();
  }

  has(subject: Id, object: Id): boolean {
    return this.objects(subject)[0] === object;
  }
}

/** The time of the decision in hand, as facts: `caac:env caac:time`, and `caac:isActive` for each schedule. */
export class Clock {
  readonly schedules: ReadonlyMap<Id, Schedule>;
  readonly isActive: Relation;
  readonly time: Relation;
  #instant: number | undefined;
  #timeTerm: Id = NONE;

  constructor(
    dictionary: Dictionary,
    terms: CoreTerms,
    schedules: readonly Schedule[],
    private readonly now: () => number,
  ) {
    const [yes, no] = [[terms.true], [terms.false]];
    this.schedules = new Map(schedules.map((schedule) => [dictionary.intern(schedule.node), schedule]));
    this.isActive = new ComputedRelation(
      terms.isActive,
      () => this.schedules.keys(),
      (subject) => {
        const schedule = this.schedules.get(subject);
        return schedule ? (schedule.isActive(this.instant) ? yes : no) : NO_IDS;
      },
    );
    this.time = new ComputedRelation(
      terms.time,
      () => [terms.env],
      (subject) => {
        if (subject !== terms.env) return NO_IDS;
        this.#timeTerm ||= dictionary.intern(xsdLiteral(new Date(this.instant).toISOString(), 'dateTime'));
        return [this.#timeTerm];
      },
    );
  }

  /** Starts a decision. Without an instant, the time is read when first needed, and then stands still. */
  set(instant: number | undefined): void {
    this.#instant = instant;
    this.#timeTerm = NONE;
  }

  get instant(): number {
    this.#instant ??= this.now();
    return this.#instant;
  }

  /** The first instant at which some schedule may start or end. */
  nextChange(): number {
    let next = Number.POSITIVE_INFINITY;
    for (const schedule of this.schedules.values()) next = Math.min(next, schedule.nextChange(this.instant));
    return next;
  }
}
