import instantiate from 'logic-solver/minisat.js';

/** One MiniSat instance, which answers one question after another. */
export class MiniSat {
  readonly #native = instantiate();
  #variables = 0;
  #retired = 0;

  constructor() {
    this.#native._createTheSolver();
  }

  get variableCount(): number {
    return this.#variables;
  }

  newVariable(): number {
    return ++this.#variables;
  }

  /**
   * The variables that are true in a solution where `assumed` is. Each clause ends with a 0, and must hold when all
   * variables are false: they are made so afterwards, which keeps the search of later questions away from them.
   */
  solve(clauses: readonly number[], assumed: number): Set<number> | undefined {
    const native = this.#native;
    const address = native._malloc(4 * clauses.length);
    if (address === 0) throw new RangeError('MiniSat is out of memory');
    native.HEAP32.set(clauses, address / 4);
    for (let start = 0; start < clauses.length; start = clauses.indexOf(0, start) + 1) {
      native._addClause(address + 4 * start);
    }
    native._free(address);

    const solution = native._solveAssuming(assumed) ? new Set<number>() : undefined;
    const values = native._getSolution() - 1;
    while (this.#retired < this.#variables) {
      const variable = ++this.#retired;
      if (solution && native.HEAP8[values + variable] === 0) solution.add(variable);
      native._retireVar(variable);
    }
    return solution;
  }
}
