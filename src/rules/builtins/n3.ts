import { xsdLiteral } from '../../rdf/datatypes.js';
import { XSD } from '../../rdf/namespaces.js';
import { literal } from '../../rdf/terms.js';
import { compareCodePoints, decimalDigits, termValue } from '../../rdf/values.js';
import { AUX, LIST, LOG, MATH, STRING } from '../namespaces.js';
import type { Builtin, GroundTerm } from '../rule.js';
import { computation, test } from './kinds.js';

/**
 * How a statement's subject and object become arguments: `binary` is `a p b`, `unary` is `input p result`,
 * `list` is `(inputs) p result`, `pair` is the same with exactly two inputs, and `in` is `result p (inputs)`.
 */
export type Shape = 'binary' | 'unary' | 'list' | 'pair' | 'in';

export interface N3Builtin {
  readonly shape: Shape;
  readonly builtin: Builtin;
}

type Entry = readonly [iri: string, N3Builtin];
type Numeric = bigint | number;

const nameOf = (iri: string): string => iri.replace(/^.*\/(\w+)#/, '$1:');

function binary(iri: string, holds: (a: GroundTerm, b: GroundTerm) => boolean): Entry {
  return [iri, { shape: 'binary', builtin: test(nameOf(iri), holds, ([a, b]) => `${a} <${iri}> ${b}.`) }];
}

const numbers = new WeakMap<GroundTerm, Numeric>();

/** As EYE reads numbers: integers exactly, the rest as doubles, times and durations as seconds or months. */
function numberOf(term: GroundTerm): Numeric | undefined {
  const known = numbers.get(term);
  if (known !== undefined || term.termType !== 'Literal') return known;
  const { kind, magnitude, text } = termValue(term);
  let result: Numeric;
  if (kind === 'instant' || kind === 'time') result = magnitude / 1000;
  else if (kind === 'seconds' || kind === 'months') result = magnitude;
  else if (kind !== 'number' || text === '') return undefined;
  else result = term.datatype.value === `${XSD}integer` ? BigInt(text) : magnitude;
  numbers.set(term, result);
  return result;
}

function comparison(name: string, holds: (a: Numeric, b: Numeric) => boolean): Entry {
  return binary(MATH + name, (left, right) => {
    const [a, b] = [numberOf(left), numberOf(right)];
    return a !== undefined && b !== undefined && holds(a, b);
  });
}

interface Arithmetic {
  exact(inputs: bigint[]): bigint | undefined;
  approximate(inputs: number[]): number;
}

function arithmetic(name: string, shape: Shape, { exact, approximate }: Arithmetic): Entry {
  const compute = (...terms: GroundTerm[]): GroundTerm[] => {
    const inputs = terms.map(numberOf);
    if (inputs.includes(undefined)) return [];
    const whole = inputs.every((input) => typeof input === 'bigint') ? exact(inputs) : undefined;
    if (whole !== undefined) return [xsdLiteral(String(whole), 'integer')];
    const result = approximate(inputs.map(Number));
    return Number.isFinite(result) ? [xsdLiteral(decimalDigits(result), 'decimal')] : [];
  };
  const toN3: Builtin['toN3'] = ([result, ...inputs], _known, fresh) => {
    const raw = fresh();
    // EYE stops at a division by zero, and holds 3.0 to be another term than 3.
    const guard = name === 'quotient' ? `${inputs[1]} <${MATH}notEqualTo> 0. ` : '';
    const subject = shape === 'unary' ? inputs[0] : `(${inputs.join(' ')})`;
    return `${guard}${subject} <${MATH}${name}> ${raw}. ${raw} <${AUX}canonicalNumber> ${result}.`;
  };
  return [MATH + name, { shape, builtin: computation(`math:${name}`, compute, toN3) }];
}

/** EYE's string tests take any literal except the numbers and booleans that it holds natively. */
function textOf(term: GroundTerm): string | undefined {
  if (term.termType !== 'Literal') return undefined;
  return /#(?:integer|decimal|double|float|boolean)$/.test(term.datatype.value) ? undefined : term.value;
}

function textTest(name: string, holds: (a: string, b: string) => boolean): Entry {
  return binary(STRING + name, (left, right) => {
    const [a, b] = [textOf(left), textOf(right)];
    return a !== undefined && b !== undefined && holds(a, b);
  });
}

const sameTerm: Builtin = {
  name: 'log:equalTo',
  canRun: (known) => known.includes(true),
  solve: ([a, b]) => {
    const term = a ?? b;
    return term ? [[term, term]] : [];
  },
  toN3: ([a, b]) => `${a} <${LOG}equalTo> ${b}.`,
};

const concatenation = computation(
  'string:concatenation',
  (...parts) => [literal(parts.map((part) => part.value).join(''))],
  ([result, ...parts], _known, fresh) => {
    // EYE would write an IRI with whatever prefix it has at hand.
    const texts = parts.map(() => fresh());
    const spelling = parts.map((part, index) => `${part} <${AUX}spelling> ${texts[index]}.`).join(' ');
    return `${spelling} (${texts.join(' ')}) <${STRING}concatenation> ${result}.`;
  },
);

const member = computation(
  'list:member',
  (...items) => items,
  ([item, ...items]) => `(${items.join(' ')}) <${LIST}member> ${item}.`,
);

/** The N3 built-ins that the native engine runs, each with the meaning that it has on EYE. */
export const N3_BUILTINS: ReadonlyMap<string, N3Builtin> = new Map<string, N3Builtin>([
  [`${LOG}equalTo`, { shape: 'binary', builtin: sameTerm }],
  binary(`${LOG}notEqualTo`, (a, b) => !a.equals(b)),
  comparison('equalTo', (a, b) => a <= b && a >= b),
  comparison('notEqualTo', (a, b) => a < b || a > b),
  comparison('lessThan', (a, b) => a < b),
  comparison('greaterThan', (a, b) => a > b),
  comparison('notLessThan', (a, b) => a >= b),
  comparison('notGreaterThan', (a, b) => a <= b),
  arithmetic('sum', 'list', {
    exact: (terms) => terms.reduce((a, b) => a + b, 0n),
    approximate: (terms) => terms.reduceRight((a, b) => a + b, 0),
  }),
  arithmetic('product', 'list', {
    exact: (factors) => factors.reduce((a, b) => a * b, 1n),
    approximate: (factors) => factors.reduceRight((a, b) => a * b, 1),
  }),
  arithmetic('difference', 'pair', { exact: ([a = 0n, b = 0n]) => a - b, approximate: ([a = 0, b = 0]) => a - b }),
  arithmetic('quotient', 'pair', {
    exact: ([a = 0n, b = 0n]) => (b !== 0n && a % b === 0n ? a / b : undefined),
    approximate: ([a = 0, b = 0]) => a / b,
  }),
  arithmetic('absoluteValue', 'unary', {
    exact: ([a = 0n]) => (a < 0n ? -a : a),
    approximate: ([a = 0]) => Math.abs(a),
  }),
  textTest('contains', (a, b) => a.includes(b)),
  textTest('startsWith', (a, b) => a.startsWith(b)),
  textTest('endsWith', (a, b) => a.endsWith(b)),
  textTest('containsIgnoringCase', (a, b) => a.toLowerCase().includes(b.toLowerCase())),
  textTest('equalIgnoringCase', (a, b) => a.toLowerCase() === b.toLowerCase()),
  textTest('notEqualIgnoringCase', (a, b) => a.toLowerCase() !== b.toLowerCase()),
  textTest('lessThan', (a, b) => compareCodePoints(a, b) < 0),
  textTest('greaterThan', (a, b) => compareCodePoints(a, b) > 0),
  textTest('notLessThan', (a, b) => compareCodePoints(a, b) >= 0),
  textTest('notGreaterThan', (a, b) => compareCodePoints(a, b) <= 0),
  [`${STRING}concatenation`, { shape: 'list', builtin: concatenation }],
  [`${LIST}member`, { shape: 'list', builtin: member }],
  [`${LIST}in`, { shape: 'in', builtin: member }],
]);
