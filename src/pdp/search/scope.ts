import { reachable } from '../../base/collections.js';
import type { Id } from '../../native/dictionary.js';
import type { Solver } from '../../native/solver.js';
import type { CarpaPolicy } from '../../policy/model.js';
import { CAAC } from '../../rdf/namespaces.js';
import type { Decider } from '../decider.js';

type Ids = readonly Id[];

/** Narrows a search to the individuals that policies can be about. It may keep too many, never too few. */
export class Scope {
  constructor(
    private readonly decider: Decider,
    private readonly facts: Solver,
    /** Whether each request of the search sees just these facts. If not, rules may derive anything about anyone. */
    private readonly isSettled: boolean,
  ) {}

  /** Those who may play a role that one of the policies is about. */
  users(policies: readonly CarpaPolicy[]): Id[] {
    const { knowledge, evaluator } = this.decider;
    const { plays } = knowledge.terms;
    const wanted = [...new Set(policies.flatMap(({ roles }) => roles))].map((iri) => evaluator.roles.role(iri));
    const roles = [...evaluator.roles.roles].filter(([, role]) => wanted.some((each) => role.inheritsFrom(each)));
    const iris = new Set(roles.map(([, role]) => role.iri));
    const assigning = knowledge.policies.caura.filter((policy) => policy.roles.some((iri) => iris.has(iri)));
    const classes = this.#ids(assigning.flatMap((policy) => policy.userClasses));
    const named = this.#ids(assigning.flatMap((policy) => policy.users));
    return this.#complete([named, ...roles.map(([role]) => this.facts.subjects(plays, role))], classes, plays);
  }

  /** The resources that the policies cover with this operation, parts included. */
  resources(policies: readonly CarpaPolicy[], operation: string): Id[] {
    const { partOf } = this.decider.knowledge.terms;
    const permissions = policies.flatMap((policy) => policy.permissions);
    const fitting = permissions.filter(({ operations }) => operations.includes(operation));
    const classes = this.#ids(fitting.flatMap((permission) => permission.resourceClasses));
    const named = this.#ids(fitting.flatMap((permission) => permission.resources));
    return this.#complete([named], classes, partOf, (whole) => this.facts.subjects(partOf, whole));
  }

  members(type: Id): Id[] {
    const { individuals, terms } = this.decider.knowledge;
    return this.facts.subjects(terms.type, type).filter((id) => individuals.has(id));
  }

  mayBelong(individual: Id, type: Id): boolean {
    return this.#isOpenClass(type) || this.facts.holds(individual, this.decider.knowledge.terms.type, type);
  }

  /** Whether the requests' context can change who has which values of the property. */
  isOpen(property: Id): boolean {
    const { isTransparent, program } = this.decider.deriver;
    return !this.isSettled && !(isTransparent && program.property(property).plain);
  }

  #isOpenClass(type: Id): boolean {
    return !this.isSettled && !this.#isOnlyStated(type);
  }

  #isOnlyStated(type: Id): boolean {
    const { isTransparent, program } = this.decider.deriver;
    return isTransparent && program.class(type).derivations.length === 0;
  }

  /** Stated members come straight from the index, where the solver would copy them into a table first. */
  #membersByClass(type: Id): Ids[] {
    const { knowledge, deriver } = this.decider;
    if (!this.#isOnlyStated(type)) return [this.facts.subjects(knowledge.terms.type, type)];
    const stated = knowledge.relation(knowledge.terms.type);
    return [...deriver.program.class(type).storedTypes].map((each) => stated.subjects(each));
  }

  #complete(known: readonly Ids[], classes: Ids, property: Id, next?: (id: Id) => Ids): Id[] {
    const { knowledge, deriver } = this.decider;
    const { individuals, terms } = knowledge;
    const lists = [...known, ...classes.flatMap((type) => this.#membersByClass(type))];
    if (this.isOpen(property) || classes.some((type) => this.#isOpenClass(type))) {
      const everyone = [...individuals.localNames()].flatMap((name) => individuals.withLocalName(name));
      lists.push(everyone.filter((id) => !knowledge.dictionary.term(id).value.startsWith(CAAC)));
    }
    const withAliases = (id: Id): Id[] => [...(next?.(id) ?? []), ...this.facts.objects(id, terms.sameAs)];
    const step = deriver.hasAliases ? withAliases : next;
    const found = union(lists);
    return (step ? [...reachable(found, step)] : found).filter((id) => individuals.has(id));
  }

  #ids(iris: readonly string[]): Id[] {
    return [...new Set(iris)].map((iri) => this.decider.knowledge.idOf(iri));
  }
}

/** With a `Set`, finding the candidates would take about as long as deciding for them. */
function union(lists: readonly Ids[]): Id[] {
  let highest = 0;
  for (const ids of lists) for (const id of ids) if (id > highest) highest = id;
  const isSeen = new Uint8Array(highest + 1);
  const found: Id[] = [];
  for (const ids of lists) {
    for (const id of ids) {
      if (isSeen[id] === 0) found.push(id);
      isSeen[id] = 1;
    }
  }
  return found;
}
