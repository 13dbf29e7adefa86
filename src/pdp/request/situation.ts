import type { Id } from '../../native/dictionary.js';
import type { Solver } from '../../native/solver.js';
import type { World } from '../../native/world.js';

/** A request that is fit to be put to the policies: its names resolved, and its context in force. */
export interface Situation {
  readonly user: Id;
  /** The operation as the request names it. */
  readonly action: Id;
  /** The one that stands for it and its synonyms in permissions. */
  readonly operation: Id;
  readonly resource: Id;
  /** `NONE` if there is none. */
  readonly owner: Id;
  /** The class of a resource that only the request describes, else `NONE`. */
  readonly newResourceType: Id;
  /** The stored facts, with the request's context laid over them. */
  readonly world: World;
  /** Answers for `world`, derived facts included. */
  readonly facts: Solver;
  /** The context keys that had no effect. */
  readonly ignored: readonly string[];
}
