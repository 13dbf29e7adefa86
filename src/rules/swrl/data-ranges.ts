import type { Literal, Term } from '@rdfjs/types';
import { canonicalLiteral, isInDatatype, isKnownDatatype } from '../../rdf/datatypes.js';
import type { Graph } from '../../rdf/graph.js';
import { OWL, RDF, RDF_TYPE, RDFS, XSD } from '../../rdf/namespaces.js';
import { SWRLB } from '../../rdf/swrl/vocabulary.js';
import { localName, showTerm, termKey } from '../../rdf/terms.js';
import { AUX } from '../namespaces.js';
import type { Builtin } from '../rule.js';
import { compare, operandOf } from './builtins/comparison.js';
import { predicate, type Scope } from './builtins/definition.js';
import { regexOf } from './builtins/regex.js';
import { toBuiltin } from './builtins.js';
import { RuleFault } from './fault.js';

type Test = (value: Literal) => boolean;
export type RuleScope = Scope & { readonly graph: Graph };

const lengthOf = (value: Literal): number => [...canonicalLiteral(value).value].length;
const order = (value: Literal, limit: Literal): number => compare(value, limit) ?? Number.NaN;

const FACETS: Readonly<Record<string, (limit: Literal, scope: Scope) => Test>> = {
  [`${XSD}minInclusive`]: (limit) => (value) => order(value, limit) >= 0,
  [`${XSD}minExclusive`]: (limit) => (value) => order(value, limit) > 0,
  [`${XSD}maxInclusive`]: (limit) => (value) => order(value, limit) <= 0,
  [`${XSD}maxExclusive`]: (limit) => (value) => order(value, limit) < 0,
  [`${XSD}length`]: (limit) => (value) => lengthOf(value) === Number(limit.value),
  [`${XSD}minLength`]: (limit) => (value) => lengthOf(value) >= Number(limit.value),
  [`${XSD}maxLength`]: (limit) => (value) => lengthOf(value) <= Number(limit.value),
  [`${XSD}totalDigits`]: (limit) => (value) => value.value.replace(/^-?0|\D/g, '').length <= Number(limit.value),
  [`${XSD}fractionDigits`]: (limit) => (value) => (value.value.split('.')[1] ?? '').length <= Number(limit.value),
  [`${XSD}pattern`]: (pattern, scope) => {
    const regex = regexOf(pattern.value, '', true);
    return (value) => regex.test(value.value, scope);
  },
  [`${RDF}langRange`]: (range) => (value) =>
    value.language !== '' && (range.value === '*' || `${value.language}-`.startsWith(`${range.value.toLowerCase()}-`)),
};

export function isDataRange(node: Term, graph: Graph): boolean {
  if (node.value.startsWith(XSD) || node.value === `${RDFS}Literal` || isKnownDatatype(node.value)) return true;
  const isTyped = [`${RDFS}Datatype`, `${OWL}DataRange`].some((type) => graph.has(node, RDF_TYPE, type));
  return isTyped || graph.objects(node, `${OWL}onDatatype`).length > 0;
}

/** A built-in that tests whether its one argument is, or is not, in the range. */
export function dataRangeTest(range: Term, scope: RuleScope, expected = true): Builtin {
  const isIn = testFor(range, scope, []);
  const definition = predicate([1, 1], ([value]) => (value?.termType === 'Literal' && isIn(value)) === expected);
  const name = range.termType === 'NamedNode' ? localName(range.value) : 'data range';
  const iri = `${AUX}${expected ? 'in' : 'notIn'}DataRange`;
  return {
    ...toBuiltin(iri, definition, scope),
    name: expected ? name : `not ${name}`,
    toN3: ([value]) => (expected && rangeToN3(range, scope.graph, value ?? '')) || `${value} <${iri}> true .`,
  };
}

