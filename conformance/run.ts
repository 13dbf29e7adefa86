import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf } from '../src/base/problem.js';
import type { Figure, Suite } from './suite.js';

const FAILURES_SHOWN = 10;

/** Runs each suite in turn, printing its figures, and tells whether all of them held. */
export async function runSuites(
  suites: readonly Suite[],
  directory: string,
  print: (line: string) => void,
): Promise<boolean> {
  let held = true;
  for (const suite of suites) {
    try {
      const folder = join(directory, suite.folder);
      if (!existsSync(folder)) throw new Error(`there is no folder \`${folder}\``);
      for await (const figure of suite.run(folder)) {
        for (const line of describe(suite, figure)) print(line);
        held &&= holds(figure);
      }
    } catch (error) {
      print(`FAIL ${suite.folder}: ${messageOf(error)}`);
      held = false;
    }
  }
  return held;
}

function holds(figure: Figure): boolean {
  return figure.passed >= figure.required;
}

function describe(suite: Suite, figure: Figure): string[] {
  const { name, passed, total, required, detail, failures } = figure;
  const result = `${suite.folder} ${name}: ${passed}/${total}${detail ? `, ${detail}` : ''}`;
  if (holds(figure)) return [`ok   ${result}`];
  return [`FAIL ${result} (${required} must pass)`, ...failures.slice(0, FAILURES_SHOWN).map((line) => `     ${line}`)];
}
