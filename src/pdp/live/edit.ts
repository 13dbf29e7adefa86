import { reachable } from '../../base/collections.js';
import { type Id, NONE, type Triple } from '../../native/dictionary.js';
import { AS_STORED } from '../../native/world.js';
import { localName } from '../../rdf/terms.js';
import { termsOf } from '../../rules/rule.js';
import { SCHEMA_PROPERTIES } from '../../rules/schema.js';
import type { Decider } from '../decider.js';
import { Refusal } from '../decision.js';
import { INDIVIDUALS } from '../request/ranges.js';
import type { Change } from './change.js';
import { fromStored } from './stored-terms.js';

/** Changes being made to the stored facts, which can still be taken back. It ends with `keep` or `undo`. */
export class Edit {
  /** Each fact added (1) or removed (-1), in order. */
  readonly steps: (readonly [fact: Triple, change: 1 | -1])[] = [];
  /** The names that may now mean something else. */
  readonly renamed = new Set<string>();

  constructor(
    private readonly decider: Decider,
    changes: readonly Change[],
  ) {
    const { knowledge } = decider;
    for (const change of changes) {
      if ('remove' in change) {
        this.#remove(knowledge.dictionary.find(change.remove));
      } else {
        const objects = change.objects.map((object) => knowledge.dictionary.intern(fromStored(object)));
        // A property that the present files no longer know has no number yet, and its relation outlives this edit.
        const predicate = knowledge.idOf(change.predicate);
        knowledge.dictionary.retain(predicate);
        this.#set(knowledge.idOf(change.subject), predicate, objects);
      }
    }
  }

  /** Why the facts cannot be as they now are, if they cannot. `wasSound` says that they could be before. */
  objection(wasSound: boolean): string | undefined {
    const { deriver, knowledge } = this.decider;
    const added = this.steps.flatMap(([fact, change]) => (change > 0 && knowledge.store.has(fact) ? [fact] : []));
    // Withdrawing context must always work, and cannot contradict anything where rules only add.
    if (wasSound && added.length === 0 && deriver.isTransparent) return undefined;
    try {
      knowledge.clock.set(undefined);
      deriver.enter(AS_STORED);
      return this.#cycle(added) ?? deriver.objection(wasSound ? added : undefined);
    } catch (error) {
      return Refusal.from(error).detail;
    }
  }

  /** Text that was taken under other files, for what these make a relation. No rule or denial would see the link. */
  misfit(): string | undefined {
    const { knowledge, attributes } = this.decider;
    const { dictionary } = knowledge;
    const isMisfit = ({ predicate, object }: Triple): boolean =>
      dictionary.term(object).termType === 'Literal' &&
      attributes.find(`<${dictionary.term(predicate).value}>`)?.range === INDIVIDUALS;
    const [fact] = this.steps.find(([each, change]) => change > 0 && isMisfit(each)) ?? [];
    if (!fact) return undefined;
    const [subject, predicate, object] = termsOf(fact).map((id) => knowledge.show(id));
    return `\`${predicate}\` now links individuals, and that of \`${subject}\` is the value \`${object}\``;
  }

  keep(): void {
    const { dictionary } = this.decider.knowledge;
    for (const [{ subject, object }, change] of this.steps) {
      for (const id of [subject, object]) change > 0 ? dictionary.retain(id) : dictionary.release(id);
    }
  }

  undo(): void {
    for (const [fact, change] of this.steps.splice(0).reverse()) this.#apply(fact, change > 0 ? -1 : 1);
  }

  #set(subject: Id, predicate: Id, objects: readonly Id[]): void {
    const relation = this.decider.knowledge.store.relation(predicate);
    const wanted = new Set(objects);
    for (const object of relation.objects(subject).filter((each) => !wanted.has(each))) {
      this.#step({ subject, predicate, object }, -1);
    }
    for (const object of wanted) if (!relation.has(subject, object)) this.#step({ subject, predicate, object }, 1);
  }

  #remove(individual: Id): void {
    if (individual === NONE) return;
    const { store, dictionary } = this.decider.knowledge;
    for (const relation of store.relations()) {
      const { predicate } = relation;
      if (relation.isEmpty || SCHEMA_PROPERTIES.has(dictionary.term(predicate).value)) continue;
      this.#set(individual, predicate, []);
      for (const subject of [...relation.subjects(individual)])
        this.#step({ subject, predicate, object: individual }, -1);
    }
  }

  #step(fact: Triple, change: 1 | -1): void {
    this.steps.push([fact, change]);
    this.#apply(fact, change);
  }

  #apply(fact: Triple, change: 1 | -1): void {
    const { knowledge, names, evaluator } = this.decider;
    const { subject, predicate, object } = fact;
    const relation = knowledge.store.relation(predicate);
    if (change > 0) relation.add(subject, object);
    else relation.delete(subject, object);
    const rename = (name: string): void => {
      this.renamed.add(name);
      names.forget();
    };
    knowledge.individuals.count(fact, change, rename);
    // Classes settle which of two namesakes a request means.
    if (predicate === knowledge.terms.type) rename(localName(knowledge.dictionary.term(subject).value).normalize());
    evaluator.forget(fact);
  }

  #cycle(added: readonly Triple[]): string | undefined {
    const { knowledge } = this.decider;
    const partOf = knowledge.store.relation(knowledge.terms.partOf);
    const closing = added.find(
      ({ subject, predicate, object }) =>
        predicate === partOf.predicate && reachable([object], (id) => partOf.objects(id)).has(subject),
    );
    return closing && `\`${knowledge.show(closing.subject)}\` would be a part of itself`;
  }
}
