import { mkdir, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { Command } from 'commander';
import type { EngineOptions } from '../../base/engine-options.js';
import { printable } from '../../base/printable.js';
import { formatProblem, InputError, messageOf } from '../../base/problem.js';
import type { Case } from '../../cases/model.js';
import type { TestReport } from '../../cases/run.js';
import { type Prefixes, shortenIri } from '../../rdf/terms.js';
import { EXIT } from '../exit-status.js';
import { examples, filesArgument } from '../help.js';
import { displayName, loadFiles, readText } from '../input.js';
import { addEngineOptions, collect } from '../options.js';
import { counted, print, report } from '../output.js';

interface Options extends EngineOptions {
  readonly cases: readonly string[];
  readonly junit?: string;
}

export function registerTest(program: Command): void {
  const command = program
    .command('test')
    .description('run cases and scenarios against the policies; exit 1 if any fails')
    .addArgument(filesArgument())
    .requiredOption('--cases <file>', 'a YAML file of cases, or - for standard input; may be repeated', collect)
    .option('--junit <file>', 'also write the results there, as JUnit XML');
  addEngineOptions(command, 'native')
    .addHelpText('after', examples('caac test hospital/ --cases hospital/cases.yaml --junit reports/policies.xml'))
    .action(run);
}

async function run(files: string[], options: Options): Promise<void> {
  const { readCases } = await import('../../cases/read.js');
  const { runCases } = await import('../../cases/run.js');
  const cases: Case[] = [];
  for (const path of new Set(options.cases)) cases.push(...readCases(await readText(path), displayName(path)));
  const kb = await loadFiles(files);
  const outcome = await runCases(kb, cases, options);
  report('warning', outcome.warnings);
  print(describe(outcome, kb.prefixes));
  if (outcome.results.some(({ failures }) => failures.length > 0)) process.exitCode = EXIT.refused;
  if (options.junit !== undefined) await writeJUnit(options.junit, outcome);
}

function describe({ results, policyCount, unexercised }: TestReport, prefixes: Prefixes): string {
  const lines = results.flatMap(({ case: { name }, failures }) => [
    `${failures.length === 0 ? 'ok  ' : 'FAIL'} ${name}`,
    ...failures
      .flatMap((failure) => [formatProblem(failure), ...failure.details.trimEnd().split('\n')])
      .map((line) => `     ${line}`.trimEnd()),
  ]);
  const failed = results.filter(({ failures }) => failures.length > 0).length;
  const exercised = `${policyCount - unexercised.length} of ${counted(policyCount, 'policy', 'policies')} exercised`;
  return [
    ...lines,
    `${results.length - failed} passed, ${failed} failed; ${exercised}`,
    ...unexercised.map((id) => `not exercised: ${id.startsWith('_:') ? id : shortenIri(id, prefixes)}`),
  ]
    .map(printable)
    .join('\n');
}

async function writeJUnit(file: string, { results }: TestReport): Promise<void> {
  const { toJUnit } = await import('../../cases/junit.js');
  try {
    await mkdir(dirname(file), { recursive: true });
    await writeFile(file, toJUnit(results));
  } catch (error) {
    throw new InputError({ file, message: `cannot write the report: ${messageOf(error)}` });
  }
}
