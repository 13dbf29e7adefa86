/** The MiniSat build inside logic-solver. Its formula layer is passed over: it costs more than the solving. */
declare module 'logic-solver/minisat_wrapper.js' {
  export default class MiniSat {
    ensureVar(variable: number): void;
    addClause(literals: readonly number[]): boolean;
    solveAssuming(variable: number): boolean;
    /** By variable, counting from 1. */
    getSolution(): boolean[];
  }
}
