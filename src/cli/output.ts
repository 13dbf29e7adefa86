import { printable } from '../base/printable.js';
import { formatProblem, type Problem } from '../base/problem.js';

/** Writes a result to standard output, ending it with a line break if it has none. */
export function print(text: string): void {
  if (text !== '') process.stdout.write(text.endsWith('\n') ? text : `${text}\n`);
}

/** Writes a remark that is no part of the result to standard error. */
export function note(text: string): void {
  process.stderr.write(`${text.split('\n').map(printable).join('\n')}\n`);
}

/** Writes problems to standard error, as `file:line: severity: message`. */
export function report(severity: 'error' | 'warning', problems: readonly Problem[]): void {
  for (const problem of problems) note(formatProblem({ ...problem, message: `${severity}: ${problem.message}` }));
}

/** A number with its noun, such as `1 error` or `2 policies`. */
export function counted(count: number, one: string, several = `${one}s`): string {
  return `${count} ${count === 1 ? one : several}`;
}
