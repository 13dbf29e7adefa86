import type { GroundTerm } from '../../rules/rule.js';
import { RuleFault } from '../../rules/swrl/fault.js';
import { canonical } from './values.js';

/** Picks from sorted rows or elements by position. */
export interface Slice {
  /** How many numbers it takes. */
  readonly arity: number;
  /** Whether it picks one item at most. */
  readonly isSingle: boolean;
  pick<T>(items: readonly T[], numbers: readonly number[]): T[];
}

/** Where the run of picked items starts, counting from 0, and how long it is. */
type Run = (length: number, n: number, size: number) => readonly [start: number, size: number];

const RUNS: readonly (readonly [name: string, arity: number, isSingle: boolean, run: Run])[] = [
  ['first', 0, true, () => [0, 1]],
  ['last', 0, true, (length) => [length - 1, 1]],
  ['nth', 1, true, (_, n) => [n - 1, 1]],
  ['nthLast', 1, true, (length, n) => [length - n, 1]],
  ['firstN', 1, false, (_, n) => [0, n]],
  ['lastN', 1, false, (length, n) => [length - n, n]],
  ['nthSlice', 2, false, (_, n, size) => [n - 1, size]],
  ['nthLastSlice', 2, false, (length, n, size) => [length - n, size]],
];

function picking(run: Run, keepsRun: boolean): Slice['pick'] {
  return (items, [n = 0, size = 0]) => {
    const [start, length] = run(items.length, n, size);
    return items.filter((_, index) => (index >= start && index < start + length) === keepsRun);
  };
}

/** Each has an opposite that starts with `not`, and each is also spelt with `least` and `greatest`. */
export const SLICES: ReadonlyMap<string, Slice> = new Map(
  RUNS.flatMap(([name, arity, isSingle, run]) =>
    [name, name.replace('first', 'least').replace('last', 'greatest').replace('Last', 'Greatest')].flatMap(
      (spelling): [string, Slice][] => [
        [spelling, { arity, isSingle, pick: picking(run, true) }],
        [
          `not${spelling.replace(/^./, (initial) => initial.toUpperCase())}`,
          { arity, isSingle: false, pick: picking(run, false) },
        ],
      ],
    ),
  ),
);

export function wholeNumber(term: GroundTerm, operator: string): number {
  const value = canonical(term);
  if (value.termType === 'Literal' && value.datatype.value.endsWith('#integer') && !value.value.startsWith('-')) {
    return Number(value.value);
  }
  throw new RuleFault(`gives \`sqwrl:${operator}\` \`${term.value}\`, where it needs a whole number`);
}
