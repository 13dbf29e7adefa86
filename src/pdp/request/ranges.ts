import { append, reachable } from '../../base/collections.js';
import { operandsOf, simpleConditions } from '../../policy/csl/walk.js';
import type { Graph } from '../../rdf/graph.js';
import { CAAC, OWL, RDF, RDF_TYPE, RDFS, XSD } from '../../rdf/namespaces.js';
import { termKey } from '../../rdf/terms.js';
import { patternsOf } from '../../rules/user-rules.js';
import { factsOf, type Knowledge } from '../context/knowledge.js';

export const INDIVIDUALS = Symbol('individuals');

/** A datatype's IRI, or what else a property's values are. Without a range, a value is taken as it comes. */
export type Range = string | typeof INDIVIDUALS | undefined;

const ANY_LITERAL = new Set([`${RDFS}Literal`, `${RDF}PlainLiteral`, `${RDF}langString`]);
const CORE_LINKS = ['plays', 'isOwnedBy', 'partOf', 'interRelationship', 'locationCentricRelationship'];
const KINDS_OF_LINK = ['Symmetric', 'Asymmetric', 'Transitive', 'Irreflexive'];

/**
 * Each property's range: as declared, else as its stated values show, else as axioms, rules and conditions use it.
 * A relation often has no facts until context brings some. Kept as text, those would match no rule and no denial.
 */
export function rangesOf(knowledge: Knowledge): Map<string, Range> {
  const ranges = new Map<string, Range>();
  for (const iri of knowledge.policies.properties.iris()) {
    const known = declaredRange(knowledge, iri) ?? statedRange(knowledge, iri);
    if (known) ranges.set(iri, known.range);
  }
  const fromRules = usesInRules(knowledge);
  const links = [
    ...[...ranges.keys()].filter((iri) => ranges.get(iri) === INDIVIDUALS),
    ...CORE_LINKS.map((name) => CAAC + name),
    ...linksInAxioms(knowledge),
    ...linksInConditions(knowledge),
    ...fromRules.individuals,
  ];
  const mayLink = (node: string): boolean => !ranges.has(node) || ranges.get(node) === INDIVIDUALS;
  const sharingValues = (node: string): string[] =>
    [...knowledge.synonyms.below(node), ...(fromRules.neighbours.get(node) ?? [])].filter(mayLink);
  for (const node of reachable(links.filter(mayLink), sharingValues)) {
    if (knowledge.policies.properties.has(node)) ranges.set(node, INDIVIDUALS);
  }
  return ranges;
}

function declaredRange({ axioms, synonyms }: Knowledge, property: string): { range: Range } | undefined {
  if (property === `${CAAC}isOwnedBy` || property === `${CAAC}partOf`) return { range: INDIVIDUALS };
  const above = [...synonyms.above(property)];
  const ranges = above.flatMap((each) => axioms.objects(each, `${RDFS}range`)).map(termKey);
  const isDeclared = (kind: string): boolean => above.some((each) => axioms.has(each, RDF_TYPE, OWL + kind));
  const datatype = ranges.map((range) => baseDatatype(axioms, range)).find((base) => base !== undefined);
  if (datatype) return { range: datatype };
  if (isDeclared('DatatypeProperty') || ranges.some((range) => ANY_LITERAL.has(range))) return { range: undefined };
  const hasClass = ranges.some((range) => !axioms.has(range, RDF_TYPE, `${RDFS}Datatype`));
  return isDeclared('ObjectProperty') || hasClass ? { range: INDIVIDUALS } : undefined;
}

