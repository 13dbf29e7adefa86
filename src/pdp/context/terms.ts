import type { Dictionary, Id } from '../../native/dictionary.js';
import { xsdLiteral } from '../../rdf/datatypes.js';
import { CAAC, RDF_TYPE, SAME_AS } from '../../rdf/namespaces.js';
import { namedNode } from '../../rdf/terms.js';

const CAAC_NAMES = [
  'userIdentity',
  'roleIdentity',
  'resourceIdentity',
  'ownerIdentity',
  'action',
  'plays',
  'isOwnedBy',
  'partOf',
  'isActive',
  'time',
  'env',
  'User',
  'Owner',
  'Resource',
] as const;

/** The numbers of the terms that every decision may need. */
export type CoreTerms = Readonly<Record<(typeof CAAC_NAMES)[number] | 'type' | 'sameAs' | 'true' | 'false', Id>>;

export function internCoreTerms(dictionary: Dictionary): CoreTerms {
  const terms = [
    ...CAAC_NAMES.map((name) => [name, namedNode(CAAC + name)] as const),
    ['type', namedNode(RDF_TYPE)] as const,
    ['sameAs', namedNode(SAME_AS)] as const,
    ['true', xsdLiteral('true', 'boolean')] as const,
    ['false', xsdLiteral('false', 'boolean')] as const,
  ];
  return Object.fromEntries(terms.map(([name, term]) => [name, dictionary.intern(term)])) as CoreTerms;
}

export function identityProperties(terms: CoreTerms): Id[] {
  return [terms.userIdentity, terms.ownerIdentity, terms.resourceIdentity, terms.roleIdentity];
}
