import { append, reachable } from '../base/collections.js';
import type { Problem } from '../base/problem.js';
import { didYouMean } from '../base/suggest.js';
import type { Graph } from '../rdf/graph.js';
import { CAAC, isReserved, OWL, RDF, RDF_TYPE, RDFS, SAME_AS } from '../rdf/namespaces.js';
import { localName, type Prefixes, shortenIri, termKey } from '../rdf/terms.js';
import { coreProperties, isPolicyTerm } from './vocabulary.js';

export type PropertyLookup =
  | { readonly kind: 'found'; readonly iri: string }
  | { readonly kind: 'ambiguous'; readonly candidates: readonly string[] }
  | { readonly kind: 'unknown' };

const PROPERTY_TYPES = [
  `${RDF}Property`,
  ...['Object', 'Datatype', 'Annotation', 'Functional', 'InverseFunctional'].map((kind) => `${OWL}${kind}Property`),
  ...['Transitive', 'Symmetric', 'Asymmetric', 'Reflexive', 'Irreflexive'].map((kind) => `${OWL}${kind}Property`),
];
const ABOUT_A_PROPERTY = [`${RDFS}domain`, `${RDFS}range`, `${OWL}propertyChainAxiom`];
export const BETWEEN_PROPERTIES = [`${RDFS}subPropertyOf`, `${OWL}equivalentProperty`, `${OWL}inverseOf`];
const LISTING_PROPERTIES = [`${OWL}propertyChainAxiom`, `${OWL}hasKey`];
const ALWAYS_KNOWN = [RDF_TYPE, `${RDFS}label`, `${RDFS}comment`, SAME_AS];
const RULE_SYNTAX = /^http:\/\/(?:www\.w3\.org\/2003\/11\/swrl|swrl\.stanford\.edu\/)/;

/** The properties that the files declare or use, by the bare names that conditions and request context give them. */
export class PropertyNames {
  readonly #graph: Graph;
  readonly #iris: ReadonlySet<string>;
  readonly #byName = new Map<string, string[]>();

  /** `extraProperties` are those that rules use. */
  constructor(graph: Graph, extraProperties: Iterable<string> = []) {
    this.#graph = graph;
    this.#iris = new Set([...propertiesIn(graph), ...extraProperties, ...coreProperties(), ...ALWAYS_KNOWN]);
    const iris = [...this.#iris].sort();
    for (const iri of iris) {
      if (!isReserved(iri) && !RULE_SYNTAX.test(iri)) append(this.#byName, bareName(iri), iri);
    }
    for (const iri of iris.filter(isBuiltInAttribute)) {
      if (!this.#byName.has(bareName(iri))) this.#byName.set(bareName(iri), [iri]);
    }
  }

  has(iri: string): boolean {
    return this.#iris.has(iri);
  }

  iris(): Iterable<string> {
    return this.#iris;
  }

  lookup(name: string): PropertyLookup {
    const candidates = this.#byName.get(name) ?? this.#byName.get(name.normalize()) ?? [];
    const [iri] = candidates;
    if (iri === undefined) return { kind: 'unknown' };
    return candidates.length > 1 ? { kind: 'ambiguous', candidates } : { kind: 'found', iri };
  }

  /** The bare name that means this property and no other, if there is one. */
  nameOf(iri: string): string | undefined {
    const found = this.lookup(bareName(iri));
    return found.kind === 'found' && found.iri === iri ? bareName(iri) : undefined;
  }

  /** Why `lookup` did not find this name, and what to write instead. It searches every name: call it only to report. */
  problemWith(name: string, prefixes: Prefixes): Problem {
    const found = this.lookup(name);
    const quote = (iri: string): string => `\`${shortenIri(iri, prefixes)}\``;
    if (found.kind === 'ambiguous') {
      return { message: `ambiguous property \`${name}\``, hint: `write ${found.candidates.map(quote).join(' or ')}` };
    }
    const builtIn = [...this.#iris].find((iri) => bareName(iri) === name);
    const declare = `declare it, as in \`:${name} a owl:DatatypeProperty\``;
    const hint = builtIn
      ? `write ${quote(builtIn)} if you mean that; for a property of your own, ${declare}`
      : (didYouMean(name, this.#byName.keys()) ?? declare);
    return { message: `unknown property \`${name}\``, hint };
  }

  /** The sub-properties of a relationship family, at any depth. */
  relationships(family: string): string[] {
    const below = reachable([family], (parent) => this.#graph.subjects(`${RDFS}subPropertyOf`, parent).map(termKey));
    return [...below].filter((iri) => iri !== family && this.has(iri)).sort();
  }
}

export function bareName(iri: string): string {
  return localName(iri).normalize();
}

/**
 * Only these built-in properties have bare names. Whoever writes `Resource.type` or `Action.reason` most likely means
 * an attribute of their own that they forgot to declare, and reading it as `rdf:type` would make `!=` always true.
 */
function isBuiltInAttribute(iri: string): boolean {
  return iri === `${RDFS}label` || iri === `${CAAC}action` || (coreProperties().has(iri) && !isPolicyTerm(iri));
}

function propertiesIn(graph: Graph): string[] {
  const declared = [
    ...PROPERTY_TYPES.flatMap((type) => graph.subjects(RDF_TYPE, type)),
    ...ABOUT_A_PROPERTY.flatMap((axiom) => graph.withPredicate(axiom)).map(({ subject }) => subject),
    ...BETWEEN_PROPERTIES.flatMap((axiom) => graph.withPredicate(axiom)).flatMap((q) => [q.subject, q.object]),
    ...LISTING_PROPERTIES.flatMap((axiom) => graph.withPredicate(axiom)).flatMap((q) => graph.list(q.object) ?? []),
    ...graph.withPredicate(`${OWL}onProperty`).map(({ object }) => object),
  ];
  return [...graph.predicates(), ...declared.filter((term) => term.termType === 'NamedNode').map(termKey)];
}
