import type { Quad } from '@rdfjs/types';
import { getOrCreate } from '../../base/collections.js';
import type { Problem } from '../../base/problem.js';
import type { Import } from '../knowledge-base.js';
import { CAAC, OWL, RDF, RDF_TYPE, RDFS, XSD } from '../namespaces.js';

const IMPORTS = `${OWL}imports`;
const VERSION_IRI = `${OWL}versionIRI`;
const ONTOLOGY = `${OWL}Ontology`;
const MENTIONS = new Set(
  ['imports', 'priorVersion', 'backwardCompatibleWith', 'incompatibleWith'].map((name) => OWL + name),
);

/** Vocabularies that caac knows by heart, so that importing them adds nothing. */
const BUILT_IN = new Set([RDF, RDFS, OWL, XSD, CAAC].map(ontologyKey));
const SWRL_AND_PROTEGE = [
  /^https?:\/\/www\.w3\.org\/(?:2003\/11|submissions?\/SWRL)\/swrlb?(?:\.owl|\.rdf)?$/i,
  /^https?:\/\/www\.daml\.org\/(?:rules\/proposal|2003\/11\/swrl|2004\/04\/swrl)\/swrlb?\.owl$/,
  /^https?:\/\/(?:swrl|sqwrl)\.stanford\.edu\/ontologies\/(?:built-ins\/[\d.]+\/\w+|[\d.]+\/swrla)\.owl$/,
  /^https?:\/\/protege\.stanford\.edu\/plugins\/owl\/(?:protege|dc\/protege-dc\.owl)$/,
];

/** People import an ontology by its namespace as often as by its IRI. */
function ontologyKey(iri: string): string {
  return iri.replace(/[#/]$/, '');
}

/** Whether the statement says which ontologies a document is, or needs. */
export function isHeader({ predicate, object }: Quad): boolean {
  const property = predicate.value;
  return property === RDF_TYPE ? object.value === ONTOLOGY : property === VERSION_IRI || MENTIONS.has(property);
}

/** Keeps track of the ontologies that documents ask for, and of those that they are. */
export class ImportLedger {
  /** Every `owl:imports` so far. */
  readonly wanted: Import[] = [];
  readonly #present = new Set<string>();

  /** `header` holds the document's statements that pass `isHeader`, with their lines. */
  addDocument(file: string, header: ReadonlyMap<Quad, number | undefined>, describes: (iri: string) => boolean): void {
    const mentioned = new Set(
      [...header.keys()].filter(({ predicate }) => MENTIONS.has(predicate.value)).map(({ object }) => object.value),
    );
    for (const [{ subject, predicate, object }, line] of header) {
      if (predicate.value === IMPORTS) this.wanted.push({ iri: object.value, file, line });
      else if (predicate.value === VERSION_IRI) this.markPresent(object.value);
      // OWL 1 editors type the ontologies that a file merely refers to.
      else if (predicate.value === RDF_TYPE && (!mentioned.has(subject.value) || describes(subject.value))) {
        this.markPresent(subject.value);
      }
    }
  }

  markPresent(iri: string): void {
    this.#present.add(ontologyKey(iri));
  }

  isMet(iri: string): boolean {
    const key = ontologyKey(iri);
    return this.#present.has(key) || BUILT_IN.has(key) || SWRL_AND_PROTEGE.some((known) => known.test(key));
  }

  /** The first import of each ontology that is not met. */
  missing(): Import[] {
    const first = new Map<string, Import>();
    for (const wanted of this.wanted)
      if (!this.isMet(wanted.iri)) getOrCreate(first, ontologyKey(wanted.iri), () => wanted);
    return [...first.values()];
  }
}

/** One warning for all of them, or none. */
export function importWarnings(missing: readonly Import[]): Problem[] {
  const [first] = missing;
  if (!first) return [];
  const iris = missing.map(({ iri }) => `\`${iri}\``).join(', ');
  return [
    {
      file: first.file,
      line: first.line,
      message: `${missing.length === 1 ? 'an import was' : `${missing.length} imports were`} not loaded: ${iris}`,
      hint: 'caac never fetches: give a copy as a further file, or list it in `catalog-v001.xml`',
    },
  ];
}
