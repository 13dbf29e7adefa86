import { readFileSync } from 'node:fs';
import type { BaseQuad, Term } from '@rdfjs/types';
import { append, getOrCreate } from '../../base/collections.js';
import { packageFile } from '../../base/package-files.js';
import { didYouMean } from '../../base/suggest.js';
import { isKnownDatatype } from '../datatypes.js';
import { CAAC, isStandard, OWL, RDF, RDF_TYPE, RDFS, SAME_AS, XSD } from '../namespaces.js';
import { localName } from '../terms.js';
import { isSwrlTerm, SWRL, SWRLB, SWRLB_NAMES } from './vocabulary.js';

/** What a name is used as. A built-in's argument may be anything. */
export type Role = 'class' | 'property' | 'individual';

const PROPERTY_TYPE = /^http:\/\/www\.w3\.org\/.*#\w*Property$/;
const roles = (subject: Role | undefined, object: Role | undefined, ...predicates: string[]) =>
  predicates.map((predicate) => [predicate, [subject, object]] as const);

/** What each axiom tells about its subject and object. */
const AXIOM_ROLES: ReadonlyMap<string, readonly [Role | undefined, Role | undefined]> = new Map([
  ...roles('class', 'class', `${RDFS}subClassOf`, `${OWL}equivalentClass`, `${OWL}disjointWith`, `${OWL}complementOf`),
  ...roles('property', 'property', `${RDFS}subPropertyOf`, `${OWL}equivalentProperty`, `${OWL}inverseOf`),
  ...roles('property', 'class', `${RDFS}domain`, `${RDFS}range`),
  ...roles('property', undefined, `${OWL}propertyChainAxiom`),
  ...roles('class', undefined, `${OWL}intersectionOf`, `${OWL}unionOf`, `${OWL}oneOf`),
  ...roles(undefined, 'property', `${OWL}onProperty`, `${SWRL}propertyPredicate`),
  ...roles(undefined, 'class', `${OWL}someValuesFrom`, `${OWL}allValuesFrom`, `${OWL}onClass`, `${SWRL}classPredicate`),
  ...roles(undefined, undefined, `${RDFS}label`, `${RDFS}comment`),
]);

const STANDARD_NAMES: Readonly<Record<Role, ReadonlyMap<string, string>>> = {
  class: new Map(Object.entries({ thing: `${OWL}Thing`, nothing: `${OWL}Nothing`, literal: `${RDFS}Literal` })),
  property: new Map(Object.entries({ sameas: SAME_AS, differentfrom: `${OWL}differentFrom`, label: `${RDFS}label` })),
  individual: new Map(),
};

let coreNames: ReadonlySet<string> | undefined;

function isCoreName(name: string): boolean {
  coreNames ??= new Set(readFileSync(packageFile('ontology/core.ttl'), 'utf8').match(/(?<=^caac:)\w+/gm));
  return coreNames.has(name);
}

/** The terms that the loaded files declare or use, by the bare names that SWRL text gives them. */
export class Names {
  readonly #iris: Record<Role, Set<string>> = { class: new Set(), property: new Set(), individual: new Set() };
  readonly #byName = new Map<Role, Map<string, string[]>>();
  readonly #listed = new Set<string>();
  readonly #variables = new Set<string>();
  readonly #byLabel = new Map<string, string[]>();
  readonly dataProperties = new Set<string>();
  readonly datatypes = new Set<string>();

  constructor(quads: Iterable<BaseQuad>) {
    for (const statement of quads) this.#learn(statement);
    // The members of a list in an axiom may be of any kind.
    const unplaced = [...this.#listed].filter((iri) => !this.has(iri));
    for (const iris of Object.values(this.#iris)) for (const iri of unplaced) iris.add(iri);
  }

  add(role: Role, iri: string): void {
    this.#iris[role].add(iri);
    this.#byName.delete(role);
  }

  has(iri: string): boolean {
    return Object.values(this.#iris).some((iris) => iris.has(iri));
  }

  /** The IRIs that a bare name may mean. The user's own terms hide those of OWL and caac. */
  lookup(name: string, role: Role): readonly string[] {
    const own = this.#index(role).get(name.normalize());
    if (own) return own;
    const standard = STANDARD_NAMES[role].get(name.toLowerCase());
    if (standard) return [standard];
    if (role === 'class' && isKnownDatatype(XSD + name)) return [XSD + name];
    return isCoreName(name) && (role !== 'class' || /^[A-Z]/.test(name)) ? [CAAC + name] : [];
  }

  labelled(label: string, role: Role): string[] {
    return [...new Set(this.#byLabel.get(label.normalize()))].filter((iri) => this.#iris[role].has(iri));
  }

  /** The built-in of this bare name, as Owlready2 and Protégé's Rules view write them. */
  builtin(name: string): string | undefined {
    return SWRLB_NAMES.includes(name) ? SWRLB + name : undefined;
  }

  suggest(name: string, role: Role, others: readonly string[] = []): string | undefined {
    return didYouMean(name, [...this.#index(role).keys(), ...others]);
  }

  #index(role: Role): Map<string, string[]> {
    return getOrCreate(this.#byName, role, () => {
      const index = new Map<string, string[]>();
      for (const iri of this.#iris[role]) {
        if (isStandard(iri) || isSwrlTerm(iri) || iri.startsWith(CAAC) || this.#variables.has(iri)) continue;
        if (!iri.startsWith('http://www.w3.org/2000/10/swap/')) {
          getOrCreate(index, localName(iri).normalize(), () => []).push(iri);
        }
      }
      return index;
    });
  }

  #learn({ subject, predicate, object }: BaseQuad): void {
    const note = (term: Term, role: Role | undefined): void => {
      if (role && term.termType === 'NamedNode') this.#iris[role].add(term.value);
    };
    const [subjectRole, objectRole] =
      predicate.value === RDF_TYPE
        ? ([roleOfMembers(object.value), 'class'] as const)
        : (AXIOM_ROLES.get(predicate.value) ?? (['individual', 'individual'] as const));
    if (predicate.value === `${RDFS}label`) append(this.#byLabel, object.value.normalize(), subject.value);
    note(predicate, 'property');
    note(subject, subjectRole);
    if (predicate.value !== `${RDF}first`) note(object, objectRole);
    else if (object.termType === 'NamedNode') this.#listed.add(object.value);
    if (object.termType === 'Literal') this.dataProperties.add(predicate.value);
    else if (object.value === `${OWL}DatatypeProperty`) this.dataProperties.add(subject.value);
    else if (object.value === `${RDFS}Datatype`) this.datatypes.add(subject.value);
    else if (object.value === `${SWRL}Variable`) this.#variables.add(subject.value);
  }
}

function roleOfMembers(type: string): Role {
  if (type === `${OWL}Class` || type === `${RDFS}Class` || type === `${RDFS}Datatype`) return 'class';
  return PROPERTY_TYPE.test(type) ? 'property' : 'individual';
}