/** https://www.w3.org/TR/owl2-syntax/#Data_Ranges */
function testFor(range: Term, scope: RuleScope, within: readonly string[]): Test {
  const { graph } = scope;
  if (within.includes(termKey(range))) throw new RuleFault('has a data range that is defined by itself');
  const inner = (part: Term): Test => testFor(part, scope, [...within, termKey(range)]);
  const [definition] = graph.objects(range, `${OWL}equivalentClass`);
  const [base] = graph.objects(range, `${OWL}onDatatype`);
  const [complement] = graph.objects(range, `${OWL}datatypeComplementOf`);
  const values = listAt(range, 'oneOf', graph)?.map((value) =>
    value.termType === 'Literal' ? canonicalLiteral(value) : value,
  );
  const alternatives = listAt(range, 'unionOf', graph)?.map(inner);
  const parts = base
    ? [
        inner(base),
        ...facetsOf(range, graph).map(([facet, limit]) => (FACETS[facet] as (typeof FACETS)[string])(limit, scope)),
      ]
    : listAt(range, 'intersectionOf', graph)?.map(inner);
  if (values) return (value) => values.some((each) => each.equals(canonicalLiteral(value)));
  if (alternatives) return (value) => alternatives.some((test) => test(value));
  if (parts) return (value) => parts.every((test) => test(value));
  if (complement) {
    const test = inner(complement);
    return (value) => operandOf(value).kind !== 'invalid' && !test(value);
  }
  if (definition && !isKnownDatatype(range.value)) return inner(definition);
  if (range.termType !== 'NamedNode') throw new RuleFault('has a data range of no known kind');
  if (range.value.startsWith(XSD) && !isKnownDatatype(range.value) && !OTHER_XSD_TYPES.test(localName(range.value))) {
    throw new RuleFault(`uses the unknown datatype \`xsd:${localName(range.value)}\``);
  }
  const datatype = [`${OWL}real`, `${OWL}rational`].includes(range.value) ? `${XSD}decimal` : range.value;
  return (value) => isInDatatype(value, datatype) === true;
}

const OTHER_XSD_TYPES = /^(?:g(?:Year|Month|Day|YearMonth|MonthDay)|QName|NOTATION|ID|IDREF|ENTITY)$/;

/** The members of the list that an `owl:` property gives this node, if it gives one. */
export function listAt(node: Term, property: string, graph: Graph): Term[] | undefined {
  const [head] = graph.objects(node, OWL + property);
  const members = head && graph.list(head);
  if (head && !members) throw new RuleFault(`has an \`owl:${property}\` that is not a well-formed list`);
  return members;
}

function facetsOf(range: Term, graph: Graph): [facet: string, limit: Literal][] {
  return (listAt(range, 'withRestrictions', graph) ?? []).flatMap((node) => {
    const found = Object.keys(FACETS).flatMap((facet) =>
      graph
        .objects(node, facet)
        .flatMap((limit): [string, Literal][] => (limit.termType === 'Literal' ? [[facet, limit]] : [])),
    );
    if (found.length === 0) throw new RuleFault('has a data range with an unknown facet');
    return found;
  });
}

const BOUNDS: Readonly<Record<string, string>> = {
  minInclusive: 'greaterThanOrEqual',
  minExclusive: 'greaterThan',
  maxInclusive: 'lessThanOrEqual',
  maxExclusive: 'lessThan',
};

/** A datatype, with or without bounds, in the terms of `rules/swrl.n3`. */
function rangeToN3(range: Term, graph: Graph, value: string): string | undefined {
  const [datatype = range] = graph.objects(range, `${OWL}onDatatype`);
  const bounds = facetsOf(range, graph).map(([facet, limit]) => {
    const comparison = BOUNDS[localName(facet)];
    return comparison && `${value} <${SWRLB}${comparison}> ${showTerm(canonicalLiteral(limit), {})} .`;
  });
  const isBuiltIn = isKnownDatatype(datatype.value) || datatype.value === `${RDFS}Literal`;
  if (!isBuiltIn || bounds.includes(undefined)) return undefined;
  return [`${value} <${AUX}inDatatype> <${datatype.value}> .`, ...bounds].join(' ');
}
