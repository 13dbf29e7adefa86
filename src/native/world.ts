import type { Id } from './dictionary.js';
import type { Relation } from './store.js';

/** Values that stand in for the stored ones of one subject and predicate. */
export interface Replacement {
  readonly subject: Id;
  readonly predicate: Id;
  readonly objects: readonly Id[];
}

/** Decides what each stored relation looks like to one question. */
export type World = (stored: Relation) => Relation;

export const AS_STORED: World = (stored) => stored;

export function withReplacements(base: World, replacements: readonly Replacement[]): World {
  if (replacements.length === 0) return base;
  return (stored) => {
    let relation = base(stored);
    for (const replacement of replacements) {
      if (replacement.predicate === stored.predicate) relation = new ReplacedRelation(relation, replacement);
    }
    return relation;
  };
}

class ReplacedRelation implements Relation {
  readonly predicate: Id;

  constructor(
    private readonly base: Relation,
    private readonly replacement: Replacement,
  ) {
    this.predicate = base.predicate;
  }

  objects(subject: Id): readonly Id[] {
    return subject === this.replacement.subject ? this.replacement.objects : this.base.objects(subject);
  }

  subjects(object: Id): readonly Id[] {
    const { subject, objects } = this.replacement;
    const stored = this.base.subjects(object);
    if (this.base.has(subject, object)) {
      return objects.includes(object) ? stored : stored.filter((other) => other !== subject);
    }
    return objects.includes(object) ? [...stored, subject] : stored;
  }

  allSubjects(): Iterable<Id> {
    return new Set(this.base.allSubjects()).add(this.replacement.subject);
  }

  has(subject: Id, object: Id): boolean {
    const { replacement } = this;
    return subject === replacement.subject ? replacement.objects.includes(object) : this.base.has(subject, object);
  }
}
