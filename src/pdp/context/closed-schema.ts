import type { Id } from '../../native/dictionary.js';
import { ForwardChainer } from '../../native/forward.js';
import type { Program } from '../../native/program.js';
import type { Store } from '../../native/store.js';
import type { EyeNeed } from '../../rules/engine-choice.js';
import { entailmentRules } from '../../rules/owl-rl.js';
import type { Rule } from '../../rules/rule.js';
import { concludesAxiom, PROPERTY_CHARACTERISTICS, SCHEMA_CLASSES, SCHEMA_PROPERTIES } from '../../rules/schema.js';
import { factsOf, type Knowledge } from './knowledge.js';

/** OWL 2 RL without eq-ref, which the solver has built in. Without aliases, eq-rep has nothing to replace. */
export function owlRulesForQuestions(withAliases: boolean, userRules?: readonly Rule[]): Rule[] {
  const isLeftOut = ({ name }: Rule): boolean => name === 'eq-ref' || (!withAliases && name.startsWith('eq-rep'));
  return entailmentRules('owl-rl', userRules).filter((rule) => !isLeftOut(rule));
}

/** The axioms and stated equalities, with all that follows from them. */
export function closeSchema(knowledge: Knowledge): Store {
  const { store, terms, dictionary } = knowledge;
  const facts: Id[] = [];
  for (const property of [terms.sameAs, ...[...SCHEMA_PROPERTIES].map((iri) => knowledge.idOf(iri))]) {
    for (const { subject, object } of factsOf(store.relation(property))) facts.push(subject, property, object);
  }
  for (const type of [...SCHEMA_CLASSES].map((iri) => knowledge.idOf(iri))) {
    for (const subject of store.relation(terms.type).subjects(type)) facts.push(subject, terms.type, type);
  }
  const chainer = new ForwardChainer(dictionary, owlRulesForQuestions(true), { maxValues: 0 });
  chainer.run(facts);
  return chainer.store;
}

/** The rules by which data could change the axioms. Questions are answered with the axioms fixed, so EYE runs these. */
export function rulesThatConcludeAxioms(knowledge: Knowledge, program: Program): EyeNeed[] {
  const { terms } = knowledge;
  const fromUser = knowledge.rules.rules.filter(({ head }) => head.some(concludesAxiom));
  const fromOwl = [
    ...[...SCHEMA_PROPERTIES].flatMap((iri) => program.derivations(knowledge.idOf(iri), 0)),
    ...PROPERTY_CHARACTERISTICS.flatMap((iri) => program.derivations(terms.type, knowledge.idOf(iri))),
  ]
    .filter(({ rule, atoms }) => rule.source.origin === 'owl' && atoms.some((atom) => !atom.isSchema))
    .map(({ rule }) => rule.source);
  return [...new Set([...fromUser, ...fromOwl])].map(({ name, location }) => ({
    name,
    location,
    cause: 'can conclude axioms from data',
  }));
}
