import type { Term } from '@rdfjs/types';
import { canonicalLiteral, isWellTyped } from './datatypes.js';
import { XSD } from './namespaces.js';
import { instantOf, parseDuration, parseMoment } from './temporal.js';
import { localName, termKey } from './terms.js';

export type ValueKind =
  'number' | 'text' | 'instant' | 'time' | 'seconds' | 'months' | 'boolean' | 'individual' | 'opaque' | 'invalid';

/** What a term means, in a form that is quick to compare. */
export interface Value {
  readonly kind: ValueKind;
  /** Its place among the values of its kind, for the kinds that are numeric. */
  readonly magnitude: number;
  /** Text in NFC, the exact digits of a decimal, or the key of an individual or opaque literal. */
  readonly text: string;
  /** An individual's local name, or an opaque literal's datatype. */
  readonly label: string;
}

const value = (kind: ValueKind, magnitude = 0, text = '', label = ''): Value => ({ kind, magnitude, text, label });
const INVALID = value('invalid');

export function termValue(term: Term): Value {
  if (term.termType !== 'Literal') {
    return value(
      'individual',
      0,
      termKey(term),
      term.termType === 'NamedNode' ? localName(term.value).normalize() : '',
    );
  }
  if (!isWellTyped(term)) return INVALID;
  const canonical = canonicalLiteral(term);
  const text = canonical.value;
  const datatype = canonical.datatype.value;
  const type = canonical.language ? 'string' : datatype.startsWith(XSD) && datatype.slice(XSD.length);
  switch (type) {
    case 'string':
    case 'anyURI':
      return value('text', 0, text.normalize());
    case 'integer':
    case 'decimal':
      return value('number', Number(text), text);
    case 'double':
    case 'float':
      return text === 'NaN' ? INVALID : floatValue(Number(text.replace('INF', 'Infinity')));
    case 'boolean':
      return value('boolean', Number(text === 'true'));
    case 'date':
    case 'dateTime':
    case 'time': {
      const moment = parseMoment(text, type);
      return moment ? value(type === 'time' ? 'time' : 'instant', instantOf(moment)) : INVALID;
    }
    case 'duration':
    case 'dayTimeDuration':
    case 'yearMonthDuration': {
      const { months = 0, seconds = 0 } = parseDuration(text) ?? {};
      if (months === 0 && type !== 'yearMonthDuration') return value('seconds', seconds);
      return seconds === 0 ? value('months', months) : value('opaque', 0, `${months} ${seconds}`, datatype);
    }
    default:
      return value('opaque', 0, termKey(canonical), datatype);
  }
}

/** A float counts as the shortest decimal that prints it, so that `0.1e0 = 0.1` and all numbers share one order. */
function floatValue(magnitude: number): Value {
  return value('number', magnitude, Number.isFinite(magnitude) ? decimalDigits(magnitude) : '');
}

/** A finite number written out in full, without an exponent. */
export function decimalDigits(magnitude: number): string {
  const plain = String(magnitude);
  if (!plain.includes('e')) return plain;
  const [mantissa = '', exponent] = Math.abs(magnitude).toExponential().split('e');
  const digits = mantissa.replace('.', '');
  const point = Number(exponent) + 1;
  return (magnitude < 0 ? '-' : '') + (point > 0 ? digits.padEnd(point, '0') : `0.${'0'.repeat(-point)}${digits}`);
}

/** Whether two values can be tested for equality. */
export function areComparable(a: Value, b: Value): boolean {
  return a.kind === b.kind && a.kind !== 'invalid' && (a.kind !== 'opaque' || a.label === b.label);
}

/** Whether `<` and `>` mean anything for this kind. */
export function isOrdered(kind: ValueKind): boolean {
  return kind !== 'boolean' && kind !== 'individual' && kind !== 'opaque' && kind !== 'invalid';
}

/** Negative, zero or positive, for two comparable values. For a kind that is not ordered, only zero has a meaning. */
export function compareValues(a: Value, b: Value): number {
  if (a.magnitude !== b.magnitude) return a.magnitude < b.magnitude ? -1 : 1;
  if (a.text === b.text) return 0;
  return a.kind === 'number' ? compareDigits(a, b) : compareCodePoints(a.text, b.text);
}

/** Settles the order of two numbers that round to the same double. */
function compareDigits(a: Value, b: Value): number {
  if (a.text === '' || b.text === '') return Math.sign(a.magnitude) * (a.text === '' ? 1 : -1);
  const [aWhole, aFraction = ''] = a.text.split('.');
  const [bWhole, bFraction = ''] = b.text.split('.');
  const places = Math.max(aFraction.length, bFraction.length);
  return BigInt(aWhole + aFraction.padEnd(places, '0')) < BigInt(bWhole + bFraction.padEnd(places, '0')) ? -1 : 1;
}

/** JavaScript's `<` orders UTF-16 units, which misplaces the characters beyond U+FFFF. */
export function compareCodePoints(a: string, b: string): number {
  let index = 0;
  while (index < a.length && a[index] === b[index]) index++;
  return Math.sign((a.codePointAt(index) ?? -1) - (b.codePointAt(index) ?? -1));
}
