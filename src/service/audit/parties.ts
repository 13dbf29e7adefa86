import { getOrCreate, reachable } from '../../base/collections.js';
import { type Id, NONE } from '../../native/dictionary.js';
import { identityProperties } from '../../pdp/context/terms.js';
import type { Decider } from '../../pdp/decider.js';
import { type AccessRequest, Refusal } from '../../pdp/decision.js';
import { localName, termKey } from '../../rdf/terms.js';
import type { PartyRole } from './record.js';

/** Someone or something in a record, with all the names that it had at the time. */
export interface Party {
  readonly iri: string;
  /** The first is the IRI as people would write it. */
  readonly names: readonly string[];
}

export type Parties = Readonly<Record<PartyRole, Party | undefined>>;

/** Finds out who a request is about. It remembers names, so it serves for one state of the context only. */
export class PartyFinder {
  readonly #known = new Map<Id, Party>();
  readonly #ofWatches = new WeakMap<AccessRequest, Parties>();

  constructor(private readonly decider: Decider) {}

  /** From a request that has been admitted. */
  inSituation({ user, action, resource, owner }: Readonly<Record<PartyRole, Id>>): Parties {
    return {
      user: this.#party(user),
      action: this.#party(action),
      resource: this.#party(resource),
      owner: this.#party(owner),
    };
  }

  inRequest(request: AccessRequest): Parties {
    return this.decider.inSituation(
      request,
      (situation) => this.inSituation(situation),
      () => this.byName(request),
    );
  }

  /** Where EYE derives the context, admitting a request takes a run, and no revocation should wait for that. */
  inWatch(request: AccessRequest, isGranted: boolean): Parties {
    if (this.decider.deriver.isTransparent) return this.inRequest(request);
    const parties = this.#ofWatches.get(request) ?? (isGranted ? this.#sharingRuns(request) : undefined);
    if (parties) this.#ofWatches.set(request, parties);
    return parties ?? this.byName(request);
  }

  /** As much as can be told of a search, or of a request that was refused. */
  byName(request: Partial<AccessRequest> | undefined): Parties {
    const { store, terms } = this.decider.knowledge;
    const find = (role: PartyRole): Id => {
      const name = request?.[role];
      try {
        return typeof name === 'string' ? this.decider.names.find(role, name) : NONE;
      } catch (error) {
        if (error instanceof Refusal) return NONE;
        throw error;
      }
    };
    const resource = find('resource');
    const owners = store.relation(terms.isOwnedBy).objects(resource);
    const named = find('owner');
    // A request that names the wrong owner is still an attempt on the real owner's record.
    const owner = owners.includes(named) ? named : (owners[0] ?? named);
    return this.inSituation({ user: find('user'), action: find('action'), resource, owner });
  }

  withIri(iri: string): Party {
    return this.#party(this.decider.knowledge.dictionary.find(iri)) ?? { iri, names: [iri, localName(iri)] };
  }

  /** Nothing is tidied until the next question, so the watches of one change share EYE's closure. */
  #sharingRuns(request: AccessRequest): Parties | undefined {
    try {
      return this.inSituation(this.decider.admission.admit(request, this.decider.deriver));
    } catch {
      return undefined;
    }
  }

  #party(id: Id): Party | undefined {
    return this.#known.get(id) ?? (id === NONE ? undefined : this.#describe(id));
  }

  #describe(id: Id): Party | undefined {
    const { knowledge } = this.decider;
    const { dictionary, store, terms } = knowledge;
    const term = dictionary.term(id);
    const identifying = [...identityProperties(terms), terms.action].map((property) => store.relation(property));
    const identitiesOf = (each: Id): string[] =>
      identifying.flatMap((relation) => relation.objects(each).map((name) => dictionary.term(name).value));
    // Such as a resource that only the request describes.
    if (term.termType !== 'NamedNode' && identitiesOf(id).length === 0) return undefined;
    const names = this.#aliasesOf(id).flatMap((alias) => {
      const iri = termKey(dictionary.term(alias));
      return [knowledge.show(alias), iri, localName(iri), ...identitiesOf(alias)];
    });
    return getOrCreate(this.#known, id, () => ({ iri: termKey(term), names: [...new Set(names)] }));
  }

  /** Itself first, then its synonyms if it is an operation, or else what `owl:sameAs` joins it to. */
  #aliasesOf(id: Id): Id[] {
    const { dictionary, store, terms, policies } = this.decider.knowledge;
    const standard = policies.operations.get(dictionary.term(id).value);
    if (standard !== undefined) {
      return [
        id,
        ...[...policies.operations].flatMap(([iri, each]) => (each === standard ? dictionary.find(iri) : [])),
      ];
    }
    const same = store.relation(terms.sameAs);
    return [...reachable([id], (each) => [...same.objects(each), ...same.subjects(each)])];
  }
}
