import type { Quad, Term } from '@rdfjs/types';
import { reachable } from '../../base/collections.js';
import { Graph } from '../../rdf/graph.js';
import { RDF, RDF_TYPE } from '../../rdf/namespaces.js';
import { isSwrlTerm, SWRL } from '../../rdf/swrl/vocabulary.js';
import { termKey } from '../../rdf/terms.js';

const isVocabulary = ({ termType, value }: Term): boolean => termType === 'NamedNode' && isSwrlTerm(value);
const usesVocabulary = ({ subject, predicate, object }: Quad): boolean =>
  isVocabulary(predicate) || (predicate.value === RDF_TYPE && isVocabulary(object)) || isVocabulary(subject);

/**
 * The statements without those that encode rules and queries, which are not facts to reason about.
 * The class expressions and lists that atoms mention stay.
 */
export function withoutRuleEncodings(quads: readonly Quad[]): readonly Quad[] {
  if (!quads.some(usesVocabulary)) return quads;
  const graph = new Graph(quads);
  const holders = ['body', 'head', 'arguments'].flatMap((part) => graph.withPredicate(SWRL + part));
  const cells = reachable(
    holders.map(({ object }) => termKey(object)),
    (cell) => graph.objects(cell, `${RDF}rest`).map(termKey),
  );
  const rules = new Set(holders.map(({ subject }) => termKey(subject)));
  return quads.filter((statement) => {
    const subject = termKey(statement.subject);
    return !cells.has(subject) && !rules.has(subject) && !usesVocabulary(statement);
  });
}
