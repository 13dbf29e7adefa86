import { createContext, Script } from 'node:vm';
import { type Circuit, OFF, ON, type Wire } from './circuit.js';
import { MiniSat } from './minisat.js';

/** Which inputs are on. */
export type Assignment = (input: Wire) => boolean;

/** The solver ran out of time or memory. */
export class GaveUp extends Error {}

/** So few inputs cannot keep MiniSat busy, and a watchdog would cost more than the solving. */
const HARMLESS_INPUTS = 100;

const CALL_SOLVE = new Script('solve()');

export class SatSolver {
  #minisat: MiniSat | undefined;
  readonly #watched = createContext({});

  /**
   * Inputs that turn the goal on, if there are any. `deadline` is on the clock of `performance.now`.
   * @throws GaveUp
   */
  solve(circuit: Circuit, goal: Wire, deadline: number): Assignment | undefined {
    if (goal === OFF) return undefined;
    if (goal === ON) return () => false;
    this.#minisat ??= new MiniSat();
    const minisat = this.#minisat;
    const solve = (): Assignment | undefined => {
      const { clauses, variables } = toClauses(circuit, goal);
      const isTrue = minisat.solve(clauses);
      if (!isTrue) return undefined;
      const on = new Set([ON]);
      for (const [wire, variable] of variables) if (isTrue(variable)) on.add(wire);
      return (input) => on.has(input);
    };
    if (circuit.inputCount <= HARMLESS_INPUTS) return solve();
    try {
      // MiniSat has no time limit of its own, and only this can interrupt synchronous code.
      const timeout = Math.min(2 ** 31, Math.max(1, Math.ceil(deadline - performance.now())));
      return CALL_SOLVE.runInContext(Object.assign(this.#watched, { solve }), { timeout });
    } catch (cause) {
      this.#minisat = undefined;
      throw new GaveUp('the solver stopped', { cause });
    }
  }
}

/** Plaisted and Greenbaum's encoding: a gate's variable implies the gate, and no more. */
function toClauses({ gates }: Circuit, goal: Wire): { clauses: number[]; variables: Map<Wire, number> } {
  const variables = new Map<Wire, number>();
  const pending: Wire[] = [];
  const literal = (wire: Wire): number => {
    const isInput = gates[Math.abs(wire)] === undefined;
    const key = isInput ? Math.abs(wire) : wire;
    let variable = variables.get(key);
    if (variable === undefined) {
      variable = variables.size + 1;
      variables.set(key, variable);
      if (!isInput) pending.push(wire);
    }
    return isInput ? Math.sign(wire) * variable : variable;
  };
  const clauses = [literal(goal), 0];
  for (const wire of pending) {
    const [gate, joined] = [literal(wire), gates[Math.abs(wire)] ?? []];
    if (wire > 0) {
      for (const each of joined) clauses.push(-gate, literal(each), 0);
    } else {
      for (const each of joined) clauses.push(literal(-each));
      clauses.push(-gate, 0);
    }
  }
  return { clauses, variables };
}
