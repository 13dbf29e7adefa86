import { append, getOrCreate, reachable } from '../../base/collections.js';
import { type Id, NONE } from '../../native/dictionary.js';
import type { Program } from '../../native/program.js';
import type { CauraPolicy } from '../../policy/model.js';
import type { Knowledge } from '../context/knowledge.js';
import type { Situation } from '../request/situation.js';
import { ClassIndex } from './class-index.js';
import type { ConditionCompiler, Test } from './conditions.js';
import type { Values } from './operands.js';
import { FALSE, or, TRUE, type Truth } from './truth.js';

/**
 * A rough set of roles, in which many share a bit. Two that do not overlap have no role in common, which rules out most
 * policies without a look at their roles.
 */
export type RoleMask = number;

export const ALL_ROLES: RoleMask = 2 ** 30 - 1;

export function maskOf(roles: Iterable<Role>): RoleMask {
  let mask = 0;
  for (const { index } of roles) mask |= 1 << (index % 30);
  return mask;
}

export class Role {
  /** One bit for itself, and for each role below it. Worked out on first use. */
  #inherited: Int32Array | undefined;
  juniors: readonly Role[] = [];

  constructor(
    readonly iri: string,
    readonly index: number,
    private readonly roleCount: number,
  ) {}

  inheritsFrom({ index }: Role): boolean {
    this.#inherited ??= this.#listInherited();
    return ((this.#inherited[index >>> 5] ?? 0) & (1 << index)) !== 0;
  }

  #listInherited(): Int32Array {
    const bits = new Int32Array((this.roleCount + 31) >>> 5);
    for (const { index } of reachable<Role>([this], (role) => role.juniors)) {
      bits[index >>> 5] = (bits[index >>> 5] ?? 0) | (1 << index);
    }
    return bits;
  }
}

/** One role of one CAURA policy. */
export interface Assignment {
  readonly policy: CauraPolicy;
  readonly role: Role;
  readonly test: Test;
  /** A derived class that the user must be shown to belong to, or `NONE`. */
  readonly userClass: Id;
}

/** Up to this many, trying each assignment is quicker than looking them up. */
const FEW = 8;

/** The assignments made to one user, or to one class. */
export class Assignments {
  #byRole: Map<Role, Assignment[]> | undefined;
  #mask: RoleMask | undefined;

  constructor(readonly all: readonly Assignment[]) {}

  /** The roles that they could give. */
  get mask(): RoleMask {
    this.#mask ??= maskOf(
      reachable(
        this.all.map(({ role }) => role),
        (role) => role.juniors,
      ),
    );
    return this.#mask;
  }

  /** Those that give this role, and perhaps others. */
  near(role: Role): readonly Assignment[] {
    if (this.all.length <= FEW) return this.all;
    this.#byRole ??= new Map();
    return (
      this.#byRole.get(role) ??
      getOrCreate(this.#byRole, role, () => this.all.filter((assignment) => assignment.role.inheritsFrom(role)))
    );
  }
}

/** CAURA: who plays which role. `rules/caura.n3` says the same in N3. */
export class RoleIndex {
  readonly roles = new Map<Id, Role>();
  readonly #byUser = new Map<Id, Assignments>();
  readonly #byClass: ClassIndex<Assignments>;
  readonly #byDerivedClass: Assignments;
  readonly #userAliases: Values;

  constructor(
    private readonly knowledge: Knowledge,
    program: Program,
    conditions: ConditionCompiler,
  ) {
    const { juniors, caura } = knowledge.policies;
    for (const iri of juniors.keys()) this.roles.set(knowledge.idOf(iri), new Role(iri, this.roles.size, juniors.size));
    for (const [iri, below] of juniors) this.role(iri).juniors = below.map((junior) => this.role(junior));

    const byUser = new Map<Id, Assignment[]>();
    const byClass = new Map<Id, Assignment[]>();
    for (const policy of caura) {
      const test = conditions.compileShared(policy.condition);
      for (const iri of policy.roles) {
        const assignment = { policy, role: this.role(iri), test, userClass: NONE };
        for (const user of policy.users) append(byUser, knowledge.idOf(user), assignment);
        for (const type of policy.userClasses) append(byClass, knowledge.idOf(type), assignment);
      }
    }
    for (const [user, all] of byUser) this.#byUser.set(user, new Assignments(all));
    this.#byClass = new ClassIndex(program, new Map([...byClass].map(([type, all]) => [type, new Assignments(all)])));
    this.#byDerivedClass = new Assignments(
      this.#byClass.derived.flatMap(([userClass, { all }]) => all.map((each) => ({ ...each, userClass }))),
    );
    this.#userAliases = conditions.operands.aliases('User');
  }

  role(iri: string): Role {
    const role = this.roles.get(this.knowledge.idOf(iri));
    if (!role) throw new RangeError(`the role ${iri} was not declared`);
    return role;
  }

  /** The assignments that may be about the user. */
  assignmentsFor(situation: Situation): Assignments[] {
    const named = this.#userAliases(situation).flatMap((user) => this.#byUser.get(user) ?? []);
    const groups = [...named, ...this.#byClass.stated(situation.user, situation.facts), this.#byDerivedClass];
    return [...new Set(groups)].filter(({ all }) => all.length > 0);
  }

  /** The roles that `caac:plays` facts assign outright. */
  outright({ facts, user }: Situation): readonly Id[] {
    return facts.objects(user, this.knowledge.terms.plays);
  }

  isAbout({ userClass }: Assignment, { facts, user }: Situation): boolean {
    return userClass === NONE || facts.holds(user, this.knowledge.terms.type, userClass);
  }

  /** How far the user plays the role, or a senior one. */
  plays(role: Role, groups: readonly Assignments[], outright: readonly Id[], situation: Situation): Truth {
    for (const id of outright) if (this.roles.get(id)?.inheritsFrom(role)) return TRUE;
    let truth: Truth = FALSE;
    for (const group of groups) {
      for (const assignment of group.near(role)) {
        if (!assignment.role.inheritsFrom(role) || !this.isAbout(assignment, situation)) continue;
        truth = or(truth, assignment.test(situation));
        if (truth === TRUE) return TRUE;
      }
    }
    return truth;
  }
}
