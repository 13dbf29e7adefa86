import { append } from '../../base/collections.js';
import { OWL, RDF_TYPE } from '../../rdf/namespaces.js';
import { termKey } from '../../rdf/terms.js';
import type { Argument, GroundTerm } from '../../rules/rule.js';
import type { World } from './premises.js';
import type { Step } from './steps.js';
import { distinct } from './values.js';

const DIFFERENT_FROM = `${OWL}differentFrom`;

/** `differentFrom`, either way round and through `owl:AllDifferent`, whose many pairs the closure does not spell out. */
export function differenceStep(args: readonly Argument[], world: World): Step {
  let differences: Differences | undefined;
  return {
    name: 'differentFrom',
    args,
    canRun: () => true,
    solve(values) {
      differences ??= new Differences(world);
      const [one, other] = values as (GroundTerm | undefined)[];
      return one || !other ? differences.pairs(one, other) : differences.pairs(other).map((pair) => pair.reverse());
    },
  };
}

/** An individual's place in a group whose members all differ. A place holds all the names of one individual. */
interface Listing {
  readonly group: GroundTerm[][];
  readonly place: GroundTerm[];
}

class Differences {
  readonly #places = new Map<string, Listing[]>();
  readonly #individuals: GroundTerm[] = [];

  constructor(world: World) {
    const [facts, { stated }] = [world.facts(), world];
    const pairs = facts.withPredicate(DIFFERENT_FROM).map(({ subject, object }) => [subject, object]);
    const lists = stated
      .subjects(RDF_TYPE, `${OWL}AllDifferent`)
      .flatMap((axiom) => ['members', 'distinctMembers'].flatMap((link) => stated.objects(axiom, OWL + link)))
      .map((list) => stated.list(list) ?? []);
    for (const members of [...pairs, ...lists]) {
      const group = members.map((member) => [member, ...facts.objects(member, `${OWL}sameAs`)] as GroundTerm[]);
      for (const place of group) {
        for (const name of place) {
          if (!this.#places.has(termKey(name))) this.#individuals.push(name);
          append(this.#places, termKey(name), { group, place });
        }
      }
    }
  }

  pairs(one?: GroundTerm, other?: GroundTerm): GroundTerm[][] {
    if (!one) return this.#individuals.flatMap((each) => this.pairs(each));
    const places = this.#placesOf(one);
    if (!other) {
      const others = places.flatMap(({ group, place }) => group.filter((each) => each !== place).flat());
      return distinct(others, termKey).map((each) => [one, each]);
    }
    const differ = this.#placesOf(other).some((its) =>
      places.some(({ group, place }) => group === its.group && place !== its.place),
    );
    return differ ? [[one, other]] : [];
  }

  #placesOf(individual: GroundTerm): readonly Listing[] {
    return this.#places.get(termKey(individual)) ?? [];
  }
}
