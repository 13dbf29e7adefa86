import { didYouMean } from '../base/suggest.js';
import { localName, type Prefixes, shortenIri } from '../rdf/terms.js';

/** A hint that offers the candidate with the nearest local name, which also finds a term in the wrong namespace. */
export function suggestIri(iri: string, candidates: Iterable<string>, prefixes: Prefixes): string | undefined {
  const byName = new Map<string, string>();
  for (const candidate of candidates) {
    if (candidate !== iri && !candidate.startsWith('_:')) byName.set(localName(candidate), candidate);
  }
  const name = localName(iri);
  const nearest = byName.get(name) ?? byName.get(didYouMean(name, byName.keys())?.split('`')[1] ?? name);
  return nearest && `did you mean \`${shortenIri(nearest, prefixes)}\`?`;
}
