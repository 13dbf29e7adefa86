import { printable } from '../base/printable.js';
import { formatProblem } from '../base/problem.js';
import type { CaseResult } from './run.js';

/** The results as JUnit XML, with a suite for each cases file. */
export function toJUnit(results: readonly CaseResult[]): string {
  const files = new Set(results.map((result) => result.case.file));
  const suites = [...files].flatMap((file = '') => {
    const own = results.filter((result) => result.case.file === file);
    return [`  <testsuite name="${escaped(file)}" ${totals(own)}>`, ...own.flatMap(testCase), '  </testsuite>'];
  });
  const root = [`<testsuites name="caac" ${totals(results)}>`, ...suites, '</testsuites>'];
  return ['<?xml version="1.0" encoding="UTF-8"?>', ...root, ''].join('\n');
}

function totals(results: readonly CaseResult[]): string {
  return `tests="${results.length}" failures="${results.filter(({ failures }) => failures.length > 0).length}" errors="0"`;
}

function testCase({ case: { name, file = '', line }, failures }: CaseResult): string[] {
  const opening = `    <testcase name="${escaped(name)}" classname="${escaped(file)}" file="${escaped(file)}" line="${line}"`;
  const [first] = failures;
  if (!first) return [`${opening}/>`];
  const lines = failures.flatMap((failure) => [formatProblem(failure), ...failure.details.split('\n')]);
  const failure = `      <failure message="${escaped(first.message)}">${lines.map(escaped).join('\n')}</failure>`;
  return [`${opening}>`, failure, '    </testcase>'];
}

/** XML 1.0 has no way to write control characters and non-characters, even as references. */
function escaped(text: string): string {
  return printable(text)
    .replace(/[\ufffe\uffff\p{Cs}]/gu, '\ufffd')
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
