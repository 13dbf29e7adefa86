import { getOrCreate } from '../../base/collections.js';
import { type Id, NONE, type Triple } from '../../native/dictionary.js';
import type { CarpaPolicy } from '../../policy/model.js';
import type { Deriver } from '../context/deriver.js';
import type { Knowledge } from '../context/knowledge.js';
import { type Decision, NO_GRANT } from '../decision.js';
import type { Situation } from '../request/situation.js';
import { ConditionCompiler } from './conditions.js';
import { OperandCompiler } from './operands.js';
import { type Candidate, type Candidates, PermissionIndex } from './permissions.js';
import { ALL_ROLES, type Assignments, RoleIndex } from './roles.js';
import { and, FALSE, or, TRUE, type Truth } from './truth.js';

/** The native engine's decisions. `rules/carpa.n3` and `rules/combining.n3` say the same in N3. */
export class Evaluator {
  readonly conditions: ConditionCompiler;
  readonly roles: RoleIndex;
  readonly permissions: PermissionIndex;
  // Which policies are about a user or a resource follows from stated classes and parts, and is kept. No verdict is.
  readonly #assignments: Map<Id, Assignments[]> | undefined;
  readonly #candidates: Map<Id, Map<Id, Candidates>> | undefined;

  constructor(
    private readonly knowledge: Knowledge,
    { program, hasAliases, isTransparent }: Deriver,
  ) {
    this.conditions = new ConditionCompiler(knowledge, new OperandCompiler(knowledge, hasAliases));
    this.roles = new RoleIndex(knowledge, program, this.conditions);
    this.permissions = new PermissionIndex(knowledge, program, hasAliases, this);
    if (!isTransparent || hasAliases) return;
    const { partOf } = knowledge.terms;
    this.#assignments = new Map();
    if (program.property(partOf).plain) this.#candidates = new Map();
  }

  /** `afresh` passes the caches by, so that every fact that the decision rests on is read. */
  decide(situation: Situation, afresh = false): Decision {
    const { denials, grants } = afresh ? this.permissions.candidatesFor(situation) : this.#candidatesFor(situation);
    if (denials.length === 0 && grants.length === 0) return NO_GRANT;
    const groups = afresh ? this.roles.assignmentsFor(situation) : this.#assignmentsFor(situation);
    const outright = this.roles.outright(situation);
    let possible = outright.length > 0 ? ALL_ROLES : 0;
    for (const group of groups) possible |= group.mask;
    for (const denial of denials) {
      if ((denial.roleMask & possible) === 0) continue;
      if (this.#holds(denial, groups, outright, situation) !== FALSE) return denial.decision;
    }
    for (const grant of grants) {
      if ((grant.roleMask & possible) === 0) continue;
      if (this.#holds(grant, groups, outright, situation) === TRUE) return grant.decision;
    }
    return NO_GRANT;
  }

  /** Drops what was cached on the strength of a fact's presence or absence. */
  forget({ subject, predicate }: Triple): void {
    const { terms, store } = this.knowledge;
    if (predicate !== terms.type && predicate !== terms.partOf) return;
    const partOf = store.relation(terms.partOf);
    const isAlone = predicate === terms.type && partOf.objects(subject).length + partOf.subjects(subject).length === 0;
    this.#assignments?.delete(subject);
    if (!isAlone) this.#candidates?.clear();
    for (const byResource of this.#candidates?.values() ?? []) byResource.delete(subject);
  }

  /** Whether the policy is about the request, with its role played and its condition true. */
  isTrue(policy: CarpaPolicy, situation: Situation): boolean {
    const { denials, grants } = this.#candidatesFor(situation);
    const [groups, outright] = [this.#assignmentsFor(situation), this.roles.outright(situation)];
    return (policy.effect === 'Granted' ? grants : denials).some(
      (each) => each.policy === policy && this.#holds(each, groups, outright, situation) === TRUE,
    );
  }

  /** The IRIs of the roles that the user plays for certain. */
  activeRoles(situation: Situation): string[] {
    const { roles } = this;
    const [groups, outright] = [roles.assignmentsFor(situation), roles.outright(situation)];
    const active = [...roles.roles.values()].filter((role) => roles.plays(role, groups, outright, situation) === TRUE);
    return active.map((role) => role.iri);
  }

  #holds(candidate: Candidate, groups: readonly Assignments[], outright: readonly Id[], situation: Situation): Truth {
    let played: Truth = FALSE;
    for (const role of candidate.roles) played = or(played, this.roles.plays(role, groups, outright, situation));
    if (played === FALSE || !this.permissions.isAbout(candidate, situation)) return FALSE;
    return and(played, candidate.test(situation));
  }

  #assignmentsFor(situation: Situation): Assignments[] {
    const cache = this.#assignments;
    if (!cache) return this.roles.assignmentsFor(situation);
    return cache.get(situation.user) ?? getOrCreate(cache, situation.user, () => this.roles.assignmentsFor(situation));
  }

  #candidatesFor(situation: Situation): Candidates {
    const { operation, resource, newResourceType } = situation;
    if (!this.#candidates) return this.permissions.candidatesFor(situation);
    const key = newResourceType === NONE ? resource : -newResourceType;
    const known = this.#candidates.get(operation)?.get(key);
    if (known) return known;
    const byResource = getOrCreate(this.#candidates, operation, () => new Map<Id, Candidates>());
    return getOrCreate(byResource, key, () => this.permissions.candidatesFor(situation));
  }
}
