import { append } from '../../base/collections.js';
import type { Id } from '../../native/dictionary.js';
import type { Program } from '../../native/program.js';
import type { Solver } from '../../native/solver.js';

/** Finds what policies attach to an individual's classes, without trying every class. */
export class ClassIndex<T> {
  /** The classes that rules can add members to. These must be tried one by one. */
  readonly derived: (readonly [type: Id, entry: T])[] = [];
  readonly #byStatedType = new Map<Id, T[]>();

  constructor(program: Program, entries: ReadonlyMap<Id, T>) {
    for (const [type, entry] of entries) {
      const { storedTypes, derivations } = program.class(type);
      if (derivations.length > 0) this.derived.push([type, entry]);
      else for (const stated of storedTypes) append(this.#byStatedType, stated, entry);
    }
  }

  /** The entries of the other classes that the individual belongs to. */
  stated(individual: Id, facts: Solver): T[] {
    if (this.#byStatedType.size === 0) return [];
    return facts.stored(individual, facts.program.type).flatMap((type) => this.#byStatedType.get(type) ?? []);
  }
}
