import type { NamedNode } from '@rdfjs/types';
import { append, getOrCreate } from '../base/collections.js';
import type { Id } from '../native/dictionary.js';
import { NO_IDS, type Relation, Store } from '../native/store.js';
import { AS_STORED } from '../native/world.js';
import { factsOf, type Knowledge } from '../pdp/context/knowledge.js';
import { classesNamedBy } from '../pdp/context/statements.js';
import { identityProperties } from '../pdp/context/terms.js';
import type { Decider } from '../pdp/decider.js';
import type { Path } from '../policy/csl/ast.js';
import { CAAC } from '../rdf/namespaces.js';
import type { Candidate } from './solver/candidate.js';
import { NEWCOMER } from './solver/question.js';

/** The individuals that the files know, with what is stated or derived about their classes, roles, parts and owners. */
export class Population {
  readonly operations: readonly Id[];
  readonly env: readonly Id[];
  readonly owners: readonly Id[];
  readonly #knowledge: Knowledge;
  /** Copied out, since the PDP's answers last only until the next request. */
  readonly #facts = new Store();
  readonly #synonyms = new Map<string, Id[]>();
  readonly #candidates = new Map<Id, Candidate>();
  readonly #pools = new WeakMap<readonly Id[], Set<Id | undefined>>();

  constructor({ knowledge, deriver }: Decider) {
    const { terms, policies } = knowledge;
    const solver = deriver.enter(AS_STORED);
    for (const property of [
      terms.partOf,
      terms.plays,
      terms.isOwnedBy,
      ...(deriver.hasAliases ? [terms.sameAs] : []),
    ]) {
      for (const fact of solver.facts(property)) this.#facts.add(fact);
    }
    for (const object of [
      terms.User,
      terms.Owner,
      ...[...classesNamedBy(policies)].map((iri) => knowledge.idOf(iri)),
    ]) {
      for (const subject of solver.subjects(terms.type, object))
        this.#facts.add({ subject, predicate: terms.type, object });
    }
    for (const [iri, standard] of policies.operations) append(this.#synonyms, standard, knowledge.idOf(iri));
    this.#knowledge = knowledge;
    this.operations = [...this.#synonyms.values()].flat();
    this.env = [terms.env];
    this.owners = this.members(terms.Owner).filter((id) => knowledge.individuals.has(id));
  }

  relation(property: Id): Relation {
    return this.#facts.relation(property);
  }

  members(type: Id): readonly Id[] {
    return this.relation(this.#knowledge.terms.type).subjects(type);
  }

  /** The individual under each of its names. */
  aliases(id: Id): Id[] {
    return [id, ...this.relation(this.#knowledge.terms.sameAs).objects(id)];
  }

  synonyms(operation: string): readonly Id[] {
    return this.#synonyms.get(operation) ?? NO_IDS;
  }

  operationOf({ term }: Candidate): string | undefined {
    return term && this.#knowledge.policies.operations.get(term.value);
  }

  withIri({ value }: NamedNode): Candidate {
    return this.candidate(this.#knowledge.idOf(value));
  }

  /** The individuals that equal a text. */
  named(text: string): Candidate[] {
    const { individuals, terms } = this.#knowledge;
    const identified = identityProperties(terms).flatMap((property) => individuals.withIdentity(property, text));
    const operations = this.operations.filter((id) => this.candidate(id).actions?.includes(text.toLowerCase()));
    return [...individuals.withLocalName(text), ...identified, ...operations].map((id) => this.candidate(id));
  }

  /** Aliases share one candidate, which has the names of them all. */
  candidate(individual: Id): Candidate {
    const { dictionary, store, terms } = this.#knowledge;
    const aliases = this.aliases(individual);
    const id = Math.min(...aliases);
    return getOrCreate(this.#candidates, id, () => {
      const textsOf = (property: Id): string[] =>
        aliases
          .flatMap((each) => store.relation(property).objects(each))
          .map((text) => dictionary.term(text).value.normalize());
      const labels = aliases.map((each) => dictionary.value(each).label).filter((label) => label !== '');
      const term = aliases.map((each) => dictionary.term(each)).find((each) => each.termType === 'NamedNode');
      const names = [...labels, ...identityProperties(terms).flatMap(textsOf)];
      const actions = textsOf(terms.action).map((text) => text.toLowerCase());
      return { value: dictionary.value(id), id, names, actions, ...(term && { term }) };
    });
  }

  isAmong({ id }: Candidate, pool: readonly Id[]): boolean {
    if (pool === NEWCOMER) return id === undefined;
    return getOrCreate(this.#pools, pool, () => new Set(pool.map((each) => Math.min(...this.aliases(each))))).has(id);
  }

  /** Every individual that a request can name, starting with those that such paths lead to in the files. */
  *likelyValues(paths: readonly Path[]): Generator<Id> {
    const { individuals, dictionary } = this.#knowledge;
    if (paths.some(({ entity, properties }) => entity === 'Owner' && properties.length === 0)) yield* this.owners;
    for (const iri of paths.flatMap(({ properties }) => properties.slice(-1))) {
      const facts = factsOf(this.#knowledge.store.relation(this.#knowledge.idOf(iri)));
      let looked = 0;
      for (const { object } of facts) {
        if (individuals.has(object)) yield object;
        if (++looked === SAMPLE_SIZE) break;
      }
    }
    for (const name of individuals.localNames()) {
      yield* individuals.withLocalName(name).filter((id) => !dictionary.term(id).value.startsWith(CAAC));
    }
  }
}

const SAMPLE_SIZE = 20;
