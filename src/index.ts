export { InputError, type Location, type Problem } from './base/problem.js';
export type { KnowledgeBase, Source } from './rdf/knowledge-base.js';
export { type Input, type LoadOptions, load, type TextInput } from './rdf/load.js';
export type { InputFormat } from './rdf/read/formats.js';
