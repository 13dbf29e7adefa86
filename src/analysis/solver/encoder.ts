import { getOrCreate } from '../../base/collections.js';
import { FALSE, TRUE, UNKNOWN } from '../../pdp/evaluate/truth.js';
import type { Comparator, Condition, Operand, SimpleCondition } from '../../policy/csl/ast.js';
import { type Candidate, compare } from './candidate.js';
import type { Circuit, Wire } from './circuit.js';
import { pathOfRelation } from './clusters.js';
import type { ContextModel, Slot } from './context-model.js';
import { GaveUp } from './sat.js';

/** A condition's three truth values on two wires. With neither on, it is unknown. */
interface Rails {
  readonly isTrue: Wire;
  readonly isFalse: Wire;
}

/** Says in a circuit what `src/pdp/evaluate/conditions.ts` computes. */
export class Encoder {
  readonly #circuit: Circuit;
  readonly #encoded = new Map<unknown, Rails>();

  constructor(
    private readonly model: ContextModel,
    /** Equal for tests that are written alike. */
    private readonly identify: (test: SimpleCondition) => unknown,
    private readonly deadline: number,
  ) {
    this.#circuit = model.circuit;
  }

  encode(condition: Condition): Rails {
    if (condition.kind === 'not') return negated(this.encode(condition.operand));
    if (!('operands' in condition)) {
      return getOrCreate(this.#encoded, this.identify(condition), () => this.#encodeTest(condition));
    }
    const parts = condition.operands.map((part) => this.encode(part));
    return condition.kind === 'or' ? this.#any(parts) : negated(this.#any(parts.map(negated)));
  }

  #encodeTest(test: SimpleCondition): Rails {
    const { model } = this;
    switch (test.kind) {
      case 'compare':
        if (test.comparator === '!=') return negated(this.#anyPair(test.left, '=', test.right));
        return this.#anyPair(test.left, test.comparator, test.right);
      case 'in':
        return this.#any(test.options.map((option) => this.#anyPair(test.left, '=', option)));
      case 'containsAll':
        return this.#containsAll(model.slot(test.left), model.slot(test.right));
      case 'has': {
        const isTrue = this.#hasValue(model.slot(test.operand), () => true);
        return { isTrue, isFalse: -isTrue };
      }
      case 'relation':
        return this.#relation(test.left, test.property, test.right);
    }
  }

  #any(parts: readonly Rails[]): Rails {
    return {
      isTrue: this.#circuit.or(parts.map(({ isTrue }) => isTrue)),
      isFalse: this.#circuit.and(parts.map(({ isFalse }) => isFalse)),
    };
  }

  #anyPair(leftOperand: Operand, comparator: Exclude<Comparator, '!='>, rightOperand: Operand): Rails {
    const circuit = this.#circuit;
    const [left, right] = [this.model.slot(leftOperand), this.model.slot(rightOperand)];
    const somePair = (truth: number): Wire =>
      this.#forSome(right, (b) => this.#hasValue(left, (a) => compare(a, comparator, b) === truth));
    const isTrue = somePair(TRUE);
    return { isTrue, isFalse: -circuit.or([isTrue, somePair(UNKNOWN), left.missing, right.missing]) };
  }

  #containsAll(left: Slot, right: Slot): Rails {
    const circuit = this.#circuit;
    const someIsNotShown = this.#forSome(right, (b) => -this.#hasValue(left, (a) => compare(a, '=', b) === TRUE));
    const someIsAbsent = this.#forSome(right, (b) => -this.#hasValue(left, (a) => compare(a, '=', b) !== FALSE));
    return {
      isTrue: circuit.and([-someIsNotShown, -right.missing]),
      isFalse: circuit.and([someIsAbsent, -left.missing]),
    };
  }

  #relation(leftOperand: Operand, property: string, rightOperand: Operand): Rails {
    const circuit = this.#circuit;
    const [left, right] = [this.model.slot(leftOperand), this.model.slot(rightOperand)];
    const path = pathOfRelation(leftOperand, property);
    const isTrue = this.#forSome(right, (b) => {
      if (!path) return circuit.input();
      const isEqual = (a: Candidate): boolean => a.value.kind === b.value.kind && compare(a, '=', b) !== FALSE;
      return this.#hasValue(this.model.slot(path), isEqual);
    });
    return { isTrue, isFalse: -circuit.or([isTrue, left.missing, right.missing]) };
  }

  #hasValue({ values }: Slot, fits: (candidate: Candidate) => boolean): Wire {
    const wires: Wire[] = [];
    for (const [candidate, wire] of values) if (fits(candidate)) wires.push(wire);
    return this.#circuit.or(wires);
  }

  #forSome({ values }: Slot, holds: (candidate: Candidate) => Wire): Wire {
    const wires: Wire[] = [];
    for (const [candidate, wire] of values) {
      if (performance.now() > this.deadline) throw new GaveUp('the question is too large');
      wires.push(this.#circuit.and([wire, holds(candidate)]));
    }
    return this.#circuit.or(wires);
  }
}

function negated({ isTrue, isFalse }: Rails): Rails {
  return { isTrue: isFalse, isFalse: isTrue };
}
