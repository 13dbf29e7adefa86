import { type Id, NONE, type Triple } from '../../native/dictionary.js';
import type { Proof } from '../../native/proof.js';
import type { Condition, Path, SimpleCondition } from '../../policy/csl/ast.js';
import { printCondition, printOperand } from '../../policy/csl/print.js';
import type { ConditionNames } from '../../policy/csl/scope.js';
import { operandsOf } from '../../policy/csl/walk.js';
import type { Deriver } from '../context/deriver.js';
import type { Knowledge } from '../context/knowledge.js';
import { relatedAs } from '../evaluate/comparison.js';
import type { ConditionCompiler } from '../evaluate/conditions.js';
import { FALSE, TRUE, type Truth } from '../evaluate/truth.js';
import type { Situation } from '../request/situation.js';
import type { ConditionExplanation, FactExplanation, OperandExplanation, TruthName } from './explanation.js';

/** An attribute may have thousands of values, and each proof is a search. */
const MAX_FACTS = 10;

export function truthName(truth: Truth): TruthName {
  return truth === TRUE ? 'true' : truth === FALSE ? 'false' : 'unknown';
}

/** Explains conditions in one situation. Every truth value comes from the closures that decide. */
export class ConditionExplainer {
  readonly #names: ConditionNames;

  constructor(
    private readonly knowledge: Knowledge,
    private readonly compiler: ConditionCompiler,
    private readonly deriver: Deriver,
    private readonly situation: Situation,
  ) {
    this.#names = { prefixes: knowledge.prefixes, properties: knowledge.policies.properties };
  }

  explain(condition: Condition): ConditionExplanation {
    const text = printCondition(condition, this.#names);
    const truth = truthName(this.compiler.compile(condition)(this.situation));
    if (condition.kind === 'not' || 'operands' in condition) {
      const parts = (condition.kind === 'not' ? [condition.operand] : condition.operands).map((p) => this.explain(p));
      return { text, truth, connective: condition.kind, parts, operands: [], facts: [] };
    }
    const paths = operandsOf(condition).filter((operand) => operand.kind === 'path');
    const walks = paths.map((path) => this.#walk(path));
    const facts = [...this.#links(condition), ...walks.flatMap((walk) => walk.facts)].slice(0, MAX_FACTS);
    const operands = walks.map((walk) => walk.operand);
    return { text, truth, parts: [], operands, facts: facts.map((fact) => this.explainFact(fact)) };
  }

  explainFact(fact: Triple): FactExplanation {
    return this.#describe(this.deriver.prove(this.situation.world, fact));
  }

  #walk(path: Path): { operand: OperandExplanation; facts: Triple[] } {
    const { situation, knowledge } = this;
    const upTo = (steps: number): string =>
      printOperand({ ...path, properties: path.properties.slice(0, steps) }, this.#names);
    let values: Id[] = [this.compiler.operands.entity(path.entity)(situation)].filter((id) => id !== NONE);
    let missing = values.length === 0 ? upTo(0) : undefined;
    let facts: Triple[] = [];
    for (const [index, iri] of path.properties.entries()) {
      const predicate = knowledge.idOf(iri);
      const step = values.flatMap((subject) => {
        const objects = situation.facts.objects(subject, predicate);
        if (objects.length === 0) missing ??= upTo(index + 1);
        return objects.map((object) => ({ subject, predicate, object }));
      });
      facts = facts.concat(step);
      values = [...new Set(step.map(({ object }) => object))];
    }
    const shown = values.map((id) => knowledge.show(id)).sort();
    return { operand: { operand: upTo(path.properties.length), values: shown, ...(missing && { missing }) }, facts };
  }

  /** The facts that make a relation hold. */
  #links(condition: SimpleCondition): Triple[] {
    if (condition.kind !== 'relation') return [];
    const { situation, compiler } = this;
    const predicate = this.knowledge.idOf(condition.property);
    const [subjects = [], objects = []] = operandsOf(condition).map((operand) =>
      compiler.operands
        .compile(operand)(situation)
        .filter((id) => id !== NONE),
    );
    return subjects.flatMap((subject) =>
      objects
        .map((object) => relatedAs(subject, predicate, object, situation.facts, this.knowledge.dictionary))
        .filter((object) => object !== NONE)
        .map((object) => ({ subject, predicate, object })),
    );
  }

  #describe({ fact, rule, premises }: Proof): FactExplanation {
    const { knowledge } = this;
    return {
      subject: knowledge.show(fact.subject),
      predicate: fact.predicate === knowledge.terms.type ? 'a' : knowledge.show(fact.predicate),
      object: knowledge.show(fact.object),
      source: rule ? 'derived' : this.#sourceOf(fact),
      ...(rule && { rule: rule.name }),
      premises: premises.map((premise) => this.#describe(premise)),
    };
  }

  #sourceOf({ subject, predicate, object }: Triple): FactExplanation['source'] {
    const { terms } = this.knowledge;
    const stored = this.knowledge.relation(predicate);
    if (!this.situation.world(stored).has(subject, object)) return 'derived';
    if (predicate === terms.isActive || predicate === terms.time) return 'clock';
    return stored.has(subject, object) ? 'stated' : 'request';
  }
}
