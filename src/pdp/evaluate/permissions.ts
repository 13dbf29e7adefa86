import { append, getOrCreate, reachable } from '../../base/collections.js';
import { type Id, NONE } from '../../native/dictionary.js';
import type { Program } from '../../native/program.js';
import type { CarpaPolicy } from '../../policy/model.js';
import type { Knowledge } from '../context/knowledge.js';
import type { Decision } from '../decision.js';
import type { Situation } from '../request/situation.js';
import { ClassIndex } from './class-index.js';
import type { ConditionCompiler, Test } from './conditions.js';
import { maskOf, type Role, type RoleIndex, type RoleMask } from './roles.js';

/** A CARPA policy that may be about the resource and operation asked for. */
export interface Candidate {
  readonly policy: CarpaPolicy;
  /** Its place among the policies, which are sorted by name. */
  readonly rank: number;
  readonly roles: readonly Role[];
  readonly roleMask: RoleMask;
  readonly test: Test;
  readonly decision: Decision;
  /** A derived class that one of `resources` must be shown to belong to, or `NONE`. */
  readonly resourceClass: Id;
  readonly resources: readonly Id[];
}

/** Each sorted by rank. */
export interface Candidates {
  readonly denials: readonly Candidate[];
  readonly grants: readonly Candidate[];
}

/** The policies with one effect on one operation. */
class Shelf {
  readonly byResource = new Map<Id, Candidate[]>();
  readonly byClass = new Map<Id, Candidate[]>();
  #classes: ClassIndex<Candidate[]> | undefined;

  about(resources: readonly Id[], { facts }: Situation, program: Program): Candidate[] {
    this.#classes ??= new ClassIndex(program, this.byClass);
    const classes = this.#classes;
    const certain = resources.flatMap((id) => [
      ...(this.byResource.get(id) ?? []),
      ...classes.stated(id, facts).flat(),
    ]);
    const possible = classes.derived.flatMap(([resourceClass, candidates]) =>
      candidates.map((candidate) => ({ ...candidate, resourceClass, resources })),
    );
    return [...new Set(certain), ...possible].sort((a, b) => a.rank - b.rank);
  }
}

/** CARPA: which policies are about a resource and an operation. `rules/hierarchies.n3` says the same in N3. */
export class PermissionIndex {
  readonly #shelves = { Granted: new Map<Id, Shelf>(), Denied: new Map<Id, Shelf>() };

  constructor(
    private readonly knowledge: Knowledge,
    private readonly program: Program,
    private readonly hasAliases: boolean,
    compile: { readonly roles: RoleIndex; readonly conditions: ConditionCompiler },
  ) {
    for (const [rank, policy] of knowledge.policies.carpa.entries()) {
      const granted = policy.effect === 'Granted';
      const roles = policy.roles.map((iri) => compile.roles.role(iri));
      const candidate: Candidate = {
        policy,
        rank,
        roles,
        roleMask: maskOf(roles),
        test: compile.conditions.compileShared(policy.condition),
        decision: Object.freeze({ granted, reason: granted ? 'granted' : 'denied-by-policy', policy: policy.id }),
        resourceClass: NONE,
        resources: NO_RESOURCES,
      };
      for (const { operations, resources, resourceClasses } of policy.permissions) {
        for (const operation of operations) {
          const shelf = getOrCreate(this.#shelves[policy.effect], knowledge.idOf(operation), () => new Shelf());
          for (const resource of resources) append(shelf.byResource, knowledge.idOf(resource), candidate);
          for (const type of resourceClasses) append(shelf.byClass, knowledge.idOf(type), candidate);
        }
      }
    }
  }

  candidatesFor(situation: Situation): Candidates {
    const { facts, resource, operation } = situation;
    const { partOf, sameAs } = this.knowledge.terms;
    const aliases = (id: Id): readonly Id[] => (this.hasAliases ? facts.objects(id, sameAs) : NO_RESOURCES);
    const wholes = (id: Id): Id[] => [...facts.objects(id, partOf), ...aliases(id)];
    const parts = (id: Id): Id[] => [...facts.subjects(partOf, id), ...aliases(id)];
    const about = (shelf: Shelf | undefined, start: () => Iterable<Id>): Candidate[] =>
      shelf?.about([...reachable(start(), wholes)], situation, this.program) ?? [];
    return {
      grants: about(this.#shelves.Granted.get(operation), () => [resource]),
      // The whole would disclose its parts, so a denial that covers any of them counts.
      denials: about(this.#shelves.Denied.get(operation), () => reachable([resource], parts)),
    };
  }

  isAbout({ resourceClass, resources }: Candidate, { facts }: Situation): boolean {
    return resourceClass === NONE || resources.some((id) => facts.holds(id, this.knowledge.terms.type, resourceClass));
  }
}

const NO_RESOURCES: readonly Id[] = [];
