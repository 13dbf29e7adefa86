import { runInNewContext } from 'node:vm';
import MiniSat from 'logic-solver/minisat_wrapper.js';
import { type Circuit, OFF, ON, type Wire } from './circuit.js';

/** Which inputs are on. */
export type Assignment = (input: Wire) => boolean;

/** The solver ran out of time or memory. */
export class GaveUp extends Error {}

/** Questions share an instance, which is slow to start, until their leftovers slow it down more. */
const VARIABLES_PER_INSTANCE = 4000;
/** So few inputs cannot keep MiniSat busy, and a watchdog would cost more than the solving. */
const HARMLESS_INPUTS = 100;

export class SatSolver {
  #minisat: MiniSat | undefined;
  #variables = 0;

  /**
   * Inputs that turn the goal on, if there are any. `deadline` is on the clock of `performance.now`.
   * @throws GaveUp
   */
  solve(circuit: Circuit, goal: Wire, deadline: number): Assignment | undefined {
    if (goal === OFF) return undefined;
    if (goal === ON) return () => false;
    if (!this.#minisat || this.#variables > VARIABLES_PER_INSTANCE) {
      this.#minisat = new MiniSat();
      this.#variables = 0;
    }
    const minisat = this.#minisat;
    const solve = (): Assignment | undefined => {
      const { root, variables } = this.#addClauses(minisat, circuit, goal);
      if (!minisat.solveAssuming(root)) return undefined;
      const solution = minisat.getSolution();
      return (input) => input === ON || solution[variables.get(input) ?? 0] === true;
    };
    if (circuit.inputCount <= HARMLESS_INPUTS) return solve();
    try {
      // MiniSat has no time limit of its own, and only this can interrupt synchronous code.
      const timeout = Math.min(2 ** 31, Math.max(1, Math.ceil(deadline - performance.now())));
      return runInNewContext('solve()', { solve }, { timeout });
    } catch (cause) {
      this.#minisat = undefined;
      throw new GaveUp('the solver stopped', { cause });
    }
  }

  /**
   * Plaisted and Greenbaum's encoding: a gate's variable implies the gate, and no more. Every clause can thus be
   * satisfied by turning gates off, so that one question's clauses never constrain the next.
   */
  #addClauses(minisat: MiniSat, { gates }: Circuit, goal: Wire): { root: number; variables: Map<Wire, number> } {
    const variables = new Map<Wire, number>();
    const pending: Wire[] = [];
    const literal = (wire: Wire): number => {
      const isInput = gates[Math.abs(wire)] === undefined;
      const key = isInput ? Math.abs(wire) : wire;
      let variable = variables.get(key);
      if (variable === undefined) {
        variable = ++this.#variables;
        variables.set(key, variable);
        if (!isInput) pending.push(wire);
      }
      return isInput ? Math.sign(wire) * variable : variable;
    };
    const root = ++this.#variables;
    minisat.addClause([-root, literal(goal)]);
    for (const wire of pending) {
      const joined = gates[Math.abs(wire)] ?? [];
      if (wire > 0) for (const each of joined) minisat.addClause([-literal(wire), literal(each)]);
      else minisat.addClause([-literal(wire), ...joined.map((each) => literal(-each))]);
    }
    return { root, variables };
  }
}
