import type { Quad } from '@rdfjs/types';
import { isReserved, OWL, RDF, RDF_TYPE, RDFS, SAME_AS } from '../rdf/namespaces.js';

const REFLEXIVE = new Set([
  SAME_AS,
  `${RDFS}subClassOf`,
  `${RDFS}subPropertyOf`,
  `${OWL}equivalentClass`,
  `${OWL}equivalentProperty`,
]);
const ABOUT_CLASSES = new Set([
  RDF_TYPE,
  `${RDFS}subClassOf`,
  `${RDFS}domain`,
  `${RDFS}range`,
  `${OWL}equivalentClass`,
]);
const UNIVERSAL = new Set([`${OWL}Thing`, `${RDFS}Resource`]);

/** Whether an inferred statement would tell a reader nothing about their own ontology. */
export function isTrivial({ subject, predicate, object }: Quad): boolean {
  if (subject.termType === 'NamedNode' && isReserved(subject.value) && !subject.value.endsWith('#env')) return true;
  if (REFLEXIVE.has(predicate.value) && subject.equals(object)) return true;
  if (predicate.value === `${RDF}first` || predicate.value === `${RDF}rest`) return subject.termType === 'BlankNode';
  if (subject.termType === 'BlankNode' && predicate.value === RDF_TYPE && isReserved(object.value)) return true;
  if (!ABOUT_CLASSES.has(predicate.value)) return false;
  // A class without a name is a step of the reasoning, and cannot be read without its definition.
  const isUnnamed =
    object.termType === 'BlankNode' || (predicate.value !== RDF_TYPE && subject.termType === 'BlankNode');
  return isUnnamed || UNIVERSAL.has(object.value);
}
