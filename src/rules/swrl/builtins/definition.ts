import type { Graph } from '../../../rdf/graph.js';
import type { Argument, Builtin, GroundTerm } from '../../rule.js';
import { areEqual } from './comparison.js';

/** Where a built-in is used. */
export interface Scope {
  /** The call's arguments as written. */
  readonly args?: readonly Argument[];
  /** The stated facts, which hold the lists. */
  readonly graph?: Graph | undefined;
  /** Seconds for one use of a regular expression that needs backtracking. */
  readonly regexTimeLimit?: number | undefined;
}

export type Values = readonly (GroundTerm | undefined)[];
type Results = GroundTerm | readonly GroundTerm[] | undefined;

/** A SWRL built-in. What would be an error in XPath, such as adding texts or dividing by zero, has no solution. */
export interface Definition {
  readonly arity: readonly [min: number, max: number];
  /** Whether it has no result, and only checks its arguments. */
  readonly isTest?: boolean;
  /** See `Builtin.holds`. It never throws. */
  readonly holds?: Builtin['holds'];
  canRun(known: readonly boolean[]): boolean;
  solve(args: Values, scope: Scope): readonly (readonly GroundTerm[])[];
  /** Throws a `RuleFault` if the arguments that are written out can never work. */
  check?(constants: Values, scope: Scope): void;
}

export type Definitions = Readonly<Record<string, Definition>>;

export const MANY = Number.POSITIVE_INFINITY;

export function isComplete<T>(items: readonly (T | undefined)[]): items is T[] {
  return !items.includes(undefined);
}

export function predicate(
  arity: Definition['arity'],
  holds: (args: GroundTerm[], scope: Scope) => boolean,
): Definition {
  return {
    arity,
    isTest: true,
    canRun: (known) => known.every(Boolean),
    solve: (args, scope) => (isComplete(args) && holds(args, scope) ? [args] : []),
  };
}

/** The first argument is computed from the rest or, if it has a value, must equal what is computed. */
export function operation(
  arity: Definition['arity'],
  compute: (inputs: GroundTerm[], scope: Scope) => Results,
  equals: (a: GroundTerm, b: GroundTerm, scope: Scope) => boolean = areEqual,
): Definition {
  return {
    arity,
    canRun: (known) => known.slice(1).every(Boolean),
    solve: (args, scope) => {
      const [given, ...inputs] = args;
      if (!isComplete(inputs)) return [];
      const computed = compute(inputs, scope) ?? [];
      const results = 'termType' in computed ? [computed] : computed;
      if (!given) return results.map((result) => [result, ...inputs]);
      return results.some((result) => equals(result, given, scope)) ? [args as GroundTerm[]] : [];
    },
  };
}

/** An operation that also runs backwards: given the first argument, it finds or checks the parts. */
export function composite(
  arity: Definition['arity'],
  build: (parts: GroundTerm[]) => GroundTerm | undefined,
  split: (whole: GroundTerm) => readonly GroundTerm[] | undefined,
  isSamePart: (given: GroundTerm, found: GroundTerm) => boolean = areEqual,
): Definition {
  const forwards = operation(arity, build);
  return {
    arity,
    canRun: (known) => known[0] === true || forwards.canRun(known),
    solve: (args, scope) => {
      const [whole, ...given] = args;
      const built = forwards.solve(args, scope);
      const found = whole && built.length === 0 && split(whole);
      if (!found) return built;
      const parts = given.map((part, index) => {
        const actual = found[index];
        return part && actual ? (isSamePart(part, actual) ? part : undefined) : actual;
      });
      return isComplete(parts) ? [[whole, ...parts]] : [];
    },
  };
}
