import { type Bindings, type CompiledRule, type Slot, unify } from './compile.js';
import { type Id, NONE, type Triple } from './dictionary.js';
import { type Frame, Join } from './join.js';
import { type MatchStep, type Plan, planFor } from './plan.js';
import type { Definition, Derivation, Program } from './program.js';
import type { Relation } from './store.js';
import { type GoalFrame, goalHash, Table } from './table.js';
import { AS_STORED, type World } from './world.js';

export interface SolverOptions {
  readonly maxValues: number;
  /** Told of each answer that a rule adds to a table, with the match. The frame is reused. */
  onDerived?(fact: Triple, frame: Frame): void;
}

/** Deeper questions wait on the agenda, so that a long chain of facts cannot overflow the stack. */
const MAX_DEPTH = 64;

/**
 * Answers questions by running rules backwards from them, so that only the facts which matter are ever derived.
 * Each question is worked out once, in a table. A rule that meets an unfinished table leaves a consumer there, and is
 * resumed with each later answer: recursion of any shape ends, with all the answers.
 */
export class Solver extends Join<GoalFrame> {
  readonly #options: SolverOptions;
  readonly #tables = new Map<number, Table>();
  #agenda: (() => void)[] = [];
  #unfinished: Table[] = [];
  #world: World = AS_STORED;
  #depth = 0;
  /** Counts the work put off. A table is complete if none was put off while it was being filled. */
  #postponed = 0;

  constructor(
    readonly program: Program,
    options: SolverOptions,
  ) {
    super(program.sources.dictionary, options.maxValues);
    this.#options = options;
  }

