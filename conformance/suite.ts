/** One measured result. The run fails if `passed` is below `required`. */
export interface Figure {
  readonly name: string;
  readonly passed: number;
  readonly total: number;
  /** The figure that caac is known to reach. Raise it when caac improves. */
  readonly required: number;
  /** Anything else worth printing beside the figure. */
  readonly detail?: string;
  /** One line for each case that did not pass. */
  readonly failures: readonly string[];
}

/** A set of other people's test files, and how to run caac on them. */
export interface Suite {
  /** The suite's folder under the suites directory, which is also its name on the command line. */
  readonly folder: string;
  run(directory: string): AsyncIterable<Figure>;
}
