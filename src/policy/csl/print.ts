import type { Literal } from '@rdfjs/types';
import { XSD } from '../../rdf/namespaces.js';
import { shortenIri, showTerm } from '../../rdf/terms.js';
import type { Condition, Operand } from './ast.js';
import type { ConditionNames } from './scope.js';
import { isKeyword, isPlainPrefixedName, isWord } from './tokens.js';

/** The condition as text that parses back to the same tree. */
export function printCondition(condition: Condition, names: ConditionNames): string {
  const operand = (part: Operand): string => printOperand(part, names);
  switch (condition.kind) {
    case 'and':
    case 'or': {
      if (condition.operands.length === 0) return condition.kind === 'and' ? 'true' : 'false';
      const parts = condition.operands.map((part) => printWithin(part, names, ['and', 'or']));
      return parts.join(` ${condition.kind} `);
    }
    case 'not':
      return `not ${printWithin(condition.operand, names, ['and', 'or', 'compare', 'in'])}`;
    case 'compare':
      return `${operand(condition.left)} ${condition.comparator} ${operand(condition.right)}`;
    case 'in': {
      const options = condition.options.map(operand).join(', ');
      const isPath = condition.options.length === 1 && condition.options[0]?.kind === 'path';
      return `${operand(condition.left)} in ${isPath ? options : `[${options}]`}`;
    }
    case 'containsAll':
      return `containsAll(${operand(condition.left)}, ${operand(condition.right)})`;
    case 'has':
      return `has(${operand(condition.operand)})`;
    case 'relation': {
      const { property, relationship, left, right } = condition;
      const call = `${printProperty(relationship?.family ?? property, names)}(${operand(left)}, ${operand(right)})`;
      return relationship ? `${call} = ${JSON.stringify(relationship.name)}` : call;
    }
  }
}

export function printOperand(operand: Operand, names: ConditionNames): string {
  if (operand.kind === 'path') {
    return [operand.entity, ...operand.properties.map((property) => printProperty(property, names))].join('.');
  }
  return operand.term.termType === 'Literal' ? printLiteral(operand.term, names) : printIri(operand.term.value, names);
}

function printWithin(condition: Condition, names: ConditionNames, bracketed: readonly Condition['kind'][]): string {
  const text = printCondition(condition, names);
  const isConstant = 'operands' in condition && condition.operands.length === 0;
  return bracketed.includes(condition.kind) && !isConstant ? `(${text})` : text;
}

function printProperty(iri: string, names: ConditionNames): string {
  const name = names.properties.nameOf(iri);
  return name !== undefined && isWord(name) && !isKeyword(name) ? name : printIri(iri, names);
}

function printIri(iri: string, { prefixes }: ConditionNames): string {
  const name = shortenIri(iri, prefixes);
  return isPlainPrefixedName(name) ? name : `<${iri}>`;
}

function printLiteral(term: Literal, names: ConditionNames): string {
  const isStandard = term.language !== '' || term.datatype.value === `${XSD}string`;
  const text = showTerm(term, {});
  if (isStandard || !text.startsWith('"')) return text;
  return `${JSON.stringify(term.value)}^^${printIri(term.datatype.value, names)}`;
}
