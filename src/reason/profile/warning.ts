import type { Quad, Term } from '@rdfjs/types';
import { append } from '../../base/collections.js';
import type { Problem } from '../../base/problem.js';
import type { Graph } from '../../rdf/graph.js';
import type { KnowledgeBase } from '../../rdf/knowledge-base.js';
import { CAAC, OWL, RDF_TYPE, RDFS } from '../../rdf/namespaces.js';
import type { Notation } from '../notation.js';
import { Grammar, type Position } from './grammar.js';

const REFLEXIVE = `${OWL}ReflexiveProperty`;
const DEFINING = ['intersectionOf', 'unionOf', 'oneOf', 'complementOf', 'onProperty', 'withRestrictions'];

/** One warning that sums up the axioms outside OWL 2 RL, if there are any. */
export function profileWarnings(kb: KnowledgeBase, graph: Graph, notation: Notation): Problem[] {
  const byKind = new Map<string, Quad[]>();
  for (const [axiom, kind] of axiomsWithFaults(graph)) {
    if (kind && !axiom.subject.value.startsWith(CAAC)) append(byKind, kind, axiom);
  }
  const kinds = [...byKind].sort(([a, first], [b, second]) => second.length - first.length || (a < b ? -1 : 1));
  const total = kinds.reduce((sum, [, axioms]) => sum + axioms.length, 0);
  if (total === 0) return [];
  const lines = kinds.flatMap(([kind, axioms]) =>
    axioms.slice(0, 1).map((example) => {
      const place = kb.sourceOf(example)?.name;
      return `\n  ${axioms.length} with ${kind}, such as \`${notation.fact(example)}\` in ${place}`;
    }),
  );
  const count = total === 1 ? '1 axiom is' : `${total} axioms are`;
  return [
    {
      message: `${count} outside OWL 2 RL, so some consequences may be missing:${lines.join('')}`,
      hint: 'what is inferred still holds; finding the rest takes an OWL 2 DL reasoner',
    },
  ];
}

/** Each axiom that might be outside the profile, with the first thing that puts it there. */
function* axiomsWithFaults(graph: Graph): Generator<[Quad, string | undefined]> {
  const grammar = new Grammar(graph);
  const sub = (term: Term): string | undefined => grammar.faultIn(term, 'subclass');
  const sup = (term: Term): string | undefined => grammar.faultIn(term, 'superclass');
  const defined = (term: Term, position: Position): string | undefined =>
    term.termType === 'NamedNode' ? grammar.faultInDefinition(term, position) : undefined;
  const checks: Readonly<Record<string, (axiom: Quad) => string | undefined>> = {
    [`${RDFS}subClassOf`]: ({ subject, object }) => sub(subject) ?? sup(object),
    [`${OWL}equivalentClass`]: ({ subject, object }) => sup(object) ?? sub(object) ?? sup(subject) ?? sub(subject),
    [`${OWL}disjointWith`]: ({ subject, object }) => sub(subject) ?? sub(object),
    [`${OWL}members`]: ({ object }) => graph.list(object)?.map(sub).find(Boolean),
    [`${OWL}hasKey`]: ({ subject }) => sub(subject),
    [`${OWL}disjointUnionOf`]: () => '`owl:disjointUnionOf`',
    [`${RDFS}domain`]: ({ object }) => sup(object),
    [`${RDFS}range`]: ({ object }) => sup(object),
    [RDF_TYPE]: ({ object }) => (object.value === REFLEXIVE ? '`owl:ReflexiveProperty`' : sup(object)),
  };
  for (const [predicate, check] of Object.entries(checks)) {
    for (const axiom of graph.withPredicate(predicate)) yield [axiom, check(axiom)];
  }
  for (const axiom of DEFINING.flatMap((name) => graph.withPredicate(OWL + name))) {
    yield [axiom, defined(axiom.subject, 'superclass') ?? defined(axiom.subject, 'subclass')];
  }
}
