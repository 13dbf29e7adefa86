/** One measured figure. */
export interface Result {
  readonly measure: string;
  /** As printed, with its unit and whatever it is a ratio of. */
  readonly figure: string;
  readonly target?: { readonly text: string; readonly isMet: boolean };
}

export interface Benchmark {
  /** Its name on the command line. */
  readonly name: string;
  /** `suites` is the folder of other people's test data, which may not exist. */
  run(suites: string): AsyncIterable<Result>;
}

export function atMost(value: number, limit: number, unit = '×'): Result['target'] {
  return { text: `at most ${limit}${unit}`, isMet: value <= limit };
}

export function atLeast(value: number, limit: number, unit = '×'): Result['target'] {
  return { text: `at least ${limit}${unit}`, isMet: value >= limit };
}
