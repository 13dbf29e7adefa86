import type { Decimal } from 'decimal.js';
import type { GroundTerm } from '../../rule.js';
import { RuleFault } from '../fault.js';
import { type Operand, widest } from './comparison.js';
import { type Definition, type Definitions, MANY, operation } from './definition.js';
import { exactDecimal } from './libraries.js';
import { decimalLiteral, numberLiteral, numbersOf } from './numbers.js';

/** Squaring doubles the digits each time, and would take hours to reach any other limit. */
const MAX_DIGITS = 10_000;
/** The significant digits of a quotient that never ends, as in IEEE decimal128. */
const QUOTIENT_DIGITS = 34;

interface Arithmetic {
  /** The result for floats and doubles. */
  floating(a: number, b: number): number;
  exact(a: Decimal, b: Decimal): Decimal;
  /** Whether `floating` is exact whenever it takes and gives integers that a double holds. That spares the library. */
  readonly suitsIntegers?: boolean;
}

function checkDigits(digits: number): void {
  if (digits <= MAX_DIGITS) return;
  const hint = 'give the rule a premise that bounds the value, or calculate with `xsd:double`';
  throw new RuleFault(`may never end: it computed a number of more than ${MAX_DIGITS} digits`, hint);
}

const isSmallInteger = ({ magnitude, text }: Operand): boolean =>
  Number.isSafeInteger(magnitude) && !text.includes('.');

/** https://www.w3.org/TR/xpath-functions/#op.numeric */
function calculate(
  { floating, exact, suitsIntegers }: Arithmetic,
  terms: readonly GroundTerm[],
): GroundTerm | undefined {
  const numbers = numbersOf(terms);
  const [a, b] = numbers ?? [];
  if (!numbers || !a) return undefined;
  const precision = widest(numbers);
  const promote = precision === 'float' ? Math.fround : Number;
  const rough = floating(promote(a.magnitude), promote(b?.magnitude ?? 0));
  if (precision !== 'decimal') return numberLiteral(rough, precision);
  if (suitsIntegers && Number.isSafeInteger(rough) && numbers.every(isSmallInteger)) return numberLiteral(rough);
  const Exact = exactDecimal();
  const result = exact(new Exact(a.text), new Exact(b?.text ?? 0));
  if (!result.isFinite()) return undefined;
  checkDigits(Math.max(result.e, 0) + result.decimalPlaces());
  return decimalLiteral(result.toFixed());
}

function arithmetic(inputs: 1 | 2, floating: Arithmetic['floating'], exact: Arithmetic['exact']): Definition {
  return operation([inputs + 1, inputs + 1], (terms) => calculate({ floating, exact, suitsIntegers: true }, terms));
}

function fold(floating: Arithmetic['floating'], exact: Arithmetic['exact']): Definition {
  const step = (a: GroundTerm | undefined, b: GroundTerm): GroundTerm | undefined =>
    a && calculate({ floating, exact, suitsIntegers: true }, [a, b]);
  return operation([2, MANY], (terms) => numbersOf(terms) && terms.slice(1).reduce(step, terms[0]));
}

/** A function whose result is always a double. */
export function real(compute: (value: number) => number): Definition {
  return operation([2, 2], (terms) =>
    numbersOf(terms)?.map(({ magnitude }) => numberLiteral(compute(magnitude), 'double')),
  );
}

export function quotient(a: Decimal, b: Decimal): Decimal {
  const Exact = exactDecimal();
  const { precision } = Exact;
  // A quotient that ends at all does so within this many digits.
  Exact.set({ precision: a.precision(true) + 4 * b.precision(true) + 2 * QUOTIENT_DIGITS });
  const result = a.dividedBy(b);
  Exact.set({ precision });
  return result.times(b).equals(a) ? result : result.toSignificantDigits(Math.max(QUOTIENT_DIGITS, result.e + 19 || 0));
}

function power(base: Decimal, exponent: Decimal): Decimal {
  const isTrivial = base.isZero() || base.abs().equals(1);
  if (!isTrivial) checkDigits(((Math.max(base.e, 0) + base.decimalPlaces() || 0.6) * exponent.abs().toNumber()) / 2);
  const result = base.pow(exponent.abs());
  return exponent.isNegative() ? quotient(base.pow(0), result) : result;
}

/** Rounds to a number of decimal places, which may be negative. */
function rounding(mode: 'ROUND_HALF_CEIL' | 'ROUND_HALF_EVEN'): Definition {
  return operation([2, 3], (terms) => {
    const [value, places] = numbersOf(terms) ?? [];
    const digits = places?.magnitude ?? 0;
    if (!value || !Number.isInteger(digits)) return undefined;
    if (value.text === '') return terms[0];
    const Exact = exactDecimal();
    const unit = `1e${-Math.max(-MAX_DIGITS, Math.min(digits, MAX_DIGITS))}`;
    const result = new Exact(value.text).toNearest(unit, Exact[mode]);
    return value.precision === 'decimal'
      ? decimalLiteral(result.toFixed())
      : numberLiteral(result.toNumber(), value.precision);
  });
}

const INTEGER_DIVISION: Arithmetic = {
  floating: (a, b) => Math.trunc(a / b),
  exact: (a, b) => a.dividedToIntegerBy(b),
};

export const MATH: Definitions = {
  add: fold(
    (a, b) => a + b,
    (a, b) => a.plus(b),
  ),
  multiply: fold(
    (a, b) => a * b,
    (a, b) => a.times(b),
  ),
  subtract: arithmetic(
    2,
    (a, b) => a - b,
    (a, b) => a.minus(b),
  ),
  mod: arithmetic(
    2,
    (a, b) => a % b,
    (a, b) => a.modulo(b),
  ),
  divide: operation([3, 3], (terms) => calculate({ floating: (a, b) => a / b, exact: quotient }, terms)),
  integerDivide: operation([3, 3], (terms) => {
    const result = calculate(INTEGER_DIVISION, terms);
    const [number] = (result && numbersOf([result])) ?? [];
    return number?.text ? decimalLiteral(number.text) : undefined;
  }),
  pow: operation([3, 3], (terms) => {
    const [base, exponent] = numbersOf(terms) ?? [];
    if (!base || !exponent) return undefined;
    if (exponent.precision === 'decimal' && exponent.text.includes('.')) {
      return numberLiteral(base.magnitude ** exponent.magnitude, 'double');
    }
    return calculate({ floating: (a, b) => a ** b, exact: power }, terms);
  }),
  unaryPlus: arithmetic(
    1,
    (a) => a,
    (a) => a,
  ),
  unaryMinus: arithmetic(
    1,
    (a) => -a,
    (a) => a.negated(),
  ),
  abs: arithmetic(1, Math.abs, (a) => a.abs()),
  ceiling: arithmetic(1, Math.ceil, (a) => a.ceil()),
  floor: arithmetic(1, Math.floor, (a) => a.floor()),
  round: rounding('ROUND_HALF_CEIL'),
  roundHalfToEven: rounding('ROUND_HALF_EVEN'),
  sin: real(Math.sin),
  cos: real(Math.cos),
  tan: real(Math.tan),
};
