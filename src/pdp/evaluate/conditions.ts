import { getOrCreate } from '../../base/collections.js';
import { NONE } from '../../native/dictionary.js';
import type { Condition } from '../../policy/csl/ast.js';
import type { Knowledge } from '../context/knowledge.js';
import type { Situation } from '../request/situation.js';
import { comparisons, type PairTest, relatedAs } from './comparison.js';
import type { OperandCompiler, Values } from './operands.js';
import { and, FALSE, not, or, TRUE, type Truth, UNKNOWN } from './truth.js';

export type Test = (situation: Situation) => Truth;

const ALWAYS: Test = () => TRUE;

/** Compiles conditions to closures. `rules/conditions.n3` says the same in N3. */
export class ConditionCompiler {
  readonly #comparisons: ReturnType<typeof comparisons>;
  readonly #compiled = new Map<Condition, Test>();

  constructor(
    private readonly knowledge: Knowledge,
    readonly operands: OperandCompiler,
  ) {
    this.#comparisons = comparisons(knowledge);
  }

  /** A policy's condition. Policies that share one share its closure. */
  compileShared(condition: Condition | undefined): Test {
    return condition ? getOrCreate(this.#compiled, condition, () => this.compile(condition)) : ALWAYS;
  }

  compile(condition: Condition): Test {
    const { operands } = this;
    const equals = this.#comparisons['='];
    switch (condition.kind) {
      case 'and':
        return all(condition.operands.map((part) => this.compile(part)));
      case 'or':
        return any(condition.operands.map((part) => this.compile(part)));
      case 'not':
        return negated(this.compile(condition.operand));
      case 'compare': {
        const [left, right] = [operands.compile(condition.left), operands.compile(condition.right)];
        if (condition.comparator === '!=') return negated(anyPair(left, right, equals));
        return anyPair(left, right, this.#comparisons[condition.comparator]);
      }
      case 'in': {
        const left = operands.compile(condition.left);
        return any(condition.options.map((option) => anyPair(left, operands.compile(option), equals)));
      }
      case 'containsAll':
        return containsAll(operands.compile(condition.left), operands.compile(condition.right), equals);
      case 'has':
        return has(operands.compile(condition.operand));
      case 'relation': {
        const { dictionary } = this.knowledge;
        const property = this.knowledge.idOf(condition.property);
        return anyPair(operands.compile(condition.left), operands.compile(condition.right), (a, b, facts) => {
          if (a === NONE || b === NONE) return UNKNOWN;
          return relatedAs(a, property, b, facts, dictionary) === NONE ? FALSE : TRUE;
        });
      }
    }
  }
}

function all(parts: readonly Test[]): Test {
  return (situation) => {
    let truth: Truth = TRUE;
    for (const part of parts) {
      truth = and(truth, part(situation));
      if (truth === FALSE) break;
    }
    return truth;
  };
}

function any(parts: readonly Test[]): Test {
  return (situation) => {
    let truth: Truth = FALSE;
    for (const part of parts) {
      truth = or(truth, part(situation));
      if (truth === TRUE) break;
    }
    return truth;
  };
}

function negated(test: Test): Test {
  return (situation) => not(test(situation));
}

function has(values: Values): Test {
  return (situation) => (values(situation).some((value) => value !== NONE) ? TRUE : FALSE);
}

function anyPair(left: Values, right: Values, test: PairTest): Test {
  return (situation) => {
    const rights = right(situation);
    let truth: Truth = FALSE;
    for (const a of left(situation)) {
      for (const b of rights) {
        truth = or(truth, test(a, b, situation.facts));
        if (truth === TRUE) return TRUE;
      }
    }
    return truth;
  };
}

function containsAll(left: Values, right: Values, equals: PairTest): Test {
  return (situation) => {
    const lefts = left(situation);
    let truth: Truth = TRUE;
    for (const b of right(situation)) {
      const isContained = lefts.reduce<Truth>((found, a) => or(found, equals(a, b, situation.facts)), FALSE);
      truth = and(truth, isContained);
    }
    return truth;
  };
}
