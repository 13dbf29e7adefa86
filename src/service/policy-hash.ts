import { createHash } from 'node:crypto';
import type { Term } from '@rdfjs/types';
import { getOrCreate } from '../base/collections.js';
import type { KnowledgeBase } from '../rdf/knowledge-base.js';
import { termKey } from '../rdf/terms.js';

/** Half of a SHA-256. Every audit record carries it. */
const DIGITS = 32;

/** Names all that the files state: statements in their order, N3 rules, and the prefixes that conditions rely on. */
export function policyHashOf({ quads, n3, sources }: KnowledgeBase): string {
  // The parser's labels differ from one load to the next.
  const blanks = new Map<string, number>();
  const key = (term: Term): string | number =>
    term.termType === 'BlankNode' ? getOrCreate(blanks, term.value, () => blanks.size) : termKey(term);
  const hash = createHash('sha256');
  for (const { subject, predicate, object } of quads)
    hash.update(JSON.stringify([subject, predicate, object].map(key)));
  hash.update(JSON.stringify([n3.map(({ text }) => text), sources.map(({ prefixes }) => prefixes)]));
  return hash.digest('hex').slice(0, DIGITS);
}
