import type { BaseQuad, Term } from '@rdfjs/types';
import { reachable } from '../../base/collections.js';
import type { Graph } from '../../rdf/graph.js';
import { CAAC, OWL, RDF_TYPE, RDFS, SAME_AS } from '../../rdf/namespaces.js';
import { localName, namedNode, termKey } from '../../rdf/terms.js';
import { BETWEEN_PROPERTIES } from '../names.js';
import { coreVocabulary, isCaacTerm, isPolicyTerm } from '../vocabulary.js';
import { isEquality } from './conditions.js';
import type { Declarations } from './declarations.js';
import type { Reader } from './reader.js';

const ONTOLOGY = CAAC.slice(0, -1);

/** Reports every term in the `caac:` namespace that the vocabulary does not define. */
export function checkTerms(reader: Reader, ruleTerms: Iterable<string>): void {
  const known = new Set([CAAC, ...coreVocabulary().map(({ subject }) => termKey(subject))]);
  const seen = new Set<string>();
  const isUnknown = (term: Term): boolean => isCaacTerm(term) && !known.has(term.value) && !isEquality(term.value);
  const unknownIn = ({ subject, predicate, object }: BaseQuad): Term[] =>
    [subject, predicate, object.termType === 'Literal' ? object.datatype : object].filter(isUnknown);
  const describe = (term: Term): { message: string; hint: string } => {
    seen.add(term.value);
    const hint = term.value.startsWith(CAAC)
      ? (reader.suggest(term.value, known) ?? 'terms of your own belong in a namespace of your own')
      : `the namespace is \`${ONTOLOGY}#\``;
    return { message: `unknown term ${reader.quote(term)}`, hint };
  };

  for (const statement of reader.kb.quads) {
    for (const term of unknownIn(statement)) {
      const { message, hint } = describe(term);
      const isAboutOther = statement.subject.termType === 'NamedNode' && !statement.subject.equals(term);
      reader.report(statement, isAboutOther ? `${message} on ${reader.quote(statement.subject)}` : message, hint);
    }
  }
  for (const { source, quads } of reader.kb.n3) {
    for (const term of quads.flatMap(unknownIn)) reader.add({ file: source.name, ...describe(term) });
  }
  for (const term of [...ruleTerms].map((iri) => namedNode(iri))) {
    if (isUnknown(term) && !seen.has(term.value)) reader.add(describe(term));
  }
}

/** Policies are read as stated, so an axiom that gives their terms another name would be silently ignored. */
export function checkAliases(reader: Reader, declarations: Declarations): void {
  const kindOf = (term: Term): string | undefined => {
    if (reader.isA(term, 'CAACPolicy')) return 'policy';
    if (reader.isA(term, 'Permission') || reader.graph.incoming(`${CAAC}hasPermission`, term).length > 0) {
      return 'permission';
    }
    if (isPolicyTerm(term.value)) return 'property';
    return (['role', 'operation'] as const).find((kind) => declarations.all(kind).has(termKey(term)));
  };
  for (const statement of reader.graph.withPredicate(SAME_AS)) {
    const { subject, object } = statement;
    const [term, other] = kindOf(subject) ? [subject, object] : [object, subject];
    const kind = kindOf(term);
    if (!kind || subject.equals(object)) continue;
    const message = `\`owl:sameAs\` merges ${kind} ${reader.quote(term)} with ${reader.quote(other)}`;
    reader.report(statement, message, `use one name for the ${kind} throughout`);
  }
  for (const statement of BETWEEN_PROPERTIES.flatMap((axiom) => reader.graph.withPredicate(axiom))) {
    const { subject, predicate, object } = statement;
    const isSymmetric = localName(predicate.value) !== 'subPropertyOf';
    const [term, other] = isSymmetric && isPolicyTerm(subject.value) ? [subject, object] : [object, subject];
    if (!isPolicyTerm(term.value) || subject.equals(object)) continue;
    // An inverse that nobody states only serves queries.
    if (localName(predicate.value) === 'inverseOf' && isOnlyMirror(reader, other, term)) continue;
    const message = `${reader.quote(other)} cannot stand in for ${reader.quote(term)}`;
    reader.report(statement, message, stateDirectly(reader, term));
  }
  checkAxiomsThatStatePolicy(reader);
}

/** A chain, or a class whose members all have some value, would state part of a policy by inference. */
function checkAxiomsThatStatePolicy(reader: Reader): void {
  const { graph } = reader;
  for (const statement of graph.withPredicate(`${OWL}propertyChainAxiom`)) {
    const { subject } = statement;
    if (!isPolicyTerm(subject.value)) continue;
    reader.report(
      statement,
      `a property chain cannot stand in for ${reader.quote(subject)}`,
      stateDirectly(reader, subject),
    );
  }
  for (const statement of graph.withPredicate(`${OWL}hasValue`)) {
    const { subject: restriction, object: value } = statement;
    const property = graph.objects(restriction, `${OWL}onProperty`).find(({ value }) => isPolicyTerm(value));
    if (!property) continue;
    const members = [...classesWithin(graph, restriction)].flatMap((type) => graph.subjects(RDF_TYPE, type));
    // A class that only sorts policies by what they state serves queries.
    const lacking = members.find((member) => !graph.has(member, property.value, value));
    if (!lacking) continue;
    const message = `${reader.quote(lacking)} has ${reader.quote(property)} ${reader.quote(value)} only through its class`;
    reader.report(statement, message, stateDirectly(reader, property));
  }
}

/** The class, and those whose members are its members by their definitions. */
function classesWithin(graph: Graph, type: Term): Set<string> {
  const intersections = graph.withPredicate(`${OWL}intersectionOf`);
  return reachable([termKey(type)], (outer) =>
    [
      ...graph.subjects(`${RDFS}subClassOf`, outer),
      ...graph.subjects(`${OWL}equivalentClass`, outer),
      ...graph.objects(outer, `${OWL}equivalentClass`),
      ...intersections.filter(({ object }) => graph.list(object)?.map(termKey).includes(outer)).map((q) => q.subject),
    ].map(termKey),
  );
}

function isOnlyMirror({ graph }: Reader, inverse: Term, property: Term): boolean {
  return graph.withPredicate(inverse.value).every(({ subject, object }) => graph.has(object, property.value, subject));
}

function stateDirectly(reader: Reader, property: Term): string {
  return `policies are read before reasoning: state ${reader.quote(property)} directly`;
}
