import { append, getOrCreate, reachable } from '../base/collections.js';
import type { Id } from '../native/dictionary.js';
import type { Knowledge } from '../pdp/context/knowledge.js';
import type { CarpaPolicy } from '../policy/model.js';
import { CAAC } from '../rdf/namespaces.js';
import { CERTAIN, type Firmness, POSSIBLE, PRESENT } from './firmness.js';
import type { Population } from './population.js';
import type { Properties } from './properties.js';
import type { Cast } from './solver/question.js';

/**
 * A resource's number, or the negative of a class's. In a permission a class stands for all its members, and in a
 * request for a new one.
 */
export type Place = number;

/** An operation on a place. */
export interface Target {
  readonly operation: string;
  readonly place: Place;
}

type Reach = ReadonlyMap<Place, Firmness>;

/** Which requests each CARPA policy is about, through classes and parts. */
export class Resources {
  /** By effect, operation and the place that they name. */
  readonly #shelves = new Map<string, CarpaPolicy[]>();
  readonly #covers = new Map<Place, Reach>();
  readonly #coveredBy = new Map<Place, Place[]>();
  readonly #closedBy = new Map<Place, (readonly [Place, Firmness])[]>();
  readonly #meetings = new Map<string, Map<Place, Target[]>>();

  constructor(
    private readonly knowledge: Knowledge,
    private readonly properties: Properties,
    private readonly population: Population,
  ) {
    const denied = new Set<Place>();
    const named = new Set<Place>();
    for (const policy of knowledge.policies.carpa) {
      for (const target of this.targetsOf(policy)) {
        append(this.#shelves, shelfKey(policy.effect, target), policy);
        named.add(target.place);
        if (policy.effect === 'Denied') denied.add(target.place);
      }
    }
    const seeds = new Map([...named].map((place) => [place, this.#seedsOf(place)]));
    const everywhere = this.#spread(
      this.#spread(new Map([...seeds.values()].flatMap((each) => [...each])), 'parts'),
      'wholes',
    );
    for (const [place, seed] of seeds) {
      if (place < 0) this.#addUnstated(-place, seed, everywhere);
      const covers = this.#spread(seed, 'parts');
      this.#covers.set(place, covers);
      for (const [each, firmness] of covers) if (firmness === CERTAIN) append(this.#coveredBy, each, place);
      if (!denied.has(place)) continue;
      // The whole would disclose the part.
      for (const [each, firmness] of this.#spread(covers, 'wholes')) append(this.#closedBy, each, [place, firmness]);
    }
  }

  /** What the policy names. */
  targetsOf({ permissions }: CarpaPolicy): Target[] {
    const { knowledge } = this;
    return permissions.flatMap(({ operations, resources, resourceClasses }) => {
      const places = [
        ...resources.map((iri) => knowledge.idOf(iri)),
        ...resourceClasses.map((iri) => -knowledge.idOf(iri)),
      ];
      return operations.flatMap((operation) => places.map((place) => ({ operation, place })));
    });
  }

  /** The requests that a target certainly covers. Whatever else it comes to cover is denied at least as often. */
  *requestsUnder({ operation, place }: Target): Generator<Target> {
    for (const [each, firmness] of this.#covers.get(place) ?? []) {
      if (firmness === CERTAIN && this.#canBeAsked(operation, each)) yield { operation, place: each };
    }
  }

  /** The policies with this effect that certainly cover all of a target. */
  covering(effect: CarpaPolicy['effect'], { operation, place }: Target): CarpaPolicy[] {
    return (this.#coveredBy.get(place) ?? []).flatMap((each) => this.#shelf(effect, operation, each));
  }

  /** The denials that are certainly about a request. */
  closing({ operation, place }: Target): CarpaPolicy[] {
    const places = (this.#closedBy.get(place) ?? []).filter(([, firmness]) => firmness === CERTAIN);
    return [...new Set(places.flatMap(([each]) => this.#shelf('Denied', operation, each)))];
  }

  /** The denials that may be about a request that the grant is about, with those requests, the likeliest first. */
  denialsMeeting(grant: CarpaPolicy): Map<CarpaPolicy, (readonly Target[])[]> {
    const found = new Map<CarpaPolicy, (readonly Target[])[]>();
    for (const target of this.targetsOf(grant)) {
      for (const [denied, requests] of getOrCreate(this.#meetings, shelfKey('', target), () => this.#meet(target))) {
        for (const denial of this.#shelf('Denied', target.operation, denied)) append(found, denial, requests);
      }
    }
    return found;
  }

  /** Whom a request is about, as far as the files settle it. */
  castOf({ operation, place }: Target): Cast {
    const { population, properties, knowledge } = this;
    const owners = place < 0 ? [] : population.relation(knowledge.terms.isOwnedBy).objects(place);
    return {
      Action: population.synonyms(operation),
      Resource: place < 0 ? undefined : [place],
      Owner: owners.length > 0 && !properties.isDerived(`${CAAC}isOwnedBy`) ? owners : undefined,
    };
  }

  #meet({ operation, place }: Target): Map<Place, Target[]> {
    const found = [...(this.#covers.get(place) ?? [])]
      .filter(([each]) => this.#canBeAsked(operation, each))
      .flatMap(([each, covered]) =>
        (this.#closedBy.get(each) ?? []).map(([denied, closed]) => {
          // A request for the very resource that is denied shows the conflict best.
          const rank = 4 * Math.max(covered, closed) + (each === denied && each > 0 ? 0 : each > 0 ? 1 : 2);
          return { denied, request: { operation, place: each }, rank };
        }),
      );
    const byDenied = new Map<Place, Target[]>();
    for (const { denied, request } of found.sort((a, b) => a.rank - b.rank)) append(byDenied, denied, request);
    return byDenied;
  }

  #canBeAsked(operation: string, place: Place): boolean {
    const { individuals, policies, dictionary, classes } = this.knowledge;
    const iri = dictionary.term(Math.abs(place)).value;
    if (place < 0) return classes.has(iri);
    return individuals.has(place) && policies.supportedOperations.get(iri)?.has(operation) !== false;
  }

  #shelf(effect: string, operation: string, place: Place): readonly CarpaPolicy[] {
    return this.#shelves.get(shelfKey(effect, { operation, place })) ?? [];
  }

  #seedsOf(place: Place): Map<Place, Firmness> {
    if (place > 0) return new Map([[place, CERTAIN]]);
    const { store, terms } = this.knowledge;
    const seeds = new Map<Place, Firmness>(this.population.members(-place).map((id) => [id, PRESENT]));
    for (const type of this.properties.subclasses(-place)) {
      for (const id of [...store.relation(terms.type).subjects(type), -type]) seeds.set(id, CERTAIN);
    }
    return seeds;
  }

  /** Adds the places that the class covers although no statement says so. */
  #addUnstated(type: Id, seeds: Map<Place, Firmness>, everywhere: Reach): void {
    // A new resource has an identity, whose domain makes it a `caac:Resource`.
    const takesAllNew = this.properties.subclasses(type).has(this.knowledge.terms.Resource);
    const isOpen = this.properties.isOpenClass(type);
    if (!takesAllNew && !isOpen) return;
    for (const place of everywhere.keys()) {
      if (place < 0 && takesAllNew) seeds.set(place, CERTAIN);
      else if (isOpen && !seeds.has(place)) seeds.set(place, POSSIBLE);
    }
  }

  #spread(from: Reach, direction: 'parts' | 'wholes'): Reach {
    const partOf = this.population.relation(this.knowledge.terms.partOf);
    const next = (place: Place): Id[] => {
      if (place < 0) return [];
      return [
        ...(direction === 'parts' ? partOf.subjects(place) : partOf.objects(place)),
        ...this.population.aliases(place),
      ];
    };
    const reach = new Map<Place, Firmness>();
    for (const firmness of [CERTAIN, PRESENT, POSSIBLE] as const) {
      const start = [...from].flatMap(([place, each]) => (each === firmness ? place : []));
      for (const place of reachable(start, next)) if (!reach.has(place)) reach.set(place, firmness);
    }
    return reach;
  }
}

function shelfKey(effect: string, { operation, place }: Target): string {
  return `${effect} ${place} ${operation}`;
}
