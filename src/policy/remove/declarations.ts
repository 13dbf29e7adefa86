import type { Quad } from '@rdfjs/types';
import { Graph } from '../../rdf/graph.js';
import { isReserved, OWL, RDF, RDF_TYPE, RDFS } from '../../rdf/namespaces.js';
import { namedNode, quad, termKey } from '../../rdf/terms.js';
import { operandsOf, simpleConditions } from '../csl/walk.js';
import type { CarpaPolicy, CauraPolicy } from '../model.js';
import { PropertyNames } from '../names.js';
import { propertiesNamed } from './conditions.js';
import type { Pruning } from './prune.js';

/**
 * Declarations for what these policies name, where only dropped statements made it known:
 * an attribute that only the removed user had, or a class with no other member.
 */
export function lostDeclarations(policies: readonly (CauraPolicy | CarpaPolicy)[], pruning: Pruning): Quad[] {
  const graph = new Graph(pruning.quads);
  const properties = new PropertyNames(graph);
  const touched = new Set(pruning.dropped.flatMap((each) => [each.subject, each.predicate, each.object]).map(termKey));
  const mentioned = new Set(pruning.quads.flatMap(({ subject, object }) => [subject, object]).map(termKey));
  const isTyped = (iri: string): boolean => graph.outgoing(iri, RDF_TYPE).length > 0;
  const isClass = (iri: string): boolean =>
    isTyped(iri) || graph.incoming(RDF_TYPE, iri).length + graph.outgoing(iri, `${RDFS}subClassOf`).length > 0;

  const tests = policies.flatMap(({ condition }) => (condition ? simpleConditions(condition) : []));
  const values = tests.flatMap(operandsOf).flatMap((operand) => (operand.kind === 'constant' ? operand.term : []));
  const targets = policies.flatMap((policy) =>
    'users' in policy
      ? { individuals: policy.users, classes: policy.userClasses }
      : policy.permissions.map(({ resources, resourceClasses }) => ({
          individuals: resources,
          classes: resourceClasses,
        })),
  );
  const declare = (type: string, iris: readonly string[], isKnown: (iri: string) => boolean): Quad[] =>
    [...new Set(iris)]
      .filter((iri) => touched.has(iri) && !pruning.gone.has(iri) && !isReserved(iri) && !isKnown(iri))
      .map((iri) => quad(namedNode(iri), namedNode(RDF_TYPE), namedNode(type)));

  const individuals = [
    ...targets.flatMap((target) => target.individuals),
    ...values.filter((term) => term.termType === 'NamedNode' && !mentioned.has(term.value)).map(termKey),
  ];
  const classes = targets.flatMap((target) => target.classes);
  return [
    ...declare(`${RDF}Property`, tests.flatMap(propertiesNamed), (iri) => properties.has(iri)),
    ...declare(`${OWL}Class`, classes, isClass),
    ...declare(`${OWL}NamedIndividual`, individuals, isTyped),
  ];
}
