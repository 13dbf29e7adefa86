import type { Quad } from '@rdfjs/types';
import { checkEngineOptions, type EngineOptions, engineLimits } from '../base/engine-options.js';
import { InconsistencyError, InputError, type Location, type Problem } from '../base/problem.js';
import { Decider } from '../pdp/decider.js';
import { instantOption } from '../pdp/request/time.js';
import { usesCaac } from '../policy/vocabulary.js';
import type { KnowledgeBase } from '../rdf/knowledge-base.js';
import { RDF_TYPE } from '../rdf/namespaces.js';
import { termKey } from '../rdf/terms.js';
import { reason } from '../reason/reason.js';
import { type Finding, type Observation, SEVERITIES } from './finding.js';

export interface CheckOptions extends Omit<EngineOptions, 'engine'> {
  /** The time from which witnesses are sought. By default, now. */
  readonly at?: string | Date | number | undefined;
  /** How long the solver may take over one question, in seconds. By default, 10. */
  readonly solverLimit?: number | undefined;
}

export interface CheckReport {
  /** Errors first. */
  readonly findings: readonly Finding[];
  /** How many policies were analysed. */
  readonly policyCount: number;
  /** What is worth knowing about the run, such as a rule that needed EYE. */
  readonly warnings: readonly Problem[];
}

/**
 * Checks that the ontology is consistent, and analyses its policies over all contexts.
 * @throws InputError if a policy or rule is invalid. An inconsistency is a finding.
 */
export async function check(kb: KnowledgeBase, options: CheckOptions = {}): Promise<CheckReport> {
  const { solverLimit = 10 } = options;
  const limits = engineLimits(options);
  checkEngineOptions(limits);
  if (!(solverLimit > 0)) throw new InputError({ message: '`solverLimit` must be a positive number of seconds' });
  const now = instantOption(options.at, Math.floor(Date.now() / 1000) * 1000);
  if (!usesCaac(kb)) {
    const { inconsistencies, warnings } = await reason(kb, { ...limits, at: now });
    return { findings: inconsistencies.map(inconsistent), policyCount: 0, warnings };
  }

  let decider: Decider;
  try {
    decider = new Decider(kb, { ...limits, now: () => now });
  } catch (error) {
    if (!(error instanceof InconsistencyError)) throw error;
    return { findings: error.problems.map(inconsistent), policyCount: 0, warnings: [] };
  }
  const { observe } = await import('./findings/index.js');
  const { caura, carpa } = decider.knowledge.policies;
  const nodes = new Map([...caura, ...carpa].map(({ id, node }) => [id, termKey(node)]));
  const locate = locator(kb);
  const findings = observe(decider, now, solverLimit).map((observation) =>
    toFinding({ ...observation, ...locate(observation.role ?? nodes.get(observation.policies[0] ?? '')) }),
  );
  findings.sort((a, b) => Number(b.severity === 'error') - Number(a.severity === 'error'));
  return { findings, policyCount: nodes.size, warnings: decider.warnings };
}

function inconsistent({ message, hint, file, line }: Problem): Finding {
  return toFinding({
    kind: 'inconsistent',
    policies: [],
    message,
    ...(hint && { hint }),
    ...(file && { file }),
    ...(line && { line }),
  });
}

function toFinding({ kind, ...rest }: Observation): Finding {
  return { kind, severity: SEVERITIES[kind], ...rest };
}

/** Finds where a node is given its type. */
function locator(kb: KnowledgeBase): (key: string | undefined) => Location {
  const declarations = new Map<string | undefined, Quad>();
  for (const statement of kb.quads) {
    const key = termKey(statement.subject);
    if (statement.predicate.value === RDF_TYPE && !declarations.has(key)) declarations.set(key, statement);
  }
  return (key) => {
    const statement = declarations.get(key);
    return statement ? kb.locate(statement) : {};
  };
}
