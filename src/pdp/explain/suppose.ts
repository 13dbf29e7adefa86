import { getOrCreate } from '../../base/collections.js';
import { type Id, NONE } from '../../native/dictionary.js';
import type { Relation } from '../../native/store.js';
import { type Replacement, type World, withReplacements } from '../../native/world.js';
import type { Decider } from '../decider.js';
import { type AccessRequest, Refusal } from '../decision.js';
import type { Setting } from '../live/change.js';
import { Reads } from '../live/reads.js';
import { fromStored } from '../live/stored-terms.js';
import type { Situation } from '../request/situation.js';
import { explain, explainRefusal } from './explain.js';
import type { Explanation } from './explanation.js';

/** Subjects, each with some of its properties. */
export type Cells = Map<Id, Set<Id>>;

export interface Supposed {
  readonly explanation: Explanation;
  /** Absent if the request could not be put to the policies. */
  readonly situation?: Situation;
  /** What the decision looked up, whether or not it found a value. */
  readonly read: Cells;
  /** The properties that it searched for whoever has some value, so that anyone's could matter. */
  readonly searched: ReadonlySet<Id>;
  /** The passing of time cannot change the explanation before this instant. */
  readonly validUntil: number;
}

/**
 * Explains a request as if the settings had been made, and notes what it read. Nothing stored changes.
 * The settings must have passed `LivePolicies.prepare`. The caller must `tidy` the decider afterwards.
 */
export function explainSupposing(decider: Decider, request: AccessRequest, settings: readonly Setting[]): Supposed {
  const { knowledge, admission, evaluator, deriver } = decider;
  const replacements = settings.map(
    ({ subject, predicate, objects }): Replacement => ({
      subject: knowledge.idOf(subject),
      predicate: knowledge.idOf(predicate),
      objects: objects.map((object) => knowledge.dictionary.intern(fromStored(object))),
    }),
  );
  const time = new Reads(knowledge.clock);
  const supposed = withReplacements(time.world, replacements);
  const notes = new Notes();
  const noted: World = (stored) => notes.on(supposed(stored));
  const { read, searched } = notes;
  try {
    // EYE is handed every fact, so what it reads says nothing.
    const situation = admission.admit(request, deriver, deriver.isTransparent ? noted : supposed);
    const explanation = explain(situation, knowledge, evaluator, deriver);
    if (!deriver.isTransparent) notes.addAttributesOf(situation, decider);
    return { explanation, situation, read, searched, validUntil: time.validUntil };
  } catch (error) {
    return { explanation: explainRefusal(Refusal.from(error)), read, searched, validUntil: time.validUntil };
  }
}

class Notes {
  readonly read: Cells = new Map();
  readonly searched = new Set<Id>();

  on(relation: Relation): Relation {
    const { predicate } = relation;
    const found = <T extends Iterable<Id>>(subjects: T): T => {
      this.searched.add(predicate);
      for (const subject of subjects) this.#add(subject, predicate);
      return subjects;
    };
    return {
      predicate,
      objects: (subject) => relation.objects(this.#add(subject, predicate)),
      has: (subject, object) => relation.has(this.#add(subject, predicate), object),
      subjects: (object) => found(relation.subjects(object)),
      allSubjects: () => found([...relation.allSubjects()]),
    };
  }

  addAttributesOf({ user, owner, resource }: Situation, { knowledge }: Decider): void {
    const asked = [...knowledge.readByConditions].map((iri) => knowledge.idOf(iri));
    for (const subject of [user, owner, resource, knowledge.terms.env].filter((id) => id !== NONE)) {
      for (const predicate of knowledge.predicates()) {
        if (knowledge.relation(predicate).objects(subject).length > 0) this.#add(subject, predicate);
      }
      if (subject === user || subject === owner) for (const predicate of asked) this.#add(subject, predicate);
    }
  }

  #add(subject: Id, predicate: Id): Id {
    getOrCreate(this.read, subject, () => new Set<Id>()).add(predicate);
    return subject;
  }
}