/** The XSD datatype that a range is, is another name for, restricts, or lists values of. */
function baseDatatype(axioms: Graph, range: string): string | undefined {
  const definitions = (node: string): string[] =>
    [
      ...[`${OWL}onDatatype`, `${OWL}equivalentClass`, `${RDFS}subClassOf`].flatMap((link) =>
        axioms.objects(node, link),
      ),
      ...axioms.objects(node, `${OWL}intersectionOf`).flatMap((list) => axioms.list(list) ?? []),
    ].map(termKey);
  for (const node of reachable([range], definitions)) {
    if (node.startsWith(XSD)) return node;
    if (node === `${OWL}real` || node === `${OWL}rational`) return `${XSD}decimal`;
    const members = axioms.objects(node, `${OWL}oneOf`).flatMap((list) => axioms.list(list) ?? []);
    const [only, another] = new Set(members.map((each) => (each.termType === 'Literal' ? each.datatype.value : '')));
    if (only?.startsWith(XSD) && another === undefined) return only;
  }
  return undefined;
}

function statedRange(knowledge: Knowledge, property: string): { range: Range } | undefined {
  let linksIndividuals = false;
  for (const { object } of factsOf(knowledge.store.relation(knowledge.idOf(property)))) {
    if (knowledge.dictionary.term(object).termType === 'Literal') return { range: undefined };
    linksIndividuals = true;
  }
  return linksIndividuals ? { range: INDIVIDUALS } : undefined;
}

function linksInAxioms({ axioms, classes }: Knowledge): string[] {
  const stating = (name: string) => axioms.withPredicate(OWL + name);
  const toIndividuals = [
    ...stating('hasValue').filter(({ object }) => object.termType === 'NamedNode'),
    ...['someValuesFrom', 'allValuesFrom', 'onClass']
      .flatMap(stating)
      .filter(({ object }) => classes.has(object.value) && !isDatatype(object.value))
      .filter(({ object }) => !axioms.has(object, RDF_TYPE, `${RDFS}Datatype`)),
  ];
  return [
    ...KINDS_OF_LINK.flatMap((kind) => axioms.subjects(RDF_TYPE, `${OWL}${kind}Property`)),
    ...stating('inverseOf').flatMap(({ subject, object }) => [subject, object]),
    ...stating('propertyChainAxiom').flatMap(({ object }) => axioms.list(object)?.slice(0, -1) ?? []),
    ...toIndividuals.flatMap(({ subject }) => axioms.objects(subject, `${OWL}onProperty`)),
  ].map(termKey);
}

/** The steps that a path goes on from, and the relations that lead to an entity or an individual. */
function linksInConditions({ policies: { caura, carpa } }: Knowledge): Set<string> {
  const links = new Set<string>();
  const conditions = new Set([...caura, ...carpa].flatMap(({ condition }) => condition ?? []));
  for (const test of [...conditions].flatMap(simpleConditions)) {
    for (const operand of operandsOf(test)) {
      if (operand.kind === 'path') for (const step of operand.properties.slice(0, -1)) links.add(step);
    }
    if (test.kind !== 'relation') continue;
    const { left, right, property } = test;
    const lastStep = left.kind === 'path' ? left.properties.at(-1) : undefined;
    if (lastStep) links.add(lastStep);
    if (right.kind === 'path' ? right.properties.length === 0 : right.term.termType === 'NamedNode')
      links.add(property);
  }
  return links;
}

/** A graph of the rules' terms and the properties that have them as values, and which terms must be individuals. */
function usesInRules({ rules }: Knowledge): { individuals: string[]; neighbours: Map<string, string[]> } {
  const individuals: string[] = [];
  const neighbours = new Map<string, string[]>();
  for (const [index, rule] of [...rules.rules, ...rules.eyeOnly].entries()) {
    for (const { subject, predicate, object } of patternsOf(rule)) {
      if (predicate.termType !== 'NamedNode' || (object.termType === 'NamedNode' && isDatatype(object.value))) continue;
      if (subject.termType === 'Variable') individuals.push(`?${subject.value} ${index}`);
      if (predicate.value === RDF_TYPE) continue;
      if (object.termType === 'NamedNode') individuals.push(predicate.value);
      if (object.termType !== 'Variable') continue;
      append(neighbours, `?${object.value} ${index}`, predicate.value);
      append(neighbours, predicate.value, `?${object.value} ${index}`);
    }
  }
  return { individuals, neighbours };
}

function isDatatype(iri: string): boolean {
  return iri.startsWith(XSD) || ANY_LITERAL.has(iri);
}
