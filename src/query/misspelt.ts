import type { Problem } from '../base/problem.js';
import { didYouMean } from '../base/suggest.js';
import type { KnowledgeBase } from '../rdf/knowledge-base.js';
import { isReserved } from '../rdf/namespaces.js';
import { localName, shortenIri } from '../rdf/terms.js';

/**
 * A warning for each of a query's names that no file has, but that is close to one that they have. Any other absent
 * name gets none, since asking whether something exists is a fair question.
 */
export function misspeltNames(
  iris: readonly string[],
  kb: Pick<KnowledgeBase, 'quads' | 'n3' | 'prefixes'>,
): Problem[] {
  const known = new Set<string>();
  for (const { quads } of [kb, ...kb.n3]) {
    for (const { subject, predicate, object } of quads) {
      for (const term of [subject, predicate, object]) if (term.termType === 'NamedNode') known.add(term.value);
    }
  }
  const absent = [...new Set(iris)].filter((iri) => !known.has(iri) && !isReserved(iri));
  if (absent.length === 0) return [];
  const byLocalName = new Map([...known].map((iri) => [localName(iri), iri]));
  return absent.flatMap((iri) => {
    const namesake = byLocalName.get(localName(iri));
    const hint = namesake
      ? `did you mean \`${shortenIri(namesake, kb.prefixes)}\`?`
      : didYouMean(localName(iri), byLocalName.keys());
    return hint ? { message: `no file declares or uses \`${shortenIri(iri, kb.prefixes)}\``, hint } : [];
  });
}
