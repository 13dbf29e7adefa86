// https://www.w3.org/TR/owl2-mapping-to-rdf/#Translation_of_Axioms_without_Annotations, the rows for axioms.
import { OWL, RDF_TYPE, RDFS, SAME_AS } from '../../namespaces.js';
import {
  ANNOTATION_PROPERTY,
  CLASS,
  DATA_PROPERTY,
  DATA_RANGE,
  INDIVIDUAL,
  IRI,
  LITERAL,
  NAMED_CLASS,
  NAMED_DATATYPE,
  NAMED_OBJECT_PROPERTY,
  OBJECT_PROPERTY,
} from './expressions.js';
import type { Mapper, Mapping, Sort } from './mapper.js';
import { mapRule } from './rules.js';
import { GROUP, isConstruct, type Leaf } from './tree.js';

type Triple = readonly [subject: Leaf, predicate: Leaf | string, object: Leaf | string];

/** An axiom's main statements, still to be written, or else the node that stands for it. Annotations go on either. */
export type Axiom = Mapping<Triple[] | Leaf>;

export const ANNOTATION_VALUE: Sort = {
  description: 'a value',
  leaves: ['NamedNode', 'BlankNode', 'Literal'],
  constructs: {},
};

const ENTITY_TYPES: ReadonlyMap<string, string> = new Map([
  ['Datatype', `${RDFS}Datatype`],
  ...['Class', 'ObjectProperty', 'DataProperty', 'AnnotationProperty', 'NamedIndividual'].map(
    (kind) => [kind, OWL + kind.replace('Data', 'Datatype')] as const,
  ),
]);

const KEY_PROPERTY: Sort = {
  ...OBJECT_PROPERTY,
  description: 'a property',
  constructs: { ...OBJECT_PROPERTY.constructs, ...DATA_PROPERTY.constructs },
};

function link(subject: Sort, predicate: string, object: Sort): Axiom {
  return (from) => [[from.one(subject), predicate, from.one(object)]];
}

function typed(subject: Sort, type: string): Axiom {
  return (from) => [[from.one(subject), RDF_TYPE, OWL + type]];
}

/** Links each member to the next. */
function alike(members: Sort, predicate: string): Axiom {
  return (from) => {
    const all = from.some(members);
    return all.slice(0, Math.max(1, all.length - 1)).map((one, index) => [one, predicate, all[index + 1] ?? one]);
  };
}

function apart(members: Sort, predicate: string, groupType: string): Axiom {
  return (from) => {
    const all = from.some(members);
    const [first, second, third] = all;
    if (second && !third) return [[first, OWL + predicate, second]];
    return from.node(OWL + groupType, { [`${OWL}members`]: from.list(all) });
  };
}

function assertion(properties: Sort, values: Sort): Axiom {
  return (from) => {
    const property = from.one(properties);
    return [[from.one(INDIVIDUAL), property, from.one(values)]];
  };
}

function denial(properties: Sort, target: string, values: Sort): Axiom {
  return (from) =>
    from.node(`${OWL}NegativePropertyAssertion`, {
      [`${OWL}assertionProperty`]: from.one(properties),
      [`${OWL}sourceIndividual`]: from.one(INDIVIDUAL),
      [OWL + target]: from.one(values),
    });
}

function declaration(from: Mapper): Triple[] {
  const expected = 'an entity such as `Class(:Name)`';
  const entity = from.parts.take(expected);
  const type = isConstruct(entity) && ENTITY_TYPES.get(entity.name);
  if (!type) throw from.parts.mismatch(expected, entity);
  return [[from.within(entity, (inner) => inner.one(IRI)), RDF_TYPE, type]];
}

function subObjectProperty(from: Mapper): Triple[] {
  const chain = from.parts.takeIf('ObjectPropertyChain');
  if (!chain) return [[from.one(OBJECT_PROPERTY), `${RDFS}subPropertyOf`, from.one(OBJECT_PROPERTY)]];
  const links = from.within(chain, (inner) => inner.list(inner.some(OBJECT_PROPERTY)));
  return [[from.one(OBJECT_PROPERTY), `${OWL}propertyChainAxiom`, links]];
}

function objectPropertyAssertion(from: Mapper): Triple[] {
  const inverse = from.parts.takeIf('ObjectInverseOf');
  const property = inverse
    ? from.within(inverse, (inner) => inner.one(NAMED_OBJECT_PROPERTY))
    : from.one(OBJECT_PROPERTY);
  const [source, target] = [from.one(INDIVIDUAL), from.one(INDIVIDUAL)];
  return [inverse ? [target, property, source] : [source, property, target]];
}

