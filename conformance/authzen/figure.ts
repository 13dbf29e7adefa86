import type { Figure } from '../suite.js';

/** `faults` has an entry for each case, which is `undefined` if it passed. Every case must pass. */
export function figureOf(name: string, faults: readonly (string | undefined)[], expectedCases: number): Figure {
  const failures = faults.filter((fault) => fault !== undefined);
  const total = faults.length;
  return { name, passed: total - failures.length, total, required: Math.max(total, expectedCases), failures };
}
