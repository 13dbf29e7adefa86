import type { Quad } from '@rdfjs/types';
import type { EngineOptions } from '../base/engine-options.js';
import { InconsistencyError } from '../base/problem.js';
import { conditionsToRdf } from '../policy/csl/to-rdf.js';
import { readPolicies } from '../policy/read.js';
import { coreVocabulary } from '../policy/vocabulary.js';
import { xsdLiteral } from '../rdf/datatypes.js';
import { Graph } from '../rdf/graph.js';
import type { KnowledgeBase } from '../rdf/knowledge-base.js';
import { CAAC } from '../rdf/namespaces.js';
import { namedNode, quad } from '../rdf/terms.js';
import type { RuleSet } from '../rules/rule.js';
import { vocabularyOf } from '../rules/user-rules.js';
import { decideStatedRequests } from './access-requests.js';

/** What reasoning adds to an ontology that holds policies. */
export interface PolicyFacts {
  /** The vocabulary, the parsed conditions and the clock: there for rules and queries, but no news. */
  readonly background: readonly Quad[];
  readonly decisions: readonly Quad[];
}

export function policyFacts(kb: KnowledgeBase, rules: RuleSet, instant: number, options: EngineOptions): PolicyFacts {
  const policies = readPolicies(kb, vocabularyOf(rules));
  const background = [
    ...coreVocabulary(),
    ...conditionsToRdf(policies, { prefixes: kb.prefixes, properties: policies.properties }),
    quad(namedNode(`${CAAC}env`), namedNode(`${CAAC}time`), xsdLiteral(new Date(instant).toISOString(), 'dateTime')),
    ...policies.schedules.map((schedule) =>
      quad(schedule.node, namedNode(`${CAAC}isActive`), xsdLiteral(String(schedule.isActive(instant)), 'boolean')),
    ),
  ];
  try {
    return { background, decisions: decideStatedRequests(kb, new Graph(kb.quads), { ...options, now: () => instant }) };
  } catch (error) {
    // An inconsistent ontology decides nothing. Reasoning goes on, to report the facts that clash.
    if (error instanceof InconsistencyError) return { background, decisions: [] };
    throw error;
  }
}
