import { reachable } from '../base/collections.js';
import type { Problem } from '../base/problem.js';
import type { Id } from '../native/dictionary.js';
import { simpleConditions } from '../policy/csl/walk.js';
import { CAAC, isReserved, isStandard, OWL, RDFS } from '../rdf/namespaces.js';
import { localName, shortenIri, termKey } from '../rdf/terms.js';
import { conclusionsOf, vocabularyOf } from '../rules/user-rules.js';
import { factsOf, type Knowledge } from './context/knowledge.js';
import { classesNamedBy } from './context/statements.js';
import type { AttributeReader } from './request/attributes.js';
import { INDIVIDUALS } from './request/ranges.js';

/** To infer a member of such a class, one must know that there are no further facts, or count distinct individuals. */
const UNPROVABLE = `complementOf allValuesFrom cardinality minCardinality maxCardinality qualifiedCardinality
  minQualifiedCardinality maxQualifiedCardinality`.split(/\s+/);

/** Warns of what is valid, but cannot have the effect that it seems to have. In a denial, that would grant. */
export function deadEnds(knowledge: Knowledge, attributes: AttributeReader): Problem[] {
  return [
    ...relationsToText(knowledge, attributes),
    ...unprovableClasses(knowledge),
    ...lookAlikes(knowledge),
    ...factsAboutClasses(knowledge),
    ...derivedIdentities(knowledge),
  ];
}

function* relationsToText(knowledge: Knowledge, attributes: AttributeReader): Iterable<Problem> {
  const policies = [...knowledge.policies.caura, ...knowledge.policies.carpa];
  for (const [condition, id] of new Map(policies.map(({ condition, id }) => [condition, id]))) {
    for (const test of condition ? simpleConditions(condition) : []) {
      if (test.kind !== 'relation' || test.right.kind !== 'constant') continue;
      const { termType, value } = test.right.term;
      if (termType !== 'Literal' || attributes.find(`<${test.property}>`)?.range !== INDIVIDUALS) continue;
      const relation = quote(test.property, knowledge);
      yield {
        message: `policy ${quote(id, knowledge)} asks whether ${relation} leads to the value \`${value}\`, but it links individuals`,
        hint: 'name the individual with its prefix, and without quotes',
      };
    }
  }
}

function* unprovableClasses(knowledge: Knowledge): Iterable<Problem> {
  const { axioms } = knowledge;
  const sourcesOfMembers = (type: string): string[] =>
    [
      ...axioms.subjects(`${RDFS}subClassOf`, type),
      ...axioms.subjects(`${OWL}equivalentClass`, type),
      ...['equivalentClass', 'someValuesFrom'].flatMap((link) => axioms.objects(type, OWL + link)),
      ...['intersectionOf', 'unionOf']
        .flatMap((link) => axioms.objects(type, OWL + link))
        .flatMap((list) => axioms.list(list) ?? []),
    ].map(termKey);
  const used = UNPROVABLE.filter((name) => axioms.withPredicate(OWL + name).length > 0);
  for (const type of used.length > 0 ? classesNamedBy(knowledge.policies) : []) {
    const sources = [...reachable([type], sourcesOfMembers)];
    const construct = used.find((name) => sources.some((each) => axioms.outgoing(each, OWL + name).length > 0));
    if (!construct) continue;
    yield {
      message: `policies name ${quote(type, knowledge)}, but no members are inferred from the \`owl:${construct}\` in its definition`,
      hint: 'OWL 2 RL draws no such conclusion; say it in a condition or a rule instead',
    };
  }
}

/** A hierarchy or an owner in the wrong namespace, which nothing else reads. */
function* lookAlikes(knowledge: Knowledge): Iterable<Problem> {
  const { policies, synonyms, store, dictionary, readByConditions } = knowledge;
  const readByRules = vocabularyOf(knowledge.rules).properties;
  const resources = new Set(policies.carpa.flatMap(({ permissions }) => permissions.flatMap((each) => each.resources)));
  const isRole = (iri: string): boolean => policies.juniors.has(iri);
  const isResource = (iri: string): boolean => resources.has(iri);
  const signs = new Map([
    ['seniorTo', isRole],
    ['plays', isRole],
    ['partOf', isResource],
    ['isOwnedBy', isResource],
  ]);
  const isRead = (iri: string): boolean => isReserved(iri) || readByConditions.has(iri) || readByRules.has(iri);
  for (const iri of policies.properties.iris()) {
    const isSign = signs.get(localName(iri));
    if (!isSign || [...synonyms.above(iri)].some(isRead)) continue;
    const ends = [...factsOf(store.relation(knowledge.idOf(iri)))].flatMap(({ subject, object }) => [subject, object]);
    if (!ends.some((id) => isSign(dictionary.term(id).value))) continue;
    yield {
      message: `${quote(iri, knowledge)} has no effect on decisions`,
      hint: `did you mean ${quote(CAAC + localName(iri), knowledge)}?`,
    };
  }
}

/** What is stated of a class does not pass to its members. */
function* factsAboutClasses(knowledge: Knowledge): Iterable<Problem> {
  const { store, terms, dictionary, classes } = knowledge;
  const types = store.relation(terms.type);
  const isIndividual = (id: Id): boolean =>
    types.objects(id).some((type) => !isStandard(dictionary.term(type).value)) || types.subjects(id).length === 0;
  for (const property of [terms.plays, terms.isOwnedBy]) {
    for (const { subject } of factsOf(store.relation(property))) {
      if (!classes.has(dictionary.term(subject).value) || isIndividual(subject)) continue;
      yield {
        message: `\`${knowledge.show(subject)}\` is a class, and its \`${knowledge.show(property)}\` does not pass to its members`,
        hint:
          property === terms.plays ? 'use a CAURA policy with `caac:hasUserClass`' : 'state it of each, or by a rule',
      };
    }
  }
}

/** A request with a `resourceType` would take the derived identity of a known resource for that of a new one. */
function* derivedIdentities(knowledge: Knowledge): Iterable<Problem> {
  const identities = knowledge.synonyms.below(`${CAAC}resourceIdentity`);
  for (const { name, location, pattern } of conclusionsOf(knowledge.rules)) {
    if (pattern.predicate.termType !== 'NamedNode' || !identities.has(pattern.predicate.value)) continue;
    yield {
      ...location,
      message: `rule \`${name}\` concludes a resource's identity, but requests can only use identities that are stated`,
      hint: 'state it, or make the property that holds it an `rdfs:subPropertyOf caac:resourceIdentity`',
    };
  }
}

function quote(iri: string, { prefixes }: Knowledge): string {
  return `\`${shortenIri(iri, prefixes)}\``;
}
