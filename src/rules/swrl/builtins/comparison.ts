import { XSD } from '../../../rdf/namespaces.js';
import { areComparable, compareValues, isOrdered, termValue, type Value } from '../../../rdf/values.js';
import type { GroundTerm } from '../../rule.js';

/** Remembers a reading of each term. The engines hold one object for each term, so most are read only once. */
export function cached<T>(read: (term: GroundTerm) => T): (term: GroundTerm) => T {
  const readings = new WeakMap<GroundTerm, T>();
  return (term) => {
    if (!readings.has(term)) readings.set(term, read(term));
    return readings.get(term) as T;
  };
}

/** In the order in which XPath promotes them. Integers count as decimals. */
const PRECISIONS = ['decimal', 'float', 'double'] as const;
export type Precision = (typeof PRECISIONS)[number];

export interface Operand extends Value {
  /** Only a number has one. */
  readonly precision?: Precision;
}

export const operandOf = cached((term): Operand => {
  const value = termValue(term);
  const datatype = term.termType === 'Literal' ? term.datatype.value : '';
  const precision = datatype === `${XSD}float` ? 'float' : datatype === `${XSD}double` ? 'double' : 'decimal';
  if (precision !== 'decimal' && term.value === 'NaN') {
    return { ...value, kind: 'number', magnitude: Number.NaN, precision };
  }
  if (value.kind !== 'number') return value;
  return { ...value, magnitude: precision === 'float' ? Math.fround(value.magnitude) : value.magnitude, precision };
});

export function widest(numbers: readonly Operand[]): Precision {
  return PRECISIONS.findLast((precision) => numbers.some((each) => each.precision === precision)) ?? 'decimal';
}

/** Negative, zero or positive; NaN if they differ but have no order; `undefined` if they do not compare. */
export function compare(left: GroundTerm, right: GroundTerm): number | undefined {
  if (left.termType !== 'Literal' && right.termType !== 'Literal') return left.equals(right) ? 0 : Number.NaN;
  const a = operandOf(left);
  const b = operandOf(right);
  if (!areComparable(a, b)) return isDuration(left) && isDuration(right) ? compareMixedDurations(a, b) : undefined;
  if (a.precision && (a.precision !== 'decimal' || b.precision !== 'decimal')) {
    const promote = widest([a, b]) === 'float' ? Math.fround : Number;
    return promote(a.magnitude) === promote(b.magnitude) ? 0 : promote(a.magnitude) - promote(b.magnitude);
  }
  const order = compareValues(a, b);
  return order === 0 || isOrdered(a.kind) || a.kind === 'boolean' ? order : Number.NaN;
}

export function areEqual(a: GroundTerm, b: GroundTerm): boolean {
  return compare(a, b) === 0;
}

function isDuration(term: GroundTerm): boolean {
  return term.termType === 'Literal' && term.datatype.value.endsWith('uration') && operandOf(term).kind !== 'invalid';
}

/** Months and seconds have no order, and are only equal when there are none. */
function compareMixedDurations(a: Operand, b: Operand): number {
  return [a, b].every(({ kind, magnitude }) => kind !== 'opaque' && magnitude === 0) ? 0 : Number.NaN;
}
