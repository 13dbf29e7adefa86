import type { Quad, Term } from '@rdfjs/types';
import type { EngineOptions } from '../base/engine-options.js';
import type { Problem } from '../base/problem.js';

export interface SelectResult {
  readonly type: 'select';
  /** The variables' names, without `?`. */
  readonly columns: readonly string[];
  /** A row lacks the columns that are unbound in it. */
  readonly rows: readonly Record<string, Term>[];
  /** Present if a SQWRL query has names that may be misspelt. */
  readonly warnings?: readonly Problem[];
}

export interface AskResult {
  readonly type: 'ask';
  readonly value: boolean;
}

/** The answer to CONSTRUCT or DESCRIBE. */
export interface GraphResult {
  readonly type: 'graph';
  readonly quads: readonly Quad[];
}

export type QueryResult = SelectResult | AskResult | GraphResult;

export type QueryOptions = Pick<EngineOptions, 'regexTimeLimit'>;

/** A query that has been checked, and waits for its data. */
export interface PreparedQuery {
  readonly warnings: readonly Problem[];
  run(quads: Iterable<Quad>): Promise<QueryResult>;
}
