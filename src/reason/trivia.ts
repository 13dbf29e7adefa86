import type { Term } from '@rdfjs/types';
import { append } from '../base/collections.js';
import type { Id } from '../native/dictionary.js';
import type { Graph } from '../rdf/graph.js';
import { isReserved, OWL, RDF_TYPE, RDFS, SAME_AS } from '../rdf/namespaces.js';
import { isSwrlTerm } from '../rdf/swrl/vocabulary.js';
import { namedNode, termKey } from '../rdf/terms.js';
import { AUX } from '../rules/namespaces.js';
import { SCHEMA_PROPERTIES } from '../rules/schema.js';
import { isComputedList } from '../rules/swrl/builtins/lists.js';
import type { Premises } from './premises.js';

const DIFFERENT_FROM = `${OWL}differentFrom`;
const REFLEXIVE = [
  SAME_AS,
  `${RDFS}subClassOf`,
  `${RDFS}subPropertyOf`,
  `${OWL}equivalentClass`,
  `${OWL}equivalentProperty`,
];
const UNIVERSAL = [
  `${OWL}Thing`,
  `${OWL}NamedIndividual`,
  `${RDFS}Resource`,
  `${RDFS}Literal`,
  `${OWL}topObjectProperty`,
  `${OWL}topDataProperty`,
];

/** Whose term it is: the user's, with or without a name; a standard vocabulary's or caac's; or nothing to be shown. */
type Kind = 'own' | 'unnamed' | 'built-in' | 'hidden';

/** The inferred statements that would tell a reader nothing about their own ontology. */
export class Trivia {
  readonly #type: Id;
  readonly #reflexive: ReadonlySet<Id>;
  readonly #universal: ReadonlySet<Id>;
  readonly #axioms: ReadonlySet<Id>;
  readonly #differentFrom: Id;
  /** For each individual, the sets of individuals that it is stated to be different among. */
  readonly #distinctSets = new Map<Id, Set<Id>[]>();
  readonly #kinds: (Kind | undefined)[];

  constructor(
    private readonly premises: Premises,
    graph: Graph,
  ) {
    const { dictionary } = premises;
    const idsOf = (iris: Iterable<string>): Set<Id> => new Set([...iris].map((iri) => dictionary.find(iri)));
    this.#type = dictionary.intern(namedNode(RDF_TYPE));
    this.#reflexive = idsOf(REFLEXIVE);
    this.#universal = idsOf(UNIVERSAL);
    this.#axioms = idsOf(SCHEMA_PROPERTIES);
    this.#differentFrom = dictionary.find(DIFFERENT_FROM);
    for (const members of statedAsDifferent(graph)) {
      const ids = idsOf(members.map(termKey));
      for (const id of ids) append(this.#distinctSets, id, ids);
    }
    this.#kinds = new Array(dictionary.size + 1);
  }

  has(subject: Id, predicate: Id, object: Id): boolean {
    if ((subject === object && this.#reflexive.has(predicate)) || this.#universal.has(predicate)) return true;
    if (predicate === this.#differentFrom && this.#distinctSets.get(subject)?.some((ids) => ids.has(object)))
      return true;
    const [isTyping, isAxiom] = [predicate === this.#type, this.#axioms.has(predicate)];
    if ((isTyping || isAxiom) && this.#universal.has(object)) return true;
    const [about, link, value] = [this.#kind(subject), this.#kind(predicate), this.#kind(object)];
    if (about === 'hidden' || link === 'hidden' || value === 'hidden') return true;
    // A class without a name is a step of the reasoning, and cannot be read without its definition.
    if (isTyping) return value === 'unnamed' || (value === 'built-in' && about !== 'own');
    if (isAxiom && (about === 'unnamed' || value === 'unnamed')) return true;
    return about === 'built-in' && link === 'built-in';
  }

  #kind(id: Id): Kind {
    const kind = this.#kinds[id] ?? this.#classify(id);
    this.#kinds[id] = kind;
    return kind;
  }

  #classify(id: Id): Kind {
    const term = this.premises.dictionary.term(id);
    const { termType, value } = term;
    if (termType === 'Literal' || isComputedList(term)) return 'own';
    if (termType === 'BlankNode') return this.premises.backgroundNodes.has(id) ? 'hidden' : 'unnamed';
    if (isSwrlTerm(value)) return 'hidden';
    // Rules exported as N3 give such names to their class expressions.
    if (value.startsWith(AUX)) return 'unnamed';
    return isReserved(value) ? 'built-in' : 'own';
  }
}

function statedAsDifferent(graph: Graph): Term[][] {
  const lists = graph
    .subjects(RDF_TYPE, `${OWL}AllDifferent`)
    .flatMap((axiom) => ['members', 'distinctMembers'].flatMap((name) => graph.objects(axiom, OWL + name)));
  const pairs = graph.withPredicate(DIFFERENT_FROM).map(({ subject, object }) => [subject, object]);
  return [...lists.map((list) => graph.list(list) ?? []), ...pairs];
}
