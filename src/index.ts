export { InputError, type Location, type Problem } from './base/problem.js';
export { type Removal, remove } from './policy/remove.js';
export { type QueryData, query } from './query/query.js';
export type { AskResult, GraphResult, QueryResult, SelectResult } from './query/result.js';
export type { KnowledgeBase, Source } from './rdf/knowledge-base.js';
export { type Input, type LoadOptions, load, type TextInput } from './rdf/load.js';
export type { InputFormat } from './rdf/read/formats.js';
export { type OutputFormat, serialize } from './rdf/write/index.js';
export type { WriteOptions } from './rdf/write/writer.js';
