import { getOrCreate } from '../../base/collections.js';
import { type Id, NONE } from '../../native/dictionary.js';
import { AS_STORED } from '../../native/world.js';
import { factsOf } from '../../pdp/context/knowledge.js';
import type { Decider } from '../../pdp/decider.js';
import type { Cells, Supposed } from '../../pdp/explain/suppose.js';
import { isReserved, OWL, RDF_TYPE, XSD } from '../../rdf/namespaces.js';
import { localName } from '../../rdf/terms.js';
import type { Fact, Named, Question, Subject } from './api.js';
import { Catalogue } from './catalogue.js';

const MAX_SUBJECTS = 16;
const MAX_VALUES = 50;
const MAX_SUGGESTIONS = 30;

/** Lists the stated facts that a decision rested on, by individual, with what a form needs to change them. */
export class FactSheet {
  readonly #catalogue: Catalogue;
  readonly #entities = new Map<Id, string>();
  readonly #sent = new Map<string, Fact['sentAs']>();
  /** Listed whether or not they were read. */
  readonly #pinned: Cells = new Map();

  constructor(
    private readonly decider: Decider,
    private readonly supposed: Supposed,
    { request, suppose }: Question,
  ) {
    const { knowledge, attributes } = decider;
    this.#catalogue = Catalogue.of(knowledge);
    const pin = (subject: Id, property: Id): void => {
      getOrCreate(this.#pinned, subject, () => new Set<Id>()).add(property);
    };
    for (const { subject, property } of suppose) pin(knowledge.idOf(subject), knowledge.idOf(property));
    if (!supposed.situation) return;
    const { user, owner, resource, action } = supposed.situation;
    const entities = { User: user, Owner: owner, Resource: resource, Action: action, Env: knowledge.terms.env };
    for (const [entity, id] of Object.entries(entities).filter(([, each]) => each !== NONE)) {
      if (!this.#entities.has(id)) this.#entities.set(id, entity);
      for (const key of Object.keys(request.context?.[entity as keyof typeof entities] ?? {})) {
        const property = attributes.find(key)?.id;
        if (property === undefined) continue;
        this.#sent.set(`${id} ${property}`, [entity, key]);
        pin(id, property);
      }
    }
  }

  list(): { subjects: Subject[]; subjectsLeftOut: number } {
    const { naming } = this.#catalogue;
    const read = this.#withBystanders();
    const candidates = [...new Set([...this.#entities.keys(), ...this.#pinned.keys(), ...read.keys()])];
    const subjects: Subject[] = [];
    let subjectsLeftOut = 0;
    for (const id of candidates) {
      const relevant = [...(read.get(id) ?? [])].filter((property) => this.#isWorthListing(id, property));
      const properties = [...new Set([...relevant, ...(this.#pinned.get(id) ?? [])])];
      if (properties.length === 0) continue;
      if (subjects.length >= MAX_SUBJECTS && !this.#pinned.has(id)) subjectsLeftOut++;
      else {
        const entity = this.#entities.get(id);
        const facts = properties.map((property) => this.#fact(id, property)).sort(inReadingOrder);
        subjects.push({ ...naming.term(id), ...(entity && { entity }), facts });
      }
    }
    const others = subjects.filter(({ entity }) => !entity).sort((a, b) => a.label.localeCompare(b.label));
    return { subjects: [...subjects.filter(({ entity }) => entity), ...others], subjectsLeftOut };
  }

  /** A rule that asked who is in a room, and failed, did so because of those who are elsewhere. */
  #withBystanders(): Cells {
    const { knowledge } = this.decider;
    const { read, searched } = this.supposed;
    for (const property of searched) {
      if (isReserved(knowledge.dictionary.term(property).value)) continue;
      let room = MAX_SUBJECTS;
      for (const subject of knowledge.relation(property).allSubjects()) {
        if (room-- === 0) break;
        getOrCreate(read, subject, () => new Set<Id>()).add(property);
      }
    }
    return read;
  }

  #isWorthListing(subject: Id, property: Id): boolean {
    const { dictionary, store, terms, individuals } = this.decider.knowledge;
    const iri = dictionary.term(property).value;
    const stated = store.relation(property);
    if (!this.#isSettable(subject, property) && (isReserved(iri) || individuals.isVocabulary(subject))) return false;
    if (property === terms.type)
      return stated.objects(subject).some((type) => !isReserved(dictionary.term(type).value));
    if (property === terms.isOwnedBy) return stated.objects(subject).length > 0;
    // Of a property that only rules supply, what matters is what those rules read.
    return !isReserved(iri) && !(stated.isEmpty && this.#catalogue.derived.has(iri));
  }

  #isSettable(subject: Id, property: Id): boolean {
    const { dictionary } = this.decider.knowledge;
    const attribute = { id: property, iri: dictionary.term(property).value };
    const isNamed = dictionary.term(subject).termType === 'NamedNode';
    return isNamed && !this.#catalogue.protection.againstSetting(subject, attribute);
  }

  #fact(subject: Id, property: Id): Fact {
    const { knowledge, attributes } = this.decider;
    const { naming } = this.#catalogue;
    const iri = knowledge.dictionary.term(property).value;
    const range = attributes.find(iri)?.range;
    const kind = iri === RDF_TYPE ? 'class' : typeof range === 'symbol' ? 'individual' : 'value';
    const stored = knowledge.relation(property);
    const live = stored.objects(subject);
    const seen = (this.supposed.situation?.world ?? AS_STORED)(stored).objects(subject);
    const named = (ids: readonly Id[]): Named[] => ids.slice(0, MAX_VALUES).map((id) => naming.term(id));
    const isFunctional = knowledge.axioms.has(iri, RDF_TYPE, `${OWL}FunctionalProperty`);
    const sentAs = this.#sent.get(`${subject} ${property}`);
    // The page sends back all the values, so it must not change a list that it cannot spell out in full.
    const isListed = live.length <= MAX_VALUES && live.every((id) => !named([id])[0]?.name?.startsWith('_:'));
    return {
      property: kind === 'class' ? { id: iri, label: 'class' } : naming.term(property),
      kind,
      ...(typeof range === 'string' && { range: localName(range) }),
      hasMany: Math.max(live.length, seen.length) > 1 || (!isFunctional && kind !== 'value'),
      values: named(seen),
      live: named(live),
      suggestions: kind === 'value' ? this.#suggestions(property, iri, range === `${XSD}boolean`) : [],
      ...(sentAs && { sentAs }),
      isEditable: isListed && this.#isSettable(subject, property),
    };
  }

  /** The values that conditions look for, and some that others have. */
  #suggestions(property: Id, iri: string, isBoolean: boolean): Named[] {
    const { knowledge } = this.decider;
    const values = new Set([...(this.#catalogue.constants.get(iri) ?? [])].slice(0, MAX_SUGGESTIONS));
    let room = MAX_SUGGESTIONS;
    for (const { object } of factsOf(knowledge.relation(property))) {
      if (room-- === 0) break;
      values.add(knowledge.dictionary.term(object).value);
    }
    const sorted = [...values].sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
    return (isBoolean ? ['true', 'false'] : sorted).map((id) => ({ id, label: id }));
  }
}

function inReadingOrder(a: Fact, b: Fact): number {
  const order = ['value', 'individual', 'class'];
  return order.indexOf(a.kind) - order.indexOf(b.kind) || a.property.label.localeCompare(b.property.label);
}
