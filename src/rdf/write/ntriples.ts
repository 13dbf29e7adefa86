import type { BaseQuad, Literal, Quad, Term } from '@rdfjs/types';
import { XSD } from '../namespaces.js';
import { assertExpressible, blankLabeller, directionOf } from './writer.js';

export function writeNTriples(quads: readonly Quad[]): string {
  assertExpressible(quads, 'N-Triples');
  const label = blankLabeller();
  return quads.map((statement) => `${tripleText(statement, label)} .\n`).join('');
}

/** The term in full, as N-Triples writes it. */
export function termText(term: Term, label: (node: Term) => string): string {
  if (term.termType === 'Literal') return JSON.stringify(term.value) + literalSuffix(term, (iri) => `<${iri}>`);
  if (term.termType === 'Quad') return `<<( ${tripleText(term, label)} )>>`;
  return term.termType === 'BlankNode' ? `_:${label(term)}` : `<${term.value}>`;
}

/** The language tag or datatype that follows a literal's quotes. */
export function literalSuffix(term: Literal, iriText: (iri: string) => string): string {
  if (term.language) return `@${[term.language, directionOf(term)].filter(Boolean).join('--')}`;
  return term.datatype.value === `${XSD}string` ? '' : `^^${iriText(term.datatype.value)}`;
}

function tripleText({ subject, predicate, object }: BaseQuad, label: (node: Term) => string): string {
  return `${termText(subject, label)} ${termText(predicate, label)} ${termText(object, label)}`;
}
