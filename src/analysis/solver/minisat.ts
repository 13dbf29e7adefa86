import instantiate from 'logic-solver/minisat.js';

/** Emscripten lays memory out as static data, a stack of this size, and then the heap. */
const STACK_SIZE = 5 * 2 ** 20;
/** Covers the allocator's note at the start of the free space. */
const MARGIN = 4096;

/**
 * MiniSat, which starts each question with no clauses. It cannot drop any, and an instance takes far longer to start
 * than most questions to answer, so its memory is put back as it was at the start.
 */
export class MiniSat {
  readonly #native = instantiate();
  readonly #pristine: readonly (readonly [address: number, bytes: Int8Array])[];

  constructor() {
    const native = this.#native;
    const memory = native.HEAP8;
    // It would announce on standard output that it is out of memory, besides throwing.
    native.print = native.printErr = () => {};
    // How far the heap has grown is recorded outside the memory, so it must never grow again.
    const free = native._malloc(memory.length - STACK_SIZE - 2 ** 20);
    native._free(free);
    const stack = native.Runtime.stackSave();
    const heap = stack + STACK_SIZE - MARGIN;
    this.#pristine = [
      [0, memory.slice(0, stack)],
      [heap, memory.slice(heap, free + MARGIN)],
    ];
  }

  /**
   * A solution, to be read before the next call. `clauses` are literals, with a 0 after each clause.
   * If this throws or is interrupted, the instance is spoilt.
   */
  solve(clauses: readonly number[]): ((variable: number) => boolean) | undefined {
    const native = this.#native;
    for (const [address, bytes] of this.#pristine) native.HEAP8.set(bytes, address);
    native._createTheSolver();
    const address = native._malloc(4 * clauses.length);
    native.HEAP32.set(clauses, address / 4);
    for (let start = 0; start < clauses.length; start = clauses.indexOf(0, start) + 1) {
      native._addClause(address + 4 * start);
    }
    native._free(address);
    if (!native._solve()) return undefined;
    const values = native._getSolution() - 1;
    return (variable) => native.HEAP8[values + variable] === 0;
  }
}
