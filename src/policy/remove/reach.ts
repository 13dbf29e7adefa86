import { reachable } from '../../base/collections.js';
import type { Graph } from '../../rdf/graph.js';
import { CAAC, RDF_TYPE, RDFS, SAME_AS } from '../../rdf/namespaces.js';
import { termKey } from '../../rdf/terms.js';
import type { CarpaPolicy, CauraPolicy, PolicySet } from '../model.js';

/** Some individuals, and every member of some classes. */
export interface Targets {
  readonly individuals: readonly string[];
  readonly classes: readonly string[];
}

/**
 * Whom and what the policies of one ontology can concern, in any context.
 * In the sets returned, a class stands for those of its members that no file lists.
 */
export class Reach {
  #everything: readonly string[] | undefined;

  constructor(
    readonly graph: Graph,
    readonly policies: PolicySet,
    /** Whether a rule or an axiom, other than `rdfs:subClassOf`, concludes this class or property. */
    readonly isDerived: (type: string) => boolean,
  ) {}

  /** What the targets are sure to include. */
  certain({ individuals, classes }: Targets): Set<string> {
    const members = classes.flatMap((type) => [...this.graph.instances(type).keys()]);
    return new Set([...individuals, ...members, ...this.#subclasses(classes)]);
  }

  /** All that the targets might include. */
  possible(targets: Targets): Set<string> {
    const certain = this.certain(targets);
    const hasAliases = this.isDerived(SAME_AS) || this.graph.withPredicate(SAME_AS).length > 0;
    const open = (hasAliases && certain.size > 0) || [...this.#subclasses(targets.classes)].some(this.isDerived);
    return open ? new Set([...certain, ...this.#all()]) : certain;
  }

  /** All that these resources might include, with their parts. */
  extent(resources: Targets): Set<string> {
    const possible = this.possible(resources);
    const open = possible.size > 0 && this.isDerived(`${CAAC}partOf`);
    return this.withParts(open ? [...possible, ...this.#all()] : possible);
  }

  /** The resources on which a policy grants or denies an operation, not counting their parts. */
  resources(policy: CarpaPolicy | undefined, operation: string): Targets {
    const canonical = this.policies.operations.get(operation) ?? operation;
    const permissions = policy?.permissions.filter(({ operations }) => operations.includes(canonical)) ?? [];
    return {
      individuals: permissions.flatMap((permission) => permission.resources),
      classes: permissions.flatMap((permission) => permission.resourceClasses),
    };
  }

  withParts(resources: Iterable<string>): Set<string> {
    return reachable(resources, (whole) => this.graph.subjects(`${CAAC}partOf`, whole).map(termKey));
  }

  withWholes(resources: Iterable<string>): Set<string> {
    return reachable(resources, (part) => this.graph.objects(part, `${CAAC}partOf`).map(termKey));
  }

  /** Whether playing `role` means playing one of `others`. */
  implies(role: string, others: readonly string[]): boolean {
    const played = reachable([role], (senior) => this.policies.juniors.get(senior) ?? []);
    return others.some((other) => played.has(other));
  }

  /** The policies that lead to one of these roles. */
  assignments(roles: readonly string[]): CauraPolicy[] {
    return this.policies.caura.filter((policy) => policy.roles.some((role) => this.implies(role, roles)));
  }

  /** Those who are given one of these roles outright. */
  outright(roles: readonly string[]): string[] {
    const statements = this.graph.withPredicate(`${CAAC}plays`);
    return statements.filter(({ object }) => this.implies(object.value, roles)).map(({ subject }) => termKey(subject));
  }

  /** Everyone who might play one of these roles. */
  players(roles: readonly string[]): Set<string> {
    if (this.isDerived(`${CAAC}plays`)) return new Set(this.#all());
    const assigned = this.assignments(roles).flatMap((policy) => [...this.possible(usersOf(policy))]);
    return new Set([...assigned, ...this.outright(roles)]);
  }

  #subclasses(classes: readonly string[]): Set<string> {
    return reachable(classes, (type) => this.graph.subjects(`${RDFS}subClassOf`, type).map(termKey));
  }

  #all(): readonly string[] {
    const { graph } = this;
    this.#everything ??= [...graph.predicates()]
      .flatMap((predicate) => graph.withPredicate(predicate))
      .flatMap(({ subject, predicate, object }) => (predicate.value === RDF_TYPE ? [subject, object] : [subject]))
      .map(termKey);
    return this.#everything;
  }
}

export function usersOf(policy: CauraPolicy): Targets {
  return { individuals: policy.users, classes: policy.userClasses };
}
