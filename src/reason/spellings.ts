import type { Literal } from '@rdfjs/types';
import type { Dictionary, Id } from '../native/dictionary.js';
import type { Fact, GroundTerm, Rule } from '../rules/rule.js';

/**
 * The engines hold one literal for each value. This gives an inferred value back the spelling that its author would
 * expect: that of the rule which concludes it, or of the same subject's stated fact.
 */
export class Spellings {
  readonly #byPredicate = new Map<string, Literal>();
  readonly #bySubject = new Map<string, Literal>();

  constructor(
    private readonly dictionary: Dictionary,
    rules: readonly Rule[],
  ) {
    for (const { predicate, object } of rules.flatMap((rule) => rule.head)) {
      if (object.termType !== 'Literal' || predicate.termType === 'Variable') continue;
      this.#byPredicate.set(`${dictionary.intern(predicate)} ${dictionary.intern(object)}`, object);
    }
  }

  noteStated({ object }: Fact, subjectId: Id, objectId: Id): void {
    if (object.termType !== 'Literal') return;
    if (!this.dictionary.term(objectId).equals(object)) this.#bySubject.set(`${subjectId} ${objectId}`, object);
  }

  object(subject: Id, predicate: Id, object: Id): GroundTerm {
    const term = this.dictionary.term(object);
    if (term.termType !== 'Literal') return term;
    return this.#byPredicate.get(`${predicate} ${object}`) ?? this.#bySubject.get(`${subject} ${object}`) ?? term;
  }
}