  /** Forgets all answers, and takes further questions to be about this world. */
  enter(world: World): this {
    this.#world = world;
    if (this.#tables.size === 0 && this.valuesComputed === 0) return this;
    this.#tables.clear();
    this.#agenda = [];
    this.#unfinished = [];
    this.#depth = 0;
    this.valuesComputed = 0;
    return this;
  }

  objects(subject: Id, predicate: Id): readonly Id[] {
    const definition = this.program.property(predicate);
    const { plain } = definition;
    return plain ? this.#world(plain).objects(subject) : this.#ask(definition, subject, NONE).objects;
  }

  subjects(predicate: Id, object: Id): readonly Id[] {
    const definition = this.program.definition(predicate, object);
    const { plain } = definition;
    return plain ? this.#world(plain).subjects(object) : this.#ask(definition, NONE, object).subjects;
  }

  holds(subject: Id, predicate: Id, object: Id): boolean {
    const definition = this.program.definition(predicate, object);
    if (this.#isStored(definition, subject, object)) return true;
    return needsRules(definition, this.program) && this.#ask(definition, subject, object).subjects.length > 0;
  }

  /** All the facts with this predicate. */
  facts(predicate: Id): Triple[] {
    const { subjects, objects } = this.#ask(this.program.property(predicate), NONE, NONE);
    return subjects.map((subject, index) => ({ subject, predicate, object: objects[index] ?? NONE }));
  }

  /** What is stored for this subject and predicate, before any rule. */
  stored(subject: Id, predicate: Id): readonly Id[] {
    return this.#world(this.program.sources.relation(predicate)).objects(subject);
  }

  /** Reports each match of the rest of a rule. With `fact`, the plan's first step matches that fact alone. */
  solve(rule: CompiledRule, bindings: Bindings, plan: Plan, onMatch: (match: Frame) => void, fact?: Triple): void {
    const frame = { rule, bindings, target: onMatch, subjectSlot: 0, objectSlot: 0, wanted: undefined };
    if (fact && plan && !plan.builtin) this.accept(plan, frame, fact.subject, fact.predicate, fact.object);
    else this.advance(plan, frame);
    this.#finish();
  }

  protected match(step: MatchStep, frame: GoalFrame): void {
    if (!step.bindsPredicate) this.#matchPredicate(step, frame, frame.bindings[step.predicate] ?? NONE);
    else for (const predicate of this.program.predicates()) this.#matchPredicate(step, frame, predicate);
  }

  #matchPredicate(step: MatchStep, frame: GoalFrame, predicate: Id): void {
    if (frame.target instanceof Table && frame.target.isComplete) return;
    const subject = step.bindsSubject ? NONE : (frame.bindings[step.subject] ?? NONE);
    const object = step.bindsObject ? NONE : (frame.bindings[step.object] ?? NONE);
    const definition = this.program.definition(predicate, object);
    if (definition.plain) {
      const ofClass = subject === NONE && object !== NONE && this.#classWanted(step.subject, step, frame);
      if (ofClass) {
        const candidates = this.program.members.candidates(this.#world, definition.plain, object, ofClass);
        for (const found of candidates) this.accept(step, frame, found, predicate, object);
      } else {
        this.scan(this.#world(definition.plain), step, frame);
      }
    } else if (subject !== NONE && object !== NONE && this.#isStored(definition, subject, object)) {
      this.accept(step, frame, subject, predicate, object);
    } else if ((subject === NONE) !== (object === NONE) && this.#canInline(definition)) {
      this.#inline(definition, subject, object, step, frame);
    } else if (subject === NONE || object === NONE || needsRules(definition, this.program)) {
      this.#consume(this.#table(definition, subject, object), step, frame);
    }
  }

  /** A class of stated members, if whatever the step finds for this slot is of no use outside it. */
  #classWanted(slot: Slot, { laterClass }: MatchStep, { bindings, wanted }: GoalFrame): Definition | undefined {
    if (laterClass === undefined) return wanted?.slot === slot ? wanted.ofClass : undefined;
    const ofClass = this.program.class(bindings[laterClass] ?? NONE);
    return ofClass.derivations.length === 0 ? ofClass : undefined;
  }

  /** A proof needs every derived fact to pass through a table. */
  #canInline(definition: Definition): boolean {
    return definition.type === NONE && !this.#options.onDerived && this.program.readsOnlyStored(definition);
  }

  /** Hands the answers of a shallow definition straight on. With many answers, a table costs more than it saves. */
  #inline(definition: Definition, subject: Id, object: Id, step: MatchStep, frame: GoalFrame): void {
    const { predicate } = definition;
    for (const stored of definition.stored) {
      const relation = this.#world(stored);
      if (object === NONE)
        for (const found of relation.objects(subject)) this.accept(step, frame, subject, predicate, found);
      else for (const found of relation.subjects(object)) this.accept(step, frame, found, predicate, object);
    }
    const open = object === NONE ? 'object' : 'subject';
    const ofClass = this.#classWanted(step[open], step, frame);
    for (const derivation of definition.derivations) {
      const { head } = derivation;
      const handOn = ({ bindings }: Frame): void =>
        this.accept(step, frame, bindings[head.subject] ?? NONE, predicate, bindings[head.object] ?? NONE);
      this.#derive(derivation, subject, object, handOn, ofClass && { slot: head[open], ofClass });
    }
  }

