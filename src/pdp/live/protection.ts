import { reachable } from '../../base/collections.js';
import { type Id, NONE, type Triple } from '../../native/dictionary.js';
import { CAAC, isReserved, RDFS } from '../../rdf/namespaces.js';
import { termKey } from '../../rdf/terms.js';
import { factsOf, type Knowledge, OPEN_CLASSES } from '../context/knowledge.js';
import type { Attribute } from '../request/attributes.js';
import type { Change } from './change.js';
import type { Ledger } from './ledger.js';

const SETTABLE = new Set([
  ...['userIdentity', 'ownerIdentity', 'resourceIdentity', 'isOwnedBy', 'partOf'].map((name) => CAAC + name),
  `${RDFS}label`,
  `${RDFS}comment`,
]);

/** Whether the change is of a kind that `breachBy` looks for. */
export function isStructural(change: Change): boolean {
  return 'remove' in change || change.predicate === `${CAAC}partOf`;
}

/** What belongs to the policies, so that no context update may change it. Each method says why not, if it may not. */
export class Protection {
  /** Roles, operations and schedules. They may have attributes, but must stay what they are. */
  readonly #machinery: ReadonlySet<Id>;
  readonly #named: ReadonlySet<Id>;
  readonly #inHierarchy: ReadonlySet<Id>;
  /** The wholes and owners that the files state. */
  readonly #ties: readonly Triple[];

  /** Must be made before any update, as it notes the hierarchy that the files state. */
  constructor(private readonly knowledge: Knowledge) {
    const { policies, terms, store, clock, dictionary } = knowledge;
    const ids = (iris: Iterable<string>): Id[] => [...iris].map((iri) => dictionary.find(iri));
    const named = policies.carpa.flatMap((policy) => policy.permissions).flatMap(({ resources }) => resources);
    this.#machinery = new Set([
      ...ids(policies.juniors.keys()),
      ...ids(policies.operations.keys()),
      ...clock.schedules.keys(),
      terms.env,
    ]);
    this.#named = new Set([...ids(named), ...ids(policies.supportedOperations.keys())]);
    const parts = [...factsOf(store.relation(terms.partOf))];
    this.#inHierarchy = new Set(parts.flatMap((fact) => [fact.subject, fact.object]));
    this.#ties = [...parts, ...factsOf(store.relation(terms.isOwnedBy))];
  }

  /**
   * Changes are checked under the files of their day. Laid over other files, they may take away a resource, a whole or
   * an owner that a denial rests on. The ledger's changes must be in force.
   */
  breachBy(ledger: Ledger): string | undefined {
    const { knowledge } = this;
    const { dictionary, individuals, store, terms } = knowledge;
    const iri = (id: Id): string => dictionary.term(id).value;
    const show = (id: Id): string => `\`${knowledge.show(id)}\``;
    for (const id of this.#named) {
      if (!individuals.has(id) && ledger.isRemoved(iri(id))) return `the policies name ${show(id)}, which was removed`;
    }
    for (const tie of this.#ties) {
      const { subject, predicate, object } = tie;
      if (store.has(tie) || (ledger.isRemoved(iri(subject)) && !this.#named.has(subject))) continue;
      if (predicate === terms.partOf) {
        return `the files make ${show(subject)} a part of ${show(object)}, and a change has taken it out`;
      }
      if (!ledger.isSet({ subject: iri(subject), predicate: iri(predicate) })) {
        return `the files say that ${show(object)} owns ${show(subject)}, and one of them was removed`;
      }
    }
    return undefined;
  }

  againstSetting(subject: Id, { id, iri }: Pick<Attribute, 'id' | 'iri'>): string | undefined {
    const { terms, individuals } = this.knowledge;
    if (individuals.isVocabulary(subject)) return 'it is a class or a property';
    if (id !== terms.type && isReserved(iri) && !SETTABLE.has(iri)) return 'that property belongs to the policies';
    if (isReserved(iri) && this.#machinery.has(subject)) return 'it belongs to the policies';
    if (id === terms.partOf && (this.#named.has(subject) || this.#inHierarchy.has(subject))) {
      return 'its place among the resources belongs to the policies';
    }
    return undefined;
  }

  againstClass(iri: string): string | undefined {
    const { axioms } = this.knowledge;
    const above = reachable([iri], (each) => axioms.objects(each, `${RDFS}subClassOf`).map(termKey));
    const isClosed = (each: string): boolean =>
      isReserved(each) && !OPEN_CLASSES.has(each) && !/#(?:Thing|NamedIndividual|Resource)$/.test(each);
    return [...above].some(isClosed) ? 'members of that class belong to the policies' : undefined;
  }

  /** Removing a whole or an owner would free what is left behind from the denials and the owner that bound it. */
  againstRemoving(individual: Id, alsoRemoved: ReadonlySet<Id>): string | undefined {
    const { knowledge } = this;
    const { store, terms, individuals, synonyms, dictionary } = knowledge;
    const leftWith = (link: Id): Id =>
      [...synonyms.below(dictionary.term(link).value)]
        .flatMap((iri) => store.relation(dictionary.find(iri)).subjects(individual))
        .find((other) => !alsoRemoved.has(other)) ?? NONE;
    if (individuals.isVocabulary(individual)) return 'it is a class or a property';
    if (this.#machinery.has(individual) || this.#named.has(individual)) return 'the policies name it';
    if (individuals.isHeldByAxiom(individual)) return 'an axiom names it, and the files give it no class';
    if (leftWith(terms.partOf)) return `\`${knowledge.show(leftWith(terms.partOf))}\` is still a part of it`;
    if (leftWith(terms.isOwnedBy)) return `it still owns \`${knowledge.show(leftWith(terms.isOwnedBy))}\``;
    const aliases = store.relation(terms.sameAs);
    const hasAlias = aliases.objects(individual).length + aliases.subjects(individual).length > 0;
    return hasAlias ? 'the files give it another name with `owl:sameAs`' : undefined;
  }
}
