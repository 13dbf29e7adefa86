import type { Quad } from '@rdfjs/types';
import { type Id, NONE } from '../native/dictionary.js';
import { forEachTriple } from '../native/forward.js';
import type { Graph } from '../rdf/graph.js';
import { RDF_TYPE } from '../rdf/namespaces.js';
import { quad, termKey } from '../rdf/terms.js';
import { AUX } from '../rules/namespaces.js';
import type { Outcome } from './derive.js';
import type { Premises } from './premises.js';
import { Trivia } from './trivia.js';

/** The derived facts that are RDF statements about the ontology. */
export function derivedQuads({ dictionary, spellings, listCells }: Premises, derived: readonly Id[]): Quad[] {
  const type = dictionary.find(RDF_TYPE);
  // The OWL rules keep notes in their own namespace, and under the cells of lists.
  const helpers = new Set(
    dictionary.terms().flatMap(({ value }) => (value.startsWith(AUX) ? dictionary.find(value) : [])),
  );
  const quads: Quad[] = [];
  forEachTriple(derived, (s, p, o) => {
    if (helpers.has(s) || helpers.has(p) || listCells.has(p === type ? o : p)) return;
    const [subject, predicate] = [dictionary.term(s), dictionary.term(p)];
    if (subject.termType === 'Literal' || predicate.termType !== 'NamedNode') return;
    quads.push(quad(subject, predicate, spellings.object(s, p, o)));
  });
  return quads;
}

/** The decisions, and then what is worth reading, in an order that depends on neither the engine nor the files'. */
export function inferredQuads(premises: Premises, { derived, concluded }: Outcome, graph: Graph): Quad[] {
  const trivia = new Trivia(premises, graph);
  const kept: Id[] = [];
  forEachTriple(derived, (subject, predicate, object) => {
    const isWanted = !concluded || concluded.relation(predicate).has(subject, object);
    if (isWanted && !trivia.has(subject, predicate, object)) kept.push(subject, predicate, object);
  });
  return [...(concluded ? [] : premises.decisions), ...derivedQuads(premises, sorted(kept, premises))];
}

/** Ranking the terms first spares comparing their text for every pair of facts. */
function sorted(facts: readonly Id[], { dictionary }: Premises): Id[] {
  const terms = [...new Set(facts)].map((id) => ({ id, key: termKey(dictionary.term(id)) }));
  const ranks = new Int32Array(dictionary.size + 1);
  for (const [rank, { id }] of terms.sort((a, b) => (a.key < b.key ? -1 : 1)).entries()) ranks[id] = rank;
  const rankAt = (index: number): number => ranks[facts[index] ?? NONE] ?? 0;
  const starts = Array.from({ length: facts.length / 3 }, (_, index) => index * 3);
  starts.sort((a, b) => rankAt(a) - rankAt(b) || rankAt(a + 1) - rankAt(b + 1) || rankAt(a + 2) - rankAt(b + 2));
  const ordered: Id[] = [];
  for (const start of starts) ordered.push(facts[start] ?? NONE, facts[start + 1] ?? NONE, facts[start + 2] ?? NONE);
  return ordered;
}
