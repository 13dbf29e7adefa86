import { OWL, RDF, RDF_TYPE, RDFS, XSD } from '../rdf/namespaces.js';
import { AUX } from './namespaces.js';
import type { N3Statement, Pattern } from './rule.js';

const inNamespace = (namespace: string, names: string): string[] => names.split(/\s+/).map((name) => namespace + name);

/** The properties that state axioms. Such facts are few and settled early, so rules are specialised to them. */
export const SCHEMA_PROPERTIES: ReadonlySet<string> = new Set([
  ...inNamespace(RDF, 'first rest'),
  ...inNamespace(RDFS, 'subClassOf subPropertyOf domain range'),
  ...inNamespace(AUX, 'cell member facetOn'),
  ...inNamespace(XSD, 'minInclusive minExclusive maxInclusive maxExclusive'),
  ...inNamespace(
    OWL,
    `equivalentClass equivalentProperty inverseOf propertyChainAxiom hasKey disjointWith propertyDisjointWith
     complementOf intersectionOf unionOf oneOf onProperty onClass someValuesFrom allValuesFrom hasValue maxCardinality
     maxQualifiedCardinality members distinctMembers sourceIndividual assertionProperty targetIndividual targetValue
     cardinality qualifiedCardinality minCardinality minQualifiedCardinality hasSelf disjointUnionOf onDatatype
     withRestrictions onDataRange`,
  ),
]);

/** The classes whose membership makes an OWL 2 RL rule apply to a property's facts. */
export const PROPERTY_CHARACTERISTICS: readonly string[] = inNamespace(
  OWL,
  `FunctionalProperty InverseFunctionalProperty IrreflexiveProperty SymmetricProperty AsymmetricProperty
   TransitiveProperty`,
);

export const SCHEMA_CLASSES: ReadonlySet<string> = new Set([
  `${RDFS}Datatype`,
  ...PROPERTY_CHARACTERISTICS,
  ...inNamespace(
    OWL,
    'Class ObjectProperty DatatypeProperty AnnotationProperty AllDifferent AllDisjointClasses AllDisjointProperties',
  ),
]);

/** Whether a rule with this conclusion could add an axiom. Declaring a class or a property has no consequences. */
export function concludesAxiom({ predicate, object }: N3Statement): boolean {
  if (predicate.termType !== 'NamedNode') return predicate.termType === 'Variable';
  if (predicate.value !== RDF_TYPE) return SCHEMA_PROPERTIES.has(predicate.value);
  return object.termType === 'NamedNode' && PROPERTY_CHARACTERISTICS.includes(object.value);
}

/** Whether the statement, or whatever matches the pattern, is part of an axiom. */
export function isSchema({ predicate, object }: Pattern<{ readonly value: string }>): boolean {
  return predicate.value === RDF_TYPE ? SCHEMA_CLASSES.has(object.value) : SCHEMA_PROPERTIES.has(predicate.value);
}
