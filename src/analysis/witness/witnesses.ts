import { type Id, NONE } from '../../native/dictionary.js';
import type { AccessRequest, ContextValue } from '../../pdp/decision.js';
import type { Entity, Path } from '../../policy/csl/ast.js';
import type { CarpaPolicy } from '../../policy/model.js';
import { vocabularyOf } from '../../rules/user-rules.js';
import type { Analysis } from '../analysis.js';
import { TIME } from '../properties.js';
import type { Target } from '../resources.js';
import type { Candidate } from '../solver/candidate.js';
import { pathKey } from '../solver/clusters.js';
import type { Example } from '../solver/question.js';
import { Spelling } from './spelling.js';
import { combinations, stepsTowards, timesToTry } from './variations.js';

/** The values that a request gives to one attribute. */
interface Setting {
  readonly path: Path;
  readonly values: readonly Candidate[];
}

/** How many variations of one example to replay. On EYE each takes a run. */
const REPLAYS = { native: 150, eye: 1 };
const FEW = 3;

/**
 * Turns the solver's examples into requests, and keeps only those that the PDP bears out. An example also has values
 * that no request can set, such as derived ones, so it is tried with several users, owners, times and links.
 */
export class Witnesses {
  readonly #spelling: Spelling;
  readonly #times: readonly (number | undefined)[];

  constructor(private readonly analysis: Analysis) {
    const { policies, rules, readByConditions } = analysis.decider.knowledge;
    const readsTime = readByConditions.has(TIME) || vocabularyOf(rules).properties.has(TIME);
    this.#spelling = new Spelling(analysis.decider);
    this.#times =
      readsTime || policies.schedules.length > 0 ? timesToTry(policies.schedules, analysis.now) : [undefined];
  }

  /** A request by one of the users for which all the policies are true. */
  find(
    policies: readonly CarpaPolicy[],
    example: Example,
    users: readonly Id[],
    target: Target,
  ): AccessRequest | undefined {
    const { decider, properties } = this.analysis;
    const firstOf = (key: string): Candidate | undefined =>
      example.find(({ path }) => pathKey(path) === key)?.values[0];
    const [user, owner, time] = [firstOf('User')?.id, firstOf('Owner')?.id, firstOf(`Env ${TIME}`)?.value.magnitude];
    const newName = target.place < 0 && firstOf('Resource')?.names?.[0];
    const named = newName ? { resource: newName } : {};
    const settings = example.filter(({ path }) => path.properties.length === 1);
    const choices = combinations<[number | undefined, Id, Id, ...Setting[]]>([
      time === undefined ? this.#times : [time, ...this.#times],
      [...new Set([...(user ? [user] : []), ...users.slice(0, FEW)])],
      this.#ownersToTry(owner, users, target),
      ...settings.map((setting) => [
        ...stepsTowards(this.analysis, setting.path, example).map((step) => ({ ...setting, values: [step] })),
        setting,
      ]),
    ]);
    let replays = REPLAYS[decider.deriver.isTransparent ? 'native' : 'eye'];
    for (const [at, chosenUser, chosenOwner, ...chosen] of choices) {
      const standIns = new Map([
        [owner, chosenOwner],
        [user, chosenUser],
      ]);
      const bare = { ...this.#request(chosenUser, chosenOwner, target, at), ...named };
      const requestWith = (some: readonly Setting[]): AccessRequest => this.#withContext(bare, some, standIns);
      if (this.#shows(policies, requestWith(chosen))) {
        // Clearing an attribute, or setting a derived one, is worth showing only where it makes the difference.
        const isOdd = ({ path, values }: Setting): boolean =>
          values.length === 0 || properties.isDerived(path.properties.join());
        let kept = chosen;
        for (const setting of decider.deriver.isTransparent ? chosen.filter(isOdd) : []) {
          const others = kept.filter((each) => each !== setting);
          if (this.#shows(policies, requestWith(others))) kept = others;
        }
        return requestWith(kept);
      }
      if (--replays === 0) break;
    }
    return undefined;
  }

  #shows(policies: readonly CarpaPolicy[], request: AccessRequest): boolean {
    const { decider } = this.analysis;
    return decider.inSituation(
      request,
      (situation) => policies.every((policy) => decider.evaluator.isTrue(policy, situation)),
      () => false,
    );
  }

  #ownersToTry(suggested: Id | undefined, users: readonly Id[], { place }: Target): Id[] {
    const { population, decider } = this.analysis;
    const own = place < 0 ? [] : population.relation(decider.knowledge.terms.isOwnedBy).objects(place);
    if (own.length > 0)
      return own.length === 1 ? [...own] : [...own].sort((a, b) => Number(b === suggested) - Number(a === suggested));
    if (!suggested) return [NONE, ...population.owners.slice(0, FEW)];
    const likely = population.owners.slice(0, FEW);
    const first = population.owners.includes(suggested) ? [suggested] : [];
    return [...new Set([...first, ...likely, suggested, ...users.slice(0, FEW), ...population.operations.slice(0, 1)])];
  }

  #request(user: Id, owner: Id, { operation, place }: Target, at: number | undefined): AccessRequest {
    const { knowledge } = this.analysis.decider;
    const spelling = this.#spelling;
    let newName = 'new';
    while (place < 0 && this.analysis.population.named(newName).length > 0) newName += '-one';
    const isImplied = place > 0 && knowledge.store.relation(knowledge.terms.isOwnedBy).objects(place).length === 1;
    return {
      user: spelling.name('user', user),
      action: spelling.name('action', knowledge.idOf(operation)),
      ...(place > 0
        ? { resource: spelling.name('resource', place) }
        : { resource: newName, resourceType: spelling.name('class', -place) }),
      ...(owner !== NONE && !isImplied && { owner: spelling.name('owner', owner) }),
      ...(at !== undefined && { at: String(new Date(at).toJSON()).replace('.000', '') }),
    };
  }

  #withContext(
    request: AccessRequest,
    settings: readonly Setting[],
    standIns: ReadonlyMap<Id | undefined, Id>,
  ): AccessRequest {
    const context: { [entity in Entity]?: Record<string, ContextValue | ContextValue[] | null> } = {};
    for (const { path, values } of settings) {
      const attribute = this.#spelling.attribute(path.properties.join());
      if (!attribute) continue;
      const spelled = values.flatMap((value) => {
        const standIn = value.id && standIns.get(value.id);
        return this.#spelling.value(attribute, standIn ? this.analysis.population.candidate(standIn) : value) ?? [];
      });
      context[path.entity] = {
        ...context[path.entity],
        [attribute.key]: spelled.length > 1 ? spelled : (spelled[0] ?? null),
      };
    }
    return Object.keys(context).length > 0 ? { ...request, context } : request;
  }
}
