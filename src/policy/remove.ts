import type { Quad, Term } from '@rdfjs/types';
import { InputError, type Problem } from '../base/problem.js';
import { Graph } from '../rdf/graph.js';
import type { KnowledgeBase } from '../rdf/knowledge-base.js';
import { showTerm, termKey } from '../rdf/terms.js';
import { writeN3Rules } from '../rules/n3/write.js';
import { type RuleSet, termsOf } from '../rules/rule.js';
import { readUserRules, vocabularyOf } from '../rules/user-rules.js';
import type { PolicySet } from './model.js';
import { serializePortably } from './portable.js';
import { readPolicies } from './read.js';
import { lostDeclarations } from './remove/declarations.js';
import { derivationsOf } from './remove/derivations.js';
import { Losses } from './remove/losses.js';
import { mentionsInConditions, mentionsInRules } from './remove/mentions.js';
import { resolveNames } from './remove/names.js';
import { type Pruning, prune } from './remove/prune.js';
import { Reach } from './remove/reach.js';
import { quote } from './remove/refusal.js';
import { findWidening } from './remove/widening.js';
import { coreVocabulary } from './vocabulary.js';

export interface Removal {
  /** The remaining ontology as Turtle, followed by the N3 rules if there are any. */
  readonly text: string;
  /** One line for each thing that was removed, dropped, relinked or declared. */
  readonly changes: readonly string[];
}

/**
 * The ontology without the named things and the policies that this leaves empty. Hierarchies close over the gaps.
 * @throws InputError if a remaining condition or rule names one of them, or the result might grant what is now denied.
 */
export async function remove(kb: KnowledgeBase, names: readonly string[]): Promise<Removal> {
  const rules = readUserRules(kb);
  const policies = readPolicies(kb, vocabularyOf(rules));
  const stated = [...kb.quads, ...coreVocabulary()];
  const graph = new Graph(stated);
  const targets = resolveNames(kb, graph, names, policies.operations);
  const refuseFor = (problems: readonly Problem[]): void => {
    const lead = `cannot remove ${targets.map((target) => quote(kb, target)).join(', ')}`;
    if (problems.length > 0) throw new InputError(problems.map((p) => ({ ...p, message: `${lead}: ${p.message}` })));
  };

  const pruning = prune(kb.quads, targets);
  const staying = [...policies.caura, ...policies.carpa].filter(({ node }) => !pruning.gone.has(termKey(node)));
  refuseFor([...mentionsInConditions(kb, graph, staying, pruning), ...mentionsInRules(kb, pruning)]);

  const declared = lostDeclarations(staying, pruning);
  const result = withQuads(kb, [...pruning.quads, ...declared]);
  const losses = new Losses(derivationsOf(stated, rules), pruning);
  const isDerived = (name: string): boolean => losses.isDerived(name);
  const before = new Reach(graph, policies, isDerived);
  const after = new Reach(new Graph([...result.quads, ...coreVocabulary()]), reread(result, rules), isDerived);
  refuseFor(findWidening(kb, { before, after, gone: pruning.gone, losses }));

  const text = [await serializePortably(result, 'turtle'), writeN3Rules(kb)].filter(Boolean).join('\n');
  return { text, changes: describeChanges(kb, policies, targets, pruning, declared) };
}

function withQuads(kb: KnowledgeBase, quads: readonly Quad[]): KnowledgeBase {
  const { n3, sources, prefixes, missingImports, warnings } = kb;
  const sourceOf: KnowledgeBase['sourceOf'] = (statement) => kb.sourceOf(statement);
  return {
    quads,
    n3,
    sources,
    prefixes,
    missingImports,
    warnings,
    sourceOf,
    locate: (statement) => kb.locate(statement),
  };
}

function reread(result: KnowledgeBase, rules: RuleSet): PolicySet {
  try {
    return readPolicies(result, vocabularyOf(rules));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.problems.map((p) => ({ ...p, message: `the result would not load: ${p.message}` })));
  }
}

function describeChanges(
  kb: KnowledgeBase,
  { caura, carpa }: PolicySet,
  targets: readonly Term[],
  { gone, emptied, dropped, relinked }: Pruning,
  declared: readonly Quad[],
): string[] {
  const show = (term: Term): string => (term.termType === 'BlankNode' ? '[]' : showTerm(term, kb.prefixes));
  const asked = new Set(targets.map(termKey));
  const policies = [...caura, ...carpa].filter(({ node }) => gone.has(termKey(node)) && !asked.has(termKey(node)));
  const policyIds = new Set(policies.map(({ id }) => id));
  const others = emptied.filter((node) => node.termType === 'NamedNode' && !policyIds.has(node.value));
  return [
    ...targets.map((target) => `removed ${show(target)}`),
    ...policies.map(({ node, id }) => `dropped policy ${node.termType === 'NamedNode' ? show(node) : id}`),
    ...others.map((node) => `dropped ${show(node)}`),
    ...relinked.map((statement) => `relinked ${termsOf<Term>(statement).map(show).join(' ')}`),
    ...declared.map(({ subject }) => `declared ${show(subject)}, which a remaining policy names`),
    `${dropped.length} of ${kb.quads.length} statements dropped`,
  ];
}
