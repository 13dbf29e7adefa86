export const RDF = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#';
export const RDFS = 'http://www.w3.org/2000/01/rdf-schema#';
export const OWL = 'http://www.w3.org/2002/07/owl#';
export const XSD = 'http://www.w3.org/2001/XMLSchema#';
export const CAAC = 'urn:caac:core#';

export const RDF_TYPE = `${RDF}type`;
export const SAME_AS = `${OWL}sameAs`;

/** Prefixes that work in conditions, requests and queries without being declared. */
export const STANDARD_PREFIXES: Readonly<Record<string, string>> = {
  rdf: RDF,
  rdfs: RDFS,
  owl: OWL,
  xsd: XSD,
  caac: CAAC,
};

/** Whether the term belongs to RDF, RDFS, OWL, XSD or caac, rather than to the user. */
export function isReserved(iri: string): boolean {
  return iri.startsWith(CAAC) || isStandard(iri);
}

/** Whether the term belongs to RDF, RDFS, OWL or XSD. */
export function isStandard(iri: string): boolean {
  return iri.startsWith(RDF) || iri.startsWith(RDFS) || iri.startsWith(OWL) || iri.startsWith(XSD);
}
