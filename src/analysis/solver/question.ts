import type { Id } from '../../native/dictionary.js';
import type { Condition, Entity, Path } from '../../policy/csl/ast.js';
import type { Candidate } from './candidate.js';

/** Whom each entity may be. One that is left out may be anyone, and the owner no one. */
export type Cast = { readonly [entity in Entity]?: readonly Id[] | undefined };

/** The pool of an entity that is none of the individuals that the files know. */
export const NEWCOMER: readonly Id[] = [];

/** Is there a context in which `holds` is true, and `fails` is false or unknown? */
export interface Question {
  readonly holds: Condition;
  readonly fails?: Condition;
  readonly cast?: Cast;
  /** Whether to look for a context that a request can bring, rather than any. */
  readonly isForWitness?: boolean;
}

/** Such a context: the values of each path that the question reads. */
export type Example = readonly { readonly path: Path; readonly values: readonly Candidate[] }[];

export const ALWAYS: Condition = { kind: 'and', operands: [] };

export function allOf(conditions: readonly (Condition | undefined)[]): Condition {
  return { kind: 'and', operands: conditions.filter((condition) => condition !== undefined) };
}

/** A missing condition means always. */
export function anyOf(conditions: readonly (Condition | undefined)[]): Condition {
  const operands = conditions.filter((condition) => condition !== undefined);
  return operands.length < conditions.length ? ALWAYS : { kind: 'or', operands };
}

export function negation(condition: Condition = ALWAYS): Condition {
  return { kind: 'not', operand: condition };
}
