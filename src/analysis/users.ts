import { append, getOrCreate, reachable } from '../base/collections.js';
import { type Id, NONE } from '../native/dictionary.js';
import type { Knowledge } from '../pdp/context/knowledge.js';
import type { Condition } from '../policy/csl/ast.js';
import type { CauraPolicy } from '../policy/model.js';
import { CERTAIN, type Firmness, POSSIBLE, PRESENT } from './firmness.js';
import type { Population } from './population.js';
import type { Properties } from './properties.js';

/** The roles given to one user or class, or one role given outright. */
class Audience {
  readonly policies: CauraPolicy[] = [];
  /** For each role, juniors included, the conditions under which it is played. `undefined` means always. */
  readonly ways = new Map<string, (Condition | undefined)[]>();
  readonly profiles: Profile[] = [];

  constructor(readonly index: number) {}
}

/** Users whom the CAURA policies treat alike. */
export interface Profile {
  /** Absent for a newcomer, who has one class or role and nothing else. */
  readonly users?: Id[];
  readonly audiences: ReadonlyMap<Audience, Firmness>;
  /** Whether it is a newcomer to a class that has members already. */
  readonly isSpare?: boolean;
}

/** Who can play which role, and under which conditions. */
export class Users {
  /** The audiences that rules may put anyone in. */
  readonly #open = new Set<Audience>();
  readonly #audiences = new Map<string, Audience>();
  readonly #byRole = new Map<string, Audience[]>();
  readonly #profiles = new Map<string, Profile>();
  readonly #profileOf = new Map<string, Profile>();
  readonly #players = new Map<string, Set<Profile>>();
  readonly #inherited = new Map<string, Set<string>>();

  constructor(
    private readonly knowledge: Knowledge,
    properties: Properties,
    population: Population,
  ) {
    const { policies, terms, store, individuals, dictionary } = knowledge;
    const known = new Map<Id, Map<Audience, Firmness>>(population.members(terms.User).map((id) => [id, new Map()]));
    const newcomers = new Map<Id, Map<Audience, Firmness>>();
    const enrol = (into: typeof known, ids: Iterable<Id>, audience: Audience, firmness: Firmness): void => {
      for (const id of ids) getOrCreate(into, id, () => new Map()).set(audience, firmness);
    };
    for (const policy of policies.caura) {
      for (const iri of [...policy.users, ...policy.userClasses]) {
        const audience = this.#audience(iri);
        audience.policies.push(policy);
        this.#give(audience, policy.roles, policy.condition);
      }
    }
    for (const iri of new Set(policies.caura.flatMap(({ users }) => users))) {
      enrol(known, population.aliases(knowledge.idOf(iri)), this.#audience(iri), CERTAIN);
    }
    for (const iri of new Set(policies.caura.flatMap(({ userClasses }) => userClasses))) {
      const [type, audience] = [knowledge.idOf(iri), this.#audience(iri)];
      const subclasses = [...properties.subclasses(type)];
      enrol(known, population.members(type), audience, PRESENT);
      for (const each of subclasses) enrol(known, store.relation(terms.type).subjects(each), audience, CERTAIN);
      enrol(newcomers, subclasses, audience, CERTAIN);
      if (properties.isOpenClass(type)) this.#open.add(audience);
    }
    const derivable = new Set(properties.derivedValues(terms.plays));
    for (const iri of policies.juniors.keys()) {
      const role = knowledge.idOf(iri);
      const isDerivable = derivable.has(role) || derivable.has(NONE);
      const players = population.relation(terms.plays).subjects(role);
      if (players.length === 0 && !isDerivable) continue;
      const audience = this.#audience(`plays ${iri}`);
      this.#give(audience, [iri], undefined);
      enrol(known, players, audience, PRESENT);
      enrol(known, store.relation(terms.plays).subjects(role), audience, CERTAIN);
      enrol(newcomers, [role], audience, CERTAIN);
      if (isDerivable) this.#open.add(audience);
    }

    for (const [id, audiences] of known) {
      if (!individuals.has(id)) continue;
      const key = [...audiences].map(([{ index }, firmness]) => `${index}:${firmness}`).join();
      const profile = getOrCreate(this.#profiles, key, () => ({ users: [], audiences }));
      profile.users?.push(id);
      this.#profileOf.set(dictionary.term(id).value, profile);
    }
    for (const [id, audiences] of newcomers) {
      const members = [store.relation(terms.type).subjects(id), population.relation(terms.plays).subjects(id)];
      const profile = { audiences, isSpare: members.some((ids) => ids.length > 0) };
      this.#profiles.set(`new ${id}`, profile);
      this.#profileOf.set(dictionary.term(id).value, profile);
    }
    for (const profile of this.#profiles.values()) {
      for (const audience of profile.audiences.keys()) audience.profiles.push(profile);
    }
  }

  /** The role, and all those below it. */
  inherited(role: string): ReadonlySet<string> {
    const { juniors } = this.knowledge.policies;
    return getOrCreate(this.#inherited, role, () => reachable([role], (each) => juniors.get(each) ?? []));
  }

  /** The CAURA policies that are certainly about this user, or about every member of this class. */
  policiesAbout(iri: string): CauraPolicy[] {
    const audiences = [...(this.#profileOf.get(iri)?.audiences ?? [])];
    return audiences.flatMap(([audience, firmness]) => (firmness === CERTAIN ? audience.policies : []));
  }

  isGivenOutright(role: string): boolean {
    return this.#audiences.has(`plays ${role}`);
  }

  isGivenByRule(role: string): boolean {
    const audience = this.#audiences.get(`plays ${role}`);
    return audience !== undefined && this.#open.has(audience);
  }

  /** Every condition under which anyone plays the role. */
  allWays(role: string): (Condition | undefined)[] {
    return (this.#byRole.get(role) ?? []).flatMap(({ ways }) => ways.get(role) ?? []);
  }

  /** The conditions under which these users play one of the roles. */
  ways({ audiences }: Profile, roles: readonly string[], atLeast: Firmness): (Condition | undefined)[] {
    const own = [...audiences].flatMap(([audience, firmness]) => (firmness <= atLeast ? audience : []));
    const all = atLeast === POSSIBLE ? [...own, ...this.#open] : own;
    return [...new Set(all.flatMap(({ ways }) => roles.flatMap((role) => ways.get(role) ?? [])))];
  }

  /** Those who may play one of the roles, in any context. */
  players(roles: readonly string[]): ReadonlySet<Profile> {
    return getOrCreate(this.#players, roles.join(' '), () => {
      const audiences = roles.flatMap((role) => this.#byRole.get(role) ?? []);
      const others = audiences.some((audience) => this.#open.has(audience)) ? this.#profiles.values() : [];
      return new Set([...audiences.flatMap(({ profiles }) => profiles), ...others]);
    });
  }

  #audience(key: string): Audience {
    return getOrCreate(this.#audiences, key, () => new Audience(this.#audiences.size));
  }

  #give(audience: Audience, roles: readonly string[], condition: Condition | undefined): void {
    for (const role of new Set(roles.flatMap((each) => [...this.inherited(each)]))) {
      if (!audience.ways.has(role)) append(this.#byRole, role, audience);
      append(audience.ways, role, condition);
    }
  }
}
