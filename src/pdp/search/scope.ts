import { reachable } from '../../base/collections.js';
import type { Id } from '../../native/dictionary.js';
import type { Solver } from '../../native/solver.js';
import type { CarpaPolicy } from '../../policy/model.js';
import { CAAC } from '../../rdf/namespaces.js';
import type { Decider } from '../decider.js';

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
    const found = new Set(this.#ids(assigning.flatMap((policy) => policy.users)));
    for (const [role] of roles) for (const user of this.facts.subjects(plays, role)) found.add(user);
    return this.#complete(found, classes, plays, () => []);
  }

  /** The resources that the policies cover with this operation, parts included. */
  resources(policies: readonly CarpaPolicy[], operation: string): Id[] {
    const { partOf } = this.decider.knowledge.terms;
    const permissions = policies.flatMap((policy) => policy.permissions);
    const fitting = permissions.filter(({ operations }) => operations.includes(operation));
    const classes = this.#ids(fitting.flatMap((permission) => permission.resourceClasses));
    const found = new Set(this.#ids(fitting.flatMap((permission) => permission.resources)));
    return this.#complete(found, classes, partOf, (whole) => this.facts.subjects(partOf, whole));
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
    const { isTransparent, program } = this.decider.deriver;
    return !this.isSettled && !(isTransparent && program.class(type).derivations.length === 0);
  }

  #complete(found: Set<Id>, classes: readonly Id[], property: Id, next: (id: Id) => readonly Id[]): Id[] {
    const { knowledge, deriver } = this.decider;
    const { individuals, terms } = knowledge;
    if (this.isOpen(property) || classes.some((type) => this.#isOpenClass(type))) {
      for (const name of individuals.localNames()) {
        for (const id of individuals.withLocalName(name)) {
          if (!knowledge.dictionary.term(id).value.startsWith(CAAC)) found.add(id);
        }
      }
    }
    for (const type of classes) for (const member of this.facts.subjects(terms.type, type)) found.add(member);
    const withAliases = (id: Id): Id[] => [...next(id), ...this.facts.objects(id, terms.sameAs)];
    return [...reachable(found, deriver.hasAliases ? withAliases : next)].filter((id) => individuals.has(id));
  }

  #ids(iris: readonly string[]): Id[] {
    return [...new Set(iris)].map((iri) => this.decider.knowledge.idOf(iri));
  }
}
