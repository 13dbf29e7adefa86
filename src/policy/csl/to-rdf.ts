import type { BlankNode, Quad } from '@rdfjs/types';
import { getOrCreate } from '../../base/collections.js';
import { CAAC, RDF, RDF_TYPE } from '../../rdf/namespaces.js';
import { blankNode, literal, namedNode, quad } from '../../rdf/terms.js';
import type { PolicySet } from '../model.js';
import type { Condition, Operand } from './ast.js';
import { printCondition, printOperand } from './print.js';
import type { ConditionNames } from './scope.js';
import { operandsOf } from './walk.js';

/** The policies' conditions as trees of `caac:SimpleContext` and `caac:ComplexContext`. Equal parts share a node. */
export function conditionsToRdf({ caura, carpa }: PolicySet, names: ConditionNames): Quad[] {
  const quads: Quad[] = [];
  const nodes = new Map<string, BlankNode>();
  let count = 0;
  const fresh = (): BlankNode => blankNode(`caac_condition_${count++}`);
  const state = (subject: Quad['subject'], predicate: string, object: Quad['object']): void => {
    quads.push(quad(subject, namedNode(predicate), object));
  };

  const list = (members: readonly Quad['object'][]): Quad['object'] =>
    members.reduceRight<Quad['object']>(
      (rest, first) => {
        const cell = fresh();
        state(cell, `${RDF}first`, first);
        state(cell, `${RDF}rest`, rest);
        return cell;
      },
      namedNode(`${RDF}nil`),
    );

  const operandNode = (operand: Operand): BlankNode =>
    getOrCreate(nodes, `operand ${printOperand(operand, names)}`, () => {
      const node = fresh();
      if (operand.kind === 'constant') {
        state(node, `${CAAC}value`, operand.term);
      } else {
        state(node, `${CAAC}entity`, literal(operand.entity));
        state(node, `${CAAC}path`, list(operand.properties.map((property) => namedNode(property))));
      }
      return node;
    });

  const conditionNode = (condition: Condition): BlankNode => {
    const text = printCondition(condition, names);
    return getOrCreate(nodes, `condition ${text}`, () => {
      const node = fresh();
      const isComplex = condition.kind === 'not' || 'operands' in condition;
      const parts = isComplex
        ? ('operands' in condition ? condition.operands : [condition.operand]).map(conditionNode)
        : operandsOf(condition).map(operandNode);
      state(node, RDF_TYPE, namedNode(`${CAAC}${isComplex ? 'Complex' : 'Simple'}Context`));
      state(node, `${CAAC}expression`, literal(text));
      state(node, `${CAAC}operator`, literal(condition.kind === 'compare' ? condition.comparator : condition.kind));
      state(node, `${CAAC}operands`, list(parts));
      if (condition.kind === 'relation') state(node, `${CAAC}property`, namedNode(condition.property));
      if (isComplex) for (const part of new Set(parts)) state(node, `${CAAC}hasContext`, part);
      return node;
    });
  };

  for (const { node, condition } of [...caura, ...carpa]) {
    if (condition) state(node, `${CAAC}parsedCondition`, conditionNode(condition));
  }
  return quads;
}
