import type { Builtin, GroundTerm } from '../rule.js';

/** A built-in that only checks arguments, which must all have values. */
export function test(name: string, holds: (...args: GroundTerm[]) => boolean, toN3: Builtin['toN3']): Builtin {
  return {
    name,
    canRun: (known) => known.every(Boolean),
    solve: (args) => (isComplete(args) && holds(...args) ? [args] : []),
    holds,
    toN3,
  };
}

/** A built-in whose first argument is computed from the rest. If it has a value already, the two must be the same. */
export function computation(
  name: string,
  compute: (...inputs: GroundTerm[]) => readonly GroundTerm[],
  toN3: Builtin['toN3'],
): Builtin {
  return {
    name,
    canRun: (known) => known.slice(1).every(Boolean),
    solve: ([, ...inputs]) => (isComplete(inputs) ? compute(...inputs).map((result) => [result, ...inputs]) : []),
    toN3,
  };
}

function isComplete(args: readonly (GroundTerm | undefined)[]): args is GroundTerm[] {
  return !args.includes(undefined);
}
