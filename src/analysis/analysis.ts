import { append, getOrCreate } from '../base/collections.js';
import type { Decider } from '../pdp/decider.js';
import type { CarpaPolicy, CauraPolicy } from '../policy/model.js';
import { shortenIri } from '../rdf/terms.js';
import type { Observation } from './finding.js';
import { Population } from './population.js';
import { Properties } from './properties.js';
import { Resources } from './resources.js';
import { Domains } from './solver/domains.js';
import { Oracle } from './solver/oracle.js';
import { ALWAYS } from './solver/question.js';
import { Users } from './users.js';

export type Policy = CauraPolicy | CarpaPolicy;

/** What the checks know about one policy set. */
export class Analysis {
  readonly properties: Properties;
  readonly population: Population;
  readonly users: Users;
  readonly resources: Resources;
  readonly oracle: Oracle;
  /** The policies whose condition cannot be true. */
  readonly dead = new Set<Policy>();
  /** Those for which the solver could not tell. */
  readonly unsettled = new Set<Policy>();
  readonly #byRole = new Map<string, CarpaPolicy[]>();
  readonly #effects = new Map<string, Set<CarpaPolicy['effect']>>();

  constructor(
    readonly decider: Decider,
    readonly now: number,
    solverLimit: number,
  ) {
    const { knowledge } = decider;
    const properties = new Properties(decider);
    const population = new Population(decider);
    this.properties = properties;
    this.population = population;
    this.users = new Users(knowledge, properties, population);
    this.resources = new Resources(knowledge, properties, population);
    this.oracle = new Oracle(
      { properties, population, domains: new Domains(properties, population, now) },
      solverLimit,
    );
    for (const policy of knowledge.policies.carpa) for (const role of policy.roles) append(this.#byRole, role, policy);
    for (const policy of [...knowledge.policies.caura, ...knowledge.policies.carpa]) {
      const answer = this.oracle.ask({ holds: policy.condition ?? ALWAYS });
      if (answer === 'impossible') this.dead.add(policy);
      if (answer === 'undecided') this.unsettled.add(policy);
    }
  }

  /** Whether further questions about the policy are worth asking. */
  isLive(policy: Policy): boolean {
    return !this.dead.has(policy) && !this.unsettled.has(policy);
  }

  /** The Granted policies that are. */
  grants(): CarpaPolicy[] {
    return this.decider.knowledge.policies.carpa.filter((policy) => policy.effect === 'Granted' && this.isLive(policy));
  }

  canBePlayed(role: string): boolean {
    return this.users.allWays(role).some((way) => this.oracle.ask({ holds: way ?? ALWAYS }) !== 'impossible');
  }

  /** What playing the role, and so its juniors, can bring. */
  effectsOf(role: string): ReadonlySet<CarpaPolicy['effect']> {
    return getOrCreate(this.#effects, role, () => {
      const policies = [...this.users.inherited(role)].flatMap((each) => this.policiesFor(each));
      return new Set(policies.map(({ effect }) => effect));
    });
  }

  /** The CARPA policies that name the role. */
  policiesFor(role: string): readonly CarpaPolicy[] {
    return this.#byRole.get(role) ?? [];
  }

  /** An IRI, or the id of a policy, as messages write it. */
  show(iri: string): string {
    return `\`${iri.startsWith('_:') ? iri : shortenIri(iri, this.decider.knowledge.prefixes)}\``;
  }
}

/** `question` completes "the solver could not tell whether ...". */
export function undecided(policies: readonly Policy[], question: string): Observation {
  return {
    kind: 'undecided',
    policies: policies.map(({ id }) => id),
    message: `the solver could not tell whether ${question}`,
    hint: 'give it longer with `--solver-limit`, or simplify the condition',
  };
}