/** Functional syntax brackets the object and the data properties, and OWL/XML does not. */
function key(from: Mapper): Triple[] {
  const owner = from.one(CLASS);
  const grouped = from.parts.takeAll(GROUP).flatMap((group) => from.within(group, (inner) => inner.any(KEY_PROPERTY)));
  return [[owner, `${OWL}hasKey`, from.list(grouped.length > 0 ? grouped : from.some(KEY_PROPERTY))]];
}

export const AXIOMS: Readonly<Record<string, Axiom>> = {
  Declaration: declaration,

  SubClassOf: link(CLASS, `${RDFS}subClassOf`, CLASS),
  EquivalentClasses: alike(CLASS, `${OWL}equivalentClass`),
  DisjointClasses: apart(CLASS, 'disjointWith', 'AllDisjointClasses'),
  DisjointUnion: (from) => [[from.one(NAMED_CLASS), `${OWL}disjointUnionOf`, from.list(from.some(CLASS))]],
  HasKey: key,
  DatatypeDefinition: link(NAMED_DATATYPE, `${OWL}equivalentClass`, DATA_RANGE),

  SubObjectPropertyOf: subObjectProperty,
  EquivalentObjectProperties: alike(OBJECT_PROPERTY, `${OWL}equivalentProperty`),
  DisjointObjectProperties: apart(OBJECT_PROPERTY, 'propertyDisjointWith', 'AllDisjointProperties'),
  InverseObjectProperties: link(OBJECT_PROPERTY, `${OWL}inverseOf`, OBJECT_PROPERTY),
  ObjectPropertyDomain: link(OBJECT_PROPERTY, `${RDFS}domain`, CLASS),
  ObjectPropertyRange: link(OBJECT_PROPERTY, `${RDFS}range`, CLASS),
  FunctionalObjectProperty: typed(OBJECT_PROPERTY, 'FunctionalProperty'),
  InverseFunctionalObjectProperty: typed(OBJECT_PROPERTY, 'InverseFunctionalProperty'),
  ReflexiveObjectProperty: typed(OBJECT_PROPERTY, 'ReflexiveProperty'),
  IrreflexiveObjectProperty: typed(OBJECT_PROPERTY, 'IrreflexiveProperty'),
  SymmetricObjectProperty: typed(OBJECT_PROPERTY, 'SymmetricProperty'),
  AsymmetricObjectProperty: typed(OBJECT_PROPERTY, 'AsymmetricProperty'),
  TransitiveObjectProperty: typed(OBJECT_PROPERTY, 'TransitiveProperty'),

  SubDataPropertyOf: link(DATA_PROPERTY, `${RDFS}subPropertyOf`, DATA_PROPERTY),
  EquivalentDataProperties: alike(DATA_PROPERTY, `${OWL}equivalentProperty`),
  DisjointDataProperties: apart(DATA_PROPERTY, 'propertyDisjointWith', 'AllDisjointProperties'),
  DataPropertyDomain: link(DATA_PROPERTY, `${RDFS}domain`, CLASS),
  DataPropertyRange: link(DATA_PROPERTY, `${RDFS}range`, DATA_RANGE),
  FunctionalDataProperty: typed(DATA_PROPERTY, 'FunctionalProperty'),

  SameIndividual: alike(INDIVIDUAL, SAME_AS),
  DifferentIndividuals: apart(INDIVIDUAL, 'differentFrom', 'AllDifferent'),
  ClassAssertion(from) {
    const type = from.one(CLASS);
    return [[from.one(INDIVIDUAL), RDF_TYPE, type]];
  },
  ObjectPropertyAssertion: objectPropertyAssertion,
  DataPropertyAssertion: assertion(DATA_PROPERTY, LITERAL),
  NegativeObjectPropertyAssertion: denial(OBJECT_PROPERTY, 'targetIndividual', INDIVIDUAL),
  NegativeDataPropertyAssertion: denial(DATA_PROPERTY, 'targetValue', LITERAL),

  AnnotationAssertion: assertion(ANNOTATION_PROPERTY, ANNOTATION_VALUE),
  SubAnnotationPropertyOf: link(ANNOTATION_PROPERTY, `${RDFS}subPropertyOf`, ANNOTATION_PROPERTY),
  AnnotationPropertyDomain: link(ANNOTATION_PROPERTY, `${RDFS}domain`, IRI),
  AnnotationPropertyRange: link(ANNOTATION_PROPERTY, `${RDFS}range`, IRI),

  DLSafeRule: mapRule,
};
