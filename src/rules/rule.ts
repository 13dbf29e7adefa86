import type { BlankNode, Literal, NamedNode, Variable } from '@rdfjs/types';
import type { Location } from '../base/problem.js';

export type GroundTerm = NamedNode | BlankNode | Literal;
export type Argument = GroundTerm | Variable;

export interface Pattern<T = Argument> {
  readonly subject: T;
  readonly predicate: T;
  readonly object: T;
}

/** A statement that may have any term in any place, as the OWL 2 RL rules need. */
export type Fact = Pattern<GroundTerm>;

/** A relation that is computed instead of looked up. */
export interface Builtin {
  /** As rules write it, for messages. */
  readonly name: string;
  /** Whether it can run once the arguments marked `true` have values. It then gives values to all the others. */
  canRun(known: readonly boolean[]): boolean;
  /** Every way to complete the arguments. Arguments of the wrong kind have no solutions. */
  solve(args: readonly (GroundTerm | undefined)[]): readonly (readonly GroundTerm[])[];
  /** For a test of two arguments, the same as `solve`, with nothing to allocate. */
  readonly holds?: ((a: GroundTerm, b: GroundTerm) => boolean) | undefined;
  /** EYE has nothing that means exactly this, and calls `solve`. Then `toN3` only serves for reading and export. */
  readonly isForeignToEye?: boolean;
  /** N3 statements with the same meaning on EYE, given the arguments as N3. `fresh` makes a new variable. */
  toN3(args: readonly string[], known: readonly boolean[], fresh: () => string): string;
}

export interface Call {
  readonly builtin: Builtin;
  readonly args: readonly Argument[];
}

export interface RuleHeading {
  /** Its label, or else its place. Several rules may share a name. */
  readonly name: string;
  readonly location: Location;
}

/** Datalog with built-ins: what OWL 2 RL, SWRL and most N3 come down to, and what both engines run. */
export interface Rule extends RuleHeading {
  readonly origin: 'owl' | 'user';
  readonly body: readonly Pattern[];
  readonly calls: readonly Call[];
  /** Empty if the body must never hold: a match is an inconsistency. */
  readonly head: readonly Pattern[];
}

export type N3Term =
  | Argument
  | { readonly termType: 'List'; readonly items: readonly N3Term[] }
  | { readonly termType: 'Formula'; readonly statements: readonly N3Statement[] };

export type N3Statement = Pattern<N3Term>;

/** N3 that goes beyond `Rule`, which EYE runs as written. */
export interface EyeOnlyRule extends RuleHeading {
  readonly statement: N3Statement;
  /** Completes "rule `x` needs EYE: it ...". */
  readonly cause: string;
}

export interface RuleSet {
  readonly rules: readonly Rule[];
  readonly eyeOnly: readonly EyeOnlyRule[];
}

/** A match of a rule whose body must never hold. */
export interface Clash {
  readonly rule: string;
  readonly facts: readonly Fact[];
}

export function termsOf<T>({ subject, predicate, object }: Pattern<T>): [T, T, T] {
  return [subject, predicate, object];
}

export function mapPattern<T, U>({ subject, predicate, object }: Pattern<T>, convert: (term: T) => U): Pattern<U> {
  return { subject: convert(subject), predicate: convert(predicate), object: convert(object) };
}

export function termsIn({ body, head, calls }: Rule): Argument[] {
  return [...[...body, ...head].flatMap(termsOf), ...calls.flatMap(({ args }) => args)];
}
