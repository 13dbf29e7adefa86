/** A place in the user's input. Lines and columns count from 1. */
export interface Location {
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
}

/** Something wrong with, or worth knowing about, the user's input. */
export interface Problem extends Location {
  /** One lowercase line in the user's vocabulary, with their words in backticks. */
  readonly message: string;
  /** What to do about it. */
  readonly hint?: string;
}

/** The input cannot be used. `problems` lists everything found, not only the first fault. */
export class InputError extends Error {
  override readonly name: string = 'InputError';
  readonly problems: readonly Problem[];

  constructor(problems: Problem | readonly Problem[]) {
    const all = 'message' in problems ? [problems] : problems;
    super(all.map(formatProblem).join('\n'));
    this.problems = all;
  }
}

export function formatLocation({ file, line, column }: Location): string {
  return [file, line, column].filter((part) => part !== undefined).join(':');
}

export function formatProblem(problem: Problem): string {
  const place = formatLocation(problem);
  return `${place && `${place}: `}${problem.message}${problem.hint ? `\n  hint: ${problem.hint}` : ''}`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The input is well formed, but contradicts itself. `problems` names the facts that clash. */
export class InconsistencyError extends InputError {
  override readonly name: string = 'InconsistencyError';
}