  #consume(table: Table, step: MatchStep, frame: GoalFrame): void {
    if (!table.isComplete) {
      table.consumers ??= [];
      table.consumers.push({ step, frame: { ...frame, bindings: frame.bindings.slice() } });
      this.#postponed++;
    }
    const { subjects, objects, definition } = table;
    for (let index = 0, count = subjects.length; index < count; index++) {
      this.accept(step, frame, subjects[index] ?? NONE, definition.predicate, objects[index] ?? NONE);
    }
  }

  protected conclude(frame: GoalFrame): void {
    const { target, bindings } = frame;
    if (!(target instanceof Table)) {
      target(frame);
      return;
    }
    const { predicate, type } = target.definition;
    const subject = bindings[frame.subjectSlot] ?? NONE;
    const object = type || (bindings[frame.objectSlot] ?? NONE);
    if (this.#answer(target, subject, object)) this.#options.onDerived?.({ subject, predicate, object }, frame);
  }

  #answer(table: Table, subject: Id, object: Id): boolean {
    if (!table.add(subject, object)) return false;
    if (!table.consumers) return true;
    for (const { step, frame } of table.consumers) {
      this.#agenda.push(() => this.accept(step, frame, subject, table.definition.predicate, object));
    }
    return true;
  }

  #ask(definition: Definition, subject: Id, object: Id): Table {
    const table = this.#table(definition, subject, object);
    this.#finish();
    return table;
  }

  #finish(): void {
    for (let task = this.#agenda.pop(); task; task = this.#agenda.pop()) task();
    for (let table = this.#unfinished.pop(); table; table = this.#unfinished.pop()) table.isComplete = true;
  }

  #table(definition: Definition, subject: Id, object: Id): Table {
    const hash = goalHash(definition, subject, object);
    const first = this.#tables.get(hash);
    for (let known = first; known; known = known.sibling) {
      if (known.definition === definition && known.subject === subject && known.object === object) return known;
    }
    const table = new Table(definition, subject, object, first);
    this.#tables.set(hash, table);
    const postponedBefore = this.#postponed;
    if (this.#depth < MAX_DEPTH) {
      this.#fill(table);
    } else {
      this.#agenda.push(() => this.#fill(table));
      this.#postponed++;
    }
    if (this.#postponed === postponedBefore) table.isComplete = true;
    else this.#unfinished.push(table);
    return table;
  }

  #fill(table: Table): void {
    const { definition, subject, object } = table;
    if (subject !== NONE && object !== NONE) {
      // Callers have looked in the store already, as that needs no table.
      if (definition.predicate === this.program.sameAs && subject === object) this.#answer(table, subject, object);
    } else {
      for (const relation of definition.stored) this.#copyStored(table, this.#world(relation));
      const itself = definition.predicate === this.program.sameAs ? subject || object : NONE;
      if (itself !== NONE) this.#answer(table, itself, itself);
    }
    this.#depth++;
    for (const derivation of definition.derivations) {
      if (!table.isComplete) this.#derive(derivation, subject, definition.type === NONE ? object : NONE, table);
    }
    this.#depth--;
  }

  #copyStored(table: Table, relation: Relation): void {
    const { definition, subject, object } = table;
    if (object === NONE) {
      for (const each of subject === NONE ? relation.allSubjects() : [subject]) {
        for (const found of relation.objects(each)) this.#answer(table, each, found);
      }
    } else {
      for (const each of definition.type === NONE ? [object] : definition.storedTypes) {
        for (const found of relation.subjects(each)) this.#answer(table, found, object);
      }
    }
  }

  #derive(
    derivation: Derivation,
    subject: Id,
    object: Id,
    target: GoalFrame['target'],
    wanted?: GoalFrame['wanted'],
  ): void {
    const { rule, head, plans } = derivation;
    const bindings = derivation.bindings.slice();
    if (!unify(bindings, head.subject, subject) || !unify(bindings, head.object, object)) return;
    const given = (subject === NONE ? 0 : 1) + (object === NONE ? 0 : 2);
    if (plans[given] === null) plans[given] = planFor(rule, derivation.atoms, bindings);
    const frame = { rule, bindings, target, subjectSlot: head.subject, objectSlot: head.object, wanted };
    this.advance(plans[given] ?? undefined, frame);
  }

  #isStored({ stored, type, storedTypes }: Definition, subject: Id, object: Id): boolean {
    for (const each of stored) {
      const relation = this.#world(each);
      if (type === NONE) {
        if (relation.has(subject, object)) return true;
      } else {
        for (const stated of relation.objects(subject)) if (storedTypes.has(stated)) return true;
      }
    }
    return false;
  }
}

function needsRules({ derivations, predicate }: Definition, program: Program): boolean {
  return derivations.length > 0 || predicate === program.sameAs;
}
