export { type CheckOptions, type CheckReport, check } from './analysis/check.js';
export type { Finding, FindingKind } from './analysis/finding.js';
export { InconsistencyError, InputError, type Location, type Problem } from './base/problem.js';
export type { AccessRequest, Attributes, ContextValue, Decision, Reason } from './pdp/decision.js';
export type { Explanation } from './pdp/explain/explanation.js';
export { describeDecision, describeExplanation } from './pdp/explain/text.js';
export type { ContextUpdate, UpdateOptions } from './pdp/live/change.js';
export type { Listener, WatchOptions } from './pdp/live/watches.js';
export { createPdp, type Pdp, type PdpOptions } from './pdp/pdp.js';
export {
  type ActionRow,
  type ActionsQuery,
  type OwnerRow,
  type OwnersQuery,
  SearchError,
  type SearchOptions,
  type WhatQuery,
  type WhatRow,
  type WhoQuery,
  type WhoRow,
} from './pdp/search/queries.js';
export { type Access, AccessDeniedError, type DecisionSource, guard } from './pep/guard.js';
export { type Removal, remove } from './policy/remove.js';
export { type QueryData, type QueryRequest, query } from './query/query.js';
export type { AskResult, GraphResult, QueryOptions, QueryResult, SelectResult } from './query/result.js';
export type { Import, KnowledgeBase, Source } from './rdf/knowledge-base.js';
export { type Input, type LoadOptions, load, type TextInput } from './rdf/load.js';
export type { InputFormat } from './rdf/read/formats.js';
export type { Prefixes } from './rdf/terms.js';
export { type OutputFormat, serialize } from './rdf/write/index.js';
export type { WriteOptions } from './rdf/write/writer.js';
export { describeProof, type Proof } from './reason/explain/proof.js';
export { type Closure, type Inconsistency, type ReasonOptions, reason } from './reason/reason.js';
export type { Fact } from './rules/rule.js';
