import type { GroundTerm } from '../rules/rule.js';
import { checkLength, runaway } from '../rules/runaway.js';
import type { Bindings, CompiledRule } from './compile.js';
import { type Dictionary, type Id, NONE } from './dictionary.js';
import type { CallStep, MatchStep, Plan } from './plan.js';
import type { Relation, Store } from './store.js';

/** A rule part-way through its body. */
export interface Frame {
  readonly rule: CompiledRule;
  readonly bindings: Bindings;
}

/** Runs plans by nested loops. Subclasses say where facts come from, and what becomes of a full match. */
export abstract class Join<F extends Frame> {
  protected valuesComputed = 0;

  constructor(
    protected readonly dictionary: Dictionary,
    private readonly maxValues: number,
  ) {}

  protected abstract match(step: MatchStep, frame: F): void;
  protected abstract conclude(frame: F): void;

  protected advance(plan: Plan, frame: F): void {
    if (plan === undefined) this.conclude(frame);
    else if (plan.builtin === undefined) this.match(plan, frame);
    else this.#call(plan, frame);
  }

  /** Goes on with a fact, if it fits the step. */
  protected accept(step: MatchStep, frame: F, subject: Id, predicate: Id, object: Id): void {
    const { bindings } = frame;
    if (step.bindsSubject) bindings[step.subject] = subject;
    if (step.bindsPredicate) bindings[step.predicate] = predicate;
    if (step.bindsObject) bindings[step.object] = object;
    // One variable may stand in two places, so even the slots just filled are checked.
    if (bindings[step.subject] !== subject || bindings[step.object] !== object) return;
    if (bindings[step.predicate] === predicate) this.advance(step.next, frame);
  }

  /** Goes on with each fact of the relation that fits the step. */
  protected scan(relation: Relation, step: MatchStep, frame: F): void {
    const { predicate } = relation;
    const subject = frame.bindings[step.subject] ?? NONE;
    const object = frame.bindings[step.object] ?? NONE;
    if (!step.bindsSubject && !step.bindsObject) {
      if (relation.has(subject, object)) this.accept(step, frame, subject, predicate, object);
    } else if (!step.bindsSubject) {
      for (const found of relation.objects(subject)) this.accept(step, frame, subject, predicate, found);
    } else if (!step.bindsObject) {
      for (const found of relation.subjects(object)) this.accept(step, frame, found, predicate, object);
    } else {
      for (const each of relation.allSubjects()) {
        for (const found of relation.objects(each)) this.accept(step, frame, each, predicate, found);
      }
    }
  }

  protected scanStore(store: Store, step: MatchStep, frame: F): void {
    if (step.bindsPredicate) for (const relation of store.relations()) this.scan(relation, step, frame);
    else this.scan(store.relation(frame.bindings[step.predicate] ?? NONE), step, frame);
  }

  #call(step: CallStep, frame: F): void {
    const { slots, known } = step;
    const { bindings } = frame;
    const { holds } = step.builtin;
    if (holds && slots.length === 2) {
      const a = this.dictionary.term(bindings[slots[0] ?? 0] ?? NONE);
      if (holds(a, this.dictionary.term(bindings[slots[1] ?? 0] ?? NONE))) this.advance(step.next, frame);
      return;
    }
    const args = slots.map((slot, index) => (known[index] ? this.dictionary.term(bindings[slot] ?? NONE) : undefined));
    for (const solution of step.builtin.solve(args)) {
      if (solution === args || this.#fill(step, frame, args, solution)) this.advance(step.next, frame);
    }
  }

  #fill(step: CallStep, frame: F, args: readonly (GroundTerm | undefined)[], solution: readonly GroundTerm[]): boolean {
    return step.slots.every((slot, index) => {
      const term = solution[index];
      if (!term || term === args[index]) return true;
      const id = this.#internComputed(term, frame.rule);
      if (!step.known[index] && step.slots.indexOf(slot) === index) frame.bindings[slot] = id;
      return frame.bindings[slot] === id;
    });
  }

  #internComputed(term: GroundTerm, { source }: CompiledRule): Id {
    checkLength(term, source);
    const before = this.dictionary.size;
    const id = this.dictionary.intern(term);
    this.valuesComputed += this.dictionary.size - before;
    if (this.valuesComputed > this.maxValues) {
      throw runaway(source, `rules have computed more than ${this.maxValues} new values`, '--max-values');
    }
    return id;
  }
}
