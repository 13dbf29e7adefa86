import type { Literal, NamedNode } from '@rdfjs/types';
import type { Id } from '../../native/dictionary.js';
import { FALSE, TRUE, type Truth, UNKNOWN } from '../../pdp/evaluate/truth.js';
import type { Comparator } from '../../policy/csl/ast.js';
import { areComparable, compareValues, isOrdered, type Value } from '../../rdf/values.js';

/** A value that a path might have. It stands for all those that the conditions in hand cannot tell from it. */
export interface Candidate {
  readonly value: Value;
  /** Absent if no request can bring it, as with an individual that the files do not know. */
  readonly term?: NamedNode | Literal;
  /** A known individual's number. Of aliases, the lowest. */
  readonly id?: Id;
  /** The texts that an individual equals: exactly, and for an operation in lower case. */
  readonly names?: readonly string[];
  readonly actions?: readonly string[];
  /** Whether it is text made up to fill a gap, whose spelling means nothing. */
  readonly isFiller?: boolean;
}

export function keyOf({ value }: Candidate): string {
  return `${value.kind} ${value.magnitude} ${value.text}`;
}

/** What `src/pdp/evaluate/comparison.ts` says of two values, for individuals that need not exist. */
export function compare(a: Candidate, comparator: Exclude<Comparator, '!='>, b: Candidate): Truth {
  if (!areComparable(a.value, b.value)) {
    return comparator === '=' ? (isNamed(a, b.value) ?? isNamed(b, a.value) ?? UNKNOWN) : UNKNOWN;
  }
  if (comparator !== '=' && !isOrdered(a.value.kind)) return UNKNOWN;
  const order = compareValues(a.value, b.value);
  return comparator.includes(order < 0 ? '<' : order > 0 ? '>' : '=') ? TRUE : FALSE;
}

function isNamed({ value, names, actions }: Candidate, { kind, text }: Value): Truth | undefined {
  if (value.kind !== 'individual' || kind !== 'text') return undefined;
  return names?.includes(text) || actions?.includes(text.toLowerCase()) ? TRUE : FALSE;
}
