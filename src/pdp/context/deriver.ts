import type { Findings } from '../../native/constraints.js';
import type { Triple } from '../../native/dictionary.js';
import type { Program } from '../../native/program.js';
import type { Proof } from '../../native/proof.js';
import type { Solver } from '../../native/solver.js';
import type { World } from '../../native/world.js';
import { describeClash } from '../../rules/clashes.js';
import type { Knowledge } from './knowledge.js';

/** Works out derived context, on one engine or the other. */
export interface Deriver {
  /** The program of the solver that `enter` returns. */
  readonly program: Program;
  /** Whether the files make two names stand for one thing, so that aliases must be looked up. */
  readonly hasAliases: boolean;
  /** Whether `program` shows all that is derived, so that what it calls stored can be cached until it changes. */
  readonly isTransparent: boolean;
  /** What the passing of time alone can change, besides whatever a question is seen to read. */
  readonly alwaysReads: { readonly time: boolean; readonly shifts: boolean };
  /** Answers questions about a world, at the clock's time, until the next call. */
  enter(world: World): Solver;
  /** Why the world last entered cannot be, if it cannot. Given `added`, it was sound without those facts. */
  objection(added?: readonly Triple[]): string | undefined;
  /** Says that the facts last checked were taken back, so that nothing learnt from them is kept. */
  distrust(): void;
  /** Why a fact holds in a world. */
  prove(world: World, fact: Triple): Proof;
}

/**
 * Context that would make two individuals one is refused like a contradiction. OWL allows it, but two values for a
 * functional property are nearly always a mistake, and merging them would hand each the other's access.
 */
export class Objections {
  readonly #accepted: ReadonlySet<string>;

  constructor(
    private readonly knowledge: Knowledge,
    acceptedEqualities: readonly Triple[],
  ) {
    this.#accepted = new Set(acceptedEqualities.map(pairKey));
  }

  to({ clashes, equalities }: Findings): string | undefined {
    const [clash] = clashes;
    if (clash) return describeClash(clash, this.knowledge.prefixes).message;
    const merge = equalities.find((equality) => !this.#accepted.has(pairKey(equality)));
    const [one, other] = merge ? [merge.subject, merge.object].map((id) => this.knowledge.show(id)).sort() : [];
    return merge && `it would make \`${one}\` and \`${other}\` the same individual`;
  }
}

function pairKey({ subject, object }: Triple): string {
  return `${subject} ${object}`;
}
