import type { Quad, Term } from '@rdfjs/types';
import { reachable } from '../../base/collections.js';
import type { Problem } from '../../base/problem.js';
import type { Graph } from '../../rdf/graph.js';
import type { KnowledgeBase } from '../../rdf/knowledge-base.js';
import { CAAC, OWL, RDF, XSD } from '../../rdf/namespaces.js';
import { termKey } from '../../rdf/terms.js';
import { operandsOf, simpleConditions } from '../csl/walk.js';
import type { CarpaPolicy, CauraPolicy } from '../model.js';
import { isEquality } from '../read/conditions.js';
import { propertiesNamed } from './conditions.js';
import { textsFor } from './names.js';
import { type Pruning, termsOf } from './prune.js';
import { quote, refusal } from './refusal.js';

const CONDITION_LINKS = [`${CAAC}hasCondition`, `${CAAC}hasContext`];
const SWRL = 'http://www.w3.org/2003/11/swrl#';
/** A list or a class expression that loses one of these becomes broken, or means something else. */
const STRUCTURE: ReadonlySet<string> = new Set([
  `${RDF}first`,
  `${RDF}rest`,
  ...['onProperty', 'onClass', 'someValuesFrom', 'allValuesFrom', 'hasValue', 'complementOf'].map((name) => OWL + name),
]);

/** The conditions of these policies that name something that is gone, or lose a part with it. */
export function mentionsInConditions(
  kb: KnowledgeBase,
  graph: Graph,
  policies: readonly (CauraPolicy | CarpaPolicy)[],
  { gone, dropped }: Pruning,
): Problem[] {
  const byText = new Map([...gone].flatMap((key) => textsFor(graph, key).map((text) => [text, key] as const)));
  const meaning = (term: Term): string | undefined =>
    term.termType === 'Literal' && term.datatype.value === `${XSD}string`
      ? byText.get(term.value.normalize())
      : termKey(term);
  const lostParts = dropped.filter(({ predicate: { value } }) => CONDITION_LINKS.includes(value) || isEquality(value));

  return policies.flatMap(({ node, condition }) => {
    const nodes = reachable([termKey(node)], (parent) =>
      CONDITION_LINKS.flatMap((link) => graph.objects(parent, link)).map(termKey),
    );
    const parts = lostParts.filter(({ subject }) => nodes.has(termKey(subject)) && !gone.has(termKey(subject)));
    const named = (condition ? simpleConditions(condition) : []).flatMap((test) => [
      ...propertiesNamed(test),
      ...operandsOf(test).map((operand) => (operand.kind === 'constant' ? meaning(operand.term) : undefined)),
    ]);
    return [...new Set([...named, ...parts.flatMap(termsOf).map(termKey)])].flatMap((key) => {
      if (key === undefined || !gone.has(key)) return [];
      const message = `the condition of policy ${quote(kb, node)} names ${quote(kb, key)}`;
      return refusal(kb, node, message, 'edit the condition first, or remove that policy too');
    });
  });
}

/** The rules, lists and class expressions that stay and name something that is gone. */
export function mentionsInRules(kb: KnowledgeBase, { gone, dropped }: Pruning): Problem[] {
  const isGone = (term: Term): boolean => gone.has(termKey(term));
  const inN3 = kb.n3.flatMap(({ source, quads }) =>
    [...new Set(quads.flatMap(termsOf).filter(isGone).map(termKey))].map((key) => ({
      file: source.name,
      message: `a rule names ${quote(kb, key)}`,
      hint: 'edit or delete the rule first',
    })),
  );
  // A list cell that is gone was spliced out, which leaves its list whole.
  const breaks = ({ subject, predicate, object }: Quad): boolean =>
    !isGone(subject) &&
    object.termType === 'NamedNode' &&
    (STRUCTURE.has(predicate.value) ||
      predicate.value.startsWith(SWRL) ||
      (subject.termType === 'BlankNode' && predicate.value === `${OWL}inverseOf`));
  const inRdf = dropped.filter(breaks).map((statement) => {
    const message = `a rule, list or class expression names ${quote(kb, statement.object)}`;
    return refusal(kb, statement, message, 'edit or delete it first');
  });
  return [...inN3, ...inRdf];
}
