import type { Problem } from '../base/problem.js';
import type { KnowledgeBase } from '../rdf/knowledge-base.js';
import { Decider, type DeciderOptions } from './decider.js';
import type { AccessRequest, Decision } from './decision.js';
import type { Explanation } from './explain/explanation.js';

export type PdpOptions = DeciderOptions;

/** A policy decision point. Deciding never throws: whatever goes wrong is a denial that says so. */
export interface Pdp {
  /** What is worth knowing about the policy set, such as a rule that needs EYE. */
  readonly warnings: readonly Problem[];
  decide(request: AccessRequest): Decision;
  /** The decisions in order. On EYE they share one run. */
  decideAll(requests: readonly AccessRequest[]): Decision[];
  /** The decision, with the roles, the policies, and every condition with its values. */
  explain(request: AccessRequest): Explanation;
}

/** @throws InputError with every problem, if the policies are invalid or the ontology is inconsistent. */
export async function createPdp(kb: KnowledgeBase, options: PdpOptions = {}): Promise<Pdp> {
  const decider = new Decider(kb, options);
  return {
    warnings: decider.warnings,
    decide: (request) => decider.decide(request),
    decideAll: (requests) => decider.decideAll(requests),
    explain: (request) => decider.explain(request),
  };
}
