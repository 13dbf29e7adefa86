import type { NamedNode, Term } from '@rdfjs/types';
import { InputError, type Problem } from '../../base/problem.js';
import { didYouMean } from '../../base/suggest.js';
import type { Graph } from '../../rdf/graph.js';
import type { KnowledgeBase } from '../../rdf/knowledge-base.js';
import { CAAC, isReserved } from '../../rdf/namespaces.js';
import { expandName, localName, namedNode } from '../../rdf/terms.js';
import { termsOf } from './prune.js';
import { quote } from './refusal.js';

const IDENTITIES = ['userIdentity', 'roleIdentity', 'resourceIdentity', 'ownerIdentity', 'action'].map(
  (name) => CAAC + name,
);

/**
 * What each name stands for: an IRI, a prefixed name, an identity or a local name, tried in that order.
 * Of the built-in terms, only `operations` can be removed.
 */
export function resolveNames(
  kb: KnowledgeBase,
  graph: Graph,
  names: readonly string[],
  operations: ReadonlyMap<string, string>,
): NamedNode[] {
  const terms = [kb.quads, ...kb.n3.map(({ quads }) => quads)].flat().flatMap(termsOf);
  const iris = new Set(terms.filter(isNamed).map(({ value }) => value));
  const isRemovable = (iri: string): boolean => !isReserved(iri) || operations.has(iri);
  const identities = IDENTITIES.flatMap((property) => graph.withPredicate(property)).filter((q) => isNamed(q.subject));

  const candidates = (name: string): string[] => {
    const isName = (text: string): boolean => text.normalize() === name.normalize();
    const local = [...iris].filter((iri) => isName(localName(iri)));
    const readings = [
      [name.replace(/^<(.*)>$/, '$1')],
      [expandName(name, kb.prefixes)],
      kb.sources.map(({ prefixes }) => expandName(name, prefixes)),
      identities.filter(({ object }) => isName(object.value)).map(({ subject }) => subject.value),
      local.filter((iri) => !isReserved(iri)),
      local,
    ];
    const known = (iri: string | undefined): iri is string => iri !== undefined && iris.has(iri);
    return [...new Set(readings.map((reading) => reading.filter(known)).find((found) => found.length > 0))].sort();
  };

  const problems: Problem[] = [];
  const found = new Set<string>();
  for (const name of names) {
    const all = name === '' ? [] : candidates(name);
    const [iri] = all;
    if (iri === undefined) {
      const spellings = [...[...iris].filter(isRemovable).map(localName), ...identities.map((q) => q.object.value)];
      problems.push({ message: `unknown name \`${name}\``, hint: didYouMean(name, spellings) });
    } else if (all.length > 1) {
      const hint = `write ${all.map((each) => quote(kb, each)).join(' or ')}`;
      problems.push({ message: `ambiguous name \`${name}\``, hint });
    } else if (!isRemovable(iri)) {
      problems.push({ message: `${quote(kb, iri)} is built in`, hint: 'name something that the files define' });
    } else found.add(iri);
  }
  if (problems.length > 0) throw new InputError(problems);
  return [...found].map((iri) => namedNode(iri));
}

/** The texts that a condition takes to mean this individual. */
export function textsFor(graph: Graph, iri: string): string[] {
  const identities = IDENTITIES.flatMap((property) => graph.objects(iri, property));
  return [localName(iri), ...identities.map(({ value }) => value)].map((text) => text.normalize());
}

function isNamed(term: Term): boolean {
  return term.termType === 'NamedNode';
}
