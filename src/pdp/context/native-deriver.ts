import { InconsistencyError } from '../../base/problem.js';
import { compileRule } from '../../native/compile.js';
import { Constraints, type Findings } from '../../native/constraints.js';
import type { Triple } from '../../native/dictionary.js';
import { Program } from '../../native/program.js';
import { type Proof, ProofLog } from '../../native/proof.js';
import { Solver } from '../../native/solver.js';
import type { Store } from '../../native/store.js';
import { AS_STORED, type World } from '../../native/world.js';
import { describeClash } from '../../rules/clashes.js';
import type { Rule } from '../../rules/rule.js';
import { owlRulesForQuestions } from './closed-schema.js';
import { type Deriver, Objections } from './deriver.js';
import { factsOf, type Knowledge } from './knowledge.js';

export function programFor(knowledge: Knowledge, schema: Store, rules: readonly Rule[]): Program {
  const { dictionary } = knowledge;
  const sources = {
    dictionary,
    schema,
    rules: rules.map((rule) => compileRule(rule, dictionary)),
    relation: knowledge.relation.bind(knowledge),
    predicates: knowledge.predicates.bind(knowledge),
  };
  return new Program(sources, true);
}

/** Derives context on demand, from the question backwards. Nothing derived outlives a decision, so none goes stale. */
export class NativeDeriver implements Deriver {
  readonly isTransparent = true;
  readonly program: Program;
  readonly hasAliases: boolean;
  /** The equalities that the files state or entail. */
  readonly equalities: readonly Triple[];
  readonly alwaysReads: Deriver['alwaysReads'];
  readonly #solver: Solver;
  readonly #constraints: Constraints;
  readonly #objections: Objections;
  #world: World = AS_STORED;
  #stepByStep: Program | undefined;
  /** The stretch of time in which the shifts are known to clash with no stored fact. */
  #soundShifts = { from: 0, until: 0 };

  /** `withoutAliases` is the program to try first. */
  constructor(
    private readonly knowledge: Knowledge,
    withoutAliases: Program,
    private readonly maxValues: number,
  ) {
    // Loading looks at all the data at once, where a decision looks at a few facts.
    const forLoading = { maxValues: Math.max(maxValues, 1_000_000) };
    const survey = (program: Program): Findings => new Constraints(program).checkAll(new Solver(program, forLoading));
    let findings = survey(withoutAliases);
    this.hasAliases = findings.equalities.length > 0;
    this.program = withoutAliases;
    if (this.hasAliases) {
      const rules = [...owlRulesForQuestions(true, knowledge.rules.rules), ...knowledge.rules.rules];
      this.program = programFor(knowledge, withoutAliases.sources.schema, rules);
      findings = survey(this.program);
    }
    if (findings.clashes.length > 0) {
      throw new InconsistencyError(findings.clashes.map((clash) => describeClash(clash, knowledge.prefixes)));
    }
    this.equalities = findings.equalities;
    this.#solver = new Solver(this.program, { maxValues });
    this.#constraints = new Constraints(this.program);
    this.#objections = new Objections(knowledge, findings.equalities);
    const { time, isActive } = knowledge.terms;
    this.alwaysReads = { time: this.#constraints.dependOn(time), shifts: this.#constraints.dependOn(isActive) };
  }

  enter(world: World): Solver {
    this.#world = world;
    return this.#solver.enter(world);
  }

  objection(added?: readonly Triple[]): string | undefined {
    if (!added) return this.#objections.to(this.#constraints.checkAll(this.#solver));
    const facts = this.alwaysReads.time ? [...added, ...factsOf(this.knowledge.clock.time)] : added;
    return (this.alwaysReads.shifts ? this.#objectionToShifts() : undefined) ?? this.#objectionTo(facts);
  }

  distrust(): void {
    this.#soundShifts = { from: 0, until: 0 };
  }

  /** Following a shift to everyone who works it is slow, so it is done once for each stretch between changes. */
  #objectionToShifts(): string | undefined {
    const { clock } = this.knowledge;
    if (clock.instant >= this.#soundShifts.from && clock.instant < this.#soundShifts.until) return undefined;
    this.#solver.enter(AS_STORED);
    const objection = this.#objectionTo([...factsOf(clock.isActive)]);
    if (!objection) this.#soundShifts = { from: clock.instant, until: clock.nextChange() };
    this.#solver.enter(this.#world);
    return objection;
  }

  #objectionTo(added: readonly Triple[]): string | undefined {
    return added.length > 0 ? this.#objections.to(this.#constraints.checkAdded(this.#solver, added)) : undefined;
  }

  prove(world: World, fact: Triple): Proof {
    this.#stepByStep ??= new Program(this.program.sources, false);
    const log = new ProofLog(this.knowledge.dictionary);
    const solver = new Solver(this.#stepByStep, { maxValues: this.maxValues, onDerived: log.record }).enter(world);
    solver.holds(fact.subject, fact.predicate, fact.object);
    return log.prove(fact, ({ subject, predicate, object }) => solver.stored(subject, predicate).includes(object));
  }
}
