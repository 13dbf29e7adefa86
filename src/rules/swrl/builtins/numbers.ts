import type { Literal } from '@rdfjs/types';
import { canonicalLiteral, xsdLiteral } from '../../../rdf/datatypes.js';
import { decimalDigits } from '../../../rdf/values.js';
import type { GroundTerm } from '../../rule.js';
import { type Operand, operandOf, type Precision } from './comparison.js';

export function numbersOf(terms: readonly GroundTerm[]): Operand[] | undefined {
  const operands = terms.map(operandOf);
  return operands.every(({ precision }) => precision) ? operands : undefined;
}

const SMALL_INTEGERS = Array.from({ length: 61 }, (_, value) => xsdLiteral(String(value), 'integer'));

export function numberLiteral(value: number, precision: Precision = 'decimal'): Literal {
  if (precision === 'decimal') return SMALL_INTEGERS[value] ?? decimalLiteral(decimalDigits(value));
  const rounded = precision === 'float' ? Math.fround(value) : value;
  return canonicalLiteral(xsdLiteral(String(rounded).replace('Infinity', 'INF'), precision));
}

export function decimalLiteral(digits: string): Literal {
  return xsdLiteral(digits, digits.includes('.') ? 'decimal' : 'integer');
}
