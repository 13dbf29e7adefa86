/** The MiniSat build inside logic-solver. Its JavaScript layers are passed over: they cost more than the solving. */
declare module 'logic-solver/minisat.js' {
  /** Variables count from 1, and addresses are those of bytes in the instance's own heap. */
  export interface Instance {
    readonly HEAP8: Int8Array;
    readonly HEAP32: Int32Array;
    readonly Runtime: { stackSave(): number };
    print(text: string): void;
    printErr(text: string): void;
    /** Throws if there is no room. */
    _malloc(bytes: number): number;
    _free(address: number): void;
    _createTheSolver(): void;
    /** Takes 32-bit literals, ended by 0. */
    _addClause(address: number): number;
    _solve(): number;
    /** The address of a byte for each variable, which is 0 for true. */
    _getSolution(): number;
  }

  export default function instantiate(): Instance;
}
