import type { Quad, Term } from '@rdfjs/types';

export interface SelectResult {
  readonly type: 'select';
  /** The variables' names, without `?`. */
  readonly columns: readonly string[];
  /** A row lacks the columns that are unbound in it. */
  readonly rows: readonly Record<string, Term>[];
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
