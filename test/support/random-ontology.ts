import { times } from './random.js';

export const CLASSES = times(5, (index) => `:C${index}`);
export const PROPERTIES = times(4, (index) => `:p${index}`);
export const INDIVIDUALS = times(5, (index) => `:i${index}`);

/** A small ontology that mixes most kinds of OWL 2 RL axiom with recursive rules. Some are inconsistent. */
export function randomOntology(r) {
  const [c, p, i] = [CLASSES, PROPERTIES, INDIVIDUALS].map((names) => () => r.pick(names));
  const axioms = [
    () => `${c()} rdfs:subClassOf ${c()}`,
    () => `${c()} ${r.pick(['owl:equivalentClass', 'owl:disjointWith', 'owl:sameAs'])} ${c()}`,
    () => `${p()} ${r.pick(['rdfs:subPropertyOf', 'owl:equivalentProperty', 'owl:inverseOf', 'owl:sameAs'])} ${p()}`,
    () => `${p()} ${r.pick(['rdfs:domain', 'rdfs:range'])} ${c()}`,
    () =>
      `${p()} a owl:${r.pick(['Transitive', 'Symmetric', 'Functional', 'InverseFunctional', 'Irreflexive'])}Property`,
    () => `${p()} owl:propertyChainAxiom (${times(2 + r.below(2), p).join(' ')})`,
    () => `${c()} owl:hasKey (${r.some(PROPERTIES, 1, 2).join(' ')})`,
    () => `${c()} owl:equivalentClass [ owl:${r.pick(['intersectionOf', 'unionOf'])} (${c()} ${c()}) ]`,
    () => `${c()} owl:equivalentClass [ owl:onProperty ${p()} ; owl:${r.pick(['some', 'all'])}ValuesFrom ${c()} ]`,
    () => `${c()} owl:equivalentClass [ owl:onProperty ${p()} ; owl:hasValue ${i()} ]`,
    () => `${c()} rdfs:subClassOf [ owl:onProperty ${p()} ; owl:maxCardinality 1 ]`,
    () => `${c()} owl:oneOf (${i()} ${i()})`,
    () => `${i()} ${r.pick(['owl:sameAs', 'owl:differentFrom'])} ${i()}`,
    () => `[] a owl:AllDifferent ; owl:members (${r.some(INDIVIDUALS, 2, 3).join(' ')})`,
    () => `{ ?x ${p()} ?y . ?y ${p()} ?z . ?x log:notEqualTo ?z } => { ?x ${p()} ?z }`,
    () => `{ ?x ${p()} ?y . ?y a ${c()} } => { ?x a ${c()} . ?y ${p()} ?y }`,
    () => `{ ?x ${p()} ?x } => { ?x ${p()} ${i()} }`,
  ];
  const facts = [...times(7, () => `${i()} ${p()} ${i()}`), ...times(4, () => `${i()} a ${c()}`)];
  return [...times(6, () => r.pick(axioms)()), ...facts].map((statement) => `${statement} .\n`).join('');
}
