import { reachable } from '../../base/collections.js';
import { type Id, NONE } from '../../native/dictionary.js';
import { CAAC, isReserved, RDFS } from '../../rdf/namespaces.js';
import { termKey } from '../../rdf/terms.js';
import { factsOf, type Knowledge, OPEN_CLASSES } from '../context/knowledge.js';
import type { Attribute } from '../request/attributes.js';

const SETTABLE = new Set([
  ...['userIdentity', 'ownerIdentity', 'resourceIdentity', 'isOwnedBy', 'partOf'].map((name) => CAAC + name),
  `${RDFS}label`,
  `${RDFS}comment`,
]);

/** What belongs to the policies, so that no context update may change it. Each method says why not, if it may not. */
export class Protection {
  /** Roles, operations and schedules. They may have attributes, but must stay what they are. */
  readonly #machinery: ReadonlySet<Id>;
  readonly #named: ReadonlySet<Id>;
  readonly #inHierarchy: ReadonlySet<Id>;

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
    this.#inHierarchy = new Set(
      [...factsOf(store.relation(terms.partOf))].flatMap((fact) => [fact.subject, fact.object]),
    );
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
    const { store, terms, individuals } = knowledge;
    const leftWith = (link: Id): Id =>
      store
        .relation(link)
        .subjects(individual)
        .find((other) => !alsoRemoved.has(other)) ?? NONE;
    if (individuals.isVocabulary(individual)) return 'it is a class or a property';
    if (this.#machinery.has(individual) || this.#named.has(individual)) return 'the policies name it';
    if (leftWith(terms.partOf)) return `\`${knowledge.show(leftWith(terms.partOf))}\` is still a part of it`;
    if (leftWith(terms.isOwnedBy)) return `it still owns \`${knowledge.show(leftWith(terms.isOwnedBy))}\``;
    const aliases = store.relation(terms.sameAs);
    const hasAlias = aliases.objects(individual).length + aliases.subjects(individual).length > 0;
    return hasAlias ? 'the files give it another name with `owl:sameAs`' : undefined;
  }
}
