// https://www.w3.org/TR/owl2-mapping-to-rdf/#Translation_of_Axioms_without_Annotations, the rows for expressions.
import { OWL, RDFS, XSD } from '../../namespaces.js';
import { literal, namedNode } from '../../terms.js';
import type { Mapper, Mapping, Sort } from './mapper.js';
import type { Leaf } from './tree.js';

const OWL_CLASS = `${OWL}Class`;
const DATATYPE = `${RDFS}Datatype`;

export const IRI: Sort = { description: 'an IRI', leaves: ['NamedNode'], constructs: {} };
export const LITERAL: Sort = { description: 'a literal', leaves: ['Literal'], constructs: {} };

/** OWL/XML wraps each name in its kind, as in `Class(:Nurse)`. */
const named: Mapping = (from) => from.one(IRI);

function sort(description: string, constructs: Sort['constructs']): Sort {
  return { description, leaves: ['NamedNode'], constructs };
}

export const INDIVIDUAL: Sort = {
  description: 'an individual',
  leaves: ['NamedNode', 'BlankNode'],
  constructs: { NamedIndividual: named },
};
export const ANNOTATION_PROPERTY = sort('an annotation property', { AnnotationProperty: named });
export const DATA_PROPERTY = sort('a data property', { DataProperty: named });
export const NAMED_OBJECT_PROPERTY = sort('a named object property', { ObjectProperty: named });
export const NAMED_CLASS = sort('a named class', { Class: named });
export const NAMED_DATATYPE = sort('a datatype', { Datatype: named });

export const OBJECT_PROPERTY = sort('an object property', {
  ObjectProperty: named,
  ObjectInverseOf: (from) => from.node(undefined, { [`${OWL}inverseOf`]: from.one(NAMED_OBJECT_PROPERTY) }),
});

export const DATA_RANGE: Sort = sort('a data range', {
  Datatype: named,
  DataIntersectionOf: (from) => listing(from, DATATYPE, 'intersectionOf', DATA_RANGE),
  DataUnionOf: (from) => listing(from, DATATYPE, 'unionOf', DATA_RANGE),
  DataOneOf: (from) => listing(from, DATATYPE, 'oneOf', LITERAL),
  DataComplementOf: (from) => from.node(DATATYPE, { [`${OWL}datatypeComplementOf`]: from.one(DATA_RANGE) }),
  DatatypeRestriction(from) {
    const datatype = from.one(NAMED_DATATYPE);
    const facets: Leaf[] = [];
    do facets.push(from.node(undefined, { [from.one(IRI).value]: from.one(LITERAL) }));
    while (from.parts.remaining > 0);
    return from.node(DATATYPE, { [`${OWL}onDatatype`]: datatype, [`${OWL}withRestrictions`]: from.list(facets) });
  },
});

export const CLASS: Sort = sort('a class', {
  Class: named,
  ObjectIntersectionOf: (from) => listing(from, OWL_CLASS, 'intersectionOf', CLASS),
  ObjectUnionOf: (from) => listing(from, OWL_CLASS, 'unionOf', CLASS),
  ObjectOneOf: (from) => listing(from, OWL_CLASS, 'oneOf', INDIVIDUAL),
  ObjectComplementOf: (from) => from.node(OWL_CLASS, { [`${OWL}complementOf`]: from.one(CLASS) }),
  ObjectSomeValuesFrom: (from) => restriction(from, from.one(OBJECT_PROPERTY), 'someValuesFrom', from.one(CLASS)),
  ObjectAllValuesFrom: (from) => restriction(from, from.one(OBJECT_PROPERTY), 'allValuesFrom', from.one(CLASS)),
  ObjectHasValue: (from) => restriction(from, from.one(OBJECT_PROPERTY), 'hasValue', from.one(INDIVIDUAL)),
  ObjectHasSelf: (from) =>
    restriction(from, from.one(OBJECT_PROPERTY), 'hasSelf', literal('true', namedNode(`${XSD}boolean`))),
  ObjectMinCardinality: (from) => cardinality(from, OBJECT_PROPERTY, 'minCardinality', 'minQualifiedCardinality'),
  ObjectMaxCardinality: (from) => cardinality(from, OBJECT_PROPERTY, 'maxCardinality', 'maxQualifiedCardinality'),
  ObjectExactCardinality: (from) => cardinality(from, OBJECT_PROPERTY, 'cardinality', 'qualifiedCardinality'),
  DataSomeValuesFrom: (from) => dataQuantifier(from, 'someValuesFrom'),
  DataAllValuesFrom: (from) => dataQuantifier(from, 'allValuesFrom'),
  DataHasValue: (from) => restriction(from, from.one(DATA_PROPERTY), 'hasValue', from.one(LITERAL)),
  DataMinCardinality: (from) => cardinality(from, DATA_PROPERTY, 'minCardinality', 'minQualifiedCardinality'),
  DataMaxCardinality: (from) => cardinality(from, DATA_PROPERTY, 'maxCardinality', 'maxQualifiedCardinality'),
  DataExactCardinality: (from) => cardinality(from, DATA_PROPERTY, 'cardinality', 'qualifiedCardinality'),
});

function listing(from: Mapper, type: string, property: string, members: Sort): Leaf {
  return from.node(type, { [OWL + property]: from.list(from.some(members)) });
}

function restriction(from: Mapper, property: Leaf, kind: string, value: Leaf): Leaf {
  return from.node(`${OWL}Restriction`, { [`${OWL}onProperty`]: property, [OWL + kind]: value });
}

function dataQuantifier(from: Mapper, kind: string): Leaf {
  const properties = from.some(DATA_PROPERTY, 1);
  const range = from.one(DATA_RANGE);
  if (properties.length === 1) return restriction(from, properties[0], kind, range);
  return from.node(`${OWL}Restriction`, { [`${OWL}onProperties`]: from.list(properties), [OWL + kind]: range });
}

function cardinality(from: Mapper, properties: Sort, plain: string, qualified: string): Leaf {
  const description = 'a whole number';
  const written = from.one({ ...LITERAL, description });
  if (!/^\d+$/.test(written.value)) throw from.parts.mismatch(description, written);
  const count = literal(written.value, namedNode(`${XSD}nonNegativeInteger`));
  const property = from.one(properties);
  if (from.parts.remaining === 0) return restriction(from, property, plain, count);
  const node = restriction(from, property, qualified, count);
  if (properties === OBJECT_PROPERTY) from.add(node, `${OWL}onClass`, from.one(CLASS));
  else from.add(node, `${OWL}onDataRange`, from.one(DATA_RANGE));
  return node;
}
