import type { Quad, Term } from '@rdfjs/types';
import type { Problem } from '../../base/problem.js';
import type { KnowledgeBase } from '../../rdf/knowledge-base.js';
import { shortenIri } from '../../rdf/terms.js';

/** The term in backticks, as the user would write it. */
export function quote(kb: KnowledgeBase, term: Term | string): string {
  if (typeof term !== 'string') return term.termType === 'BlankNode' ? '`[]`' : quote(kb, term.value);
  return term.startsWith('_:') ? '`[]`' : `\`${shortenIri(term, kb.prefixes)}\``;
}

/** A reason to refuse, placed at a statement or at the first statement about a node. */
export function refusal(kb: KnowledgeBase, place: Quad | Term, message: string, hint: string): Problem {
  const statement = place.termType === 'Quad' ? (place as Quad) : kb.quads.find(({ subject }) => subject.equals(place));
  return { ...(statement && kb.locate(statement)), message, hint };
}
