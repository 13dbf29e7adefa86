import type { Command } from 'commander';
import type { CheckOptions, CheckReport } from '../../analysis/check.js';
import { printable } from '../../base/printable.js';
import { formatProblem } from '../../base/problem.js';
import { EXIT } from '../exit-status.js';
import { examples, filesArgument } from '../help.js';
import { loadFiles } from '../input.js';
import { addLimitOptions, positiveNumber } from '../options.js';
import { counted, print, report } from '../output.js';

interface Options extends CheckOptions {
  readonly json?: boolean;
  readonly strict?: boolean;
}

export function registerCheck(program: Command): void {
  const command = program
    .command('check')
    .description('find contradictions, conflicts and policies that can never apply; exit 1 on errors')
    .addArgument(filesArgument())
    .option('--strict', 'fail on warnings too')
    .option('--json', 'print JSON')
    .option('--at <time>', 'the time from which examples are sought, such as 2027-01-04T10:00:00Z (default: now)')
    .option('--solver-limit <seconds>', 'how long the solver may take over one question (default: 10)', positiveNumber);
  addLimitOptions(command)
    .addHelpText(
      'after',
      examples('caac check hospital/', 'caac check policies/ --strict --json', 'caac check family.owl'),
    )
    .action(run);
}

async function run(files: string[], options: Options): Promise<void> {
  const { check } = await import('../../analysis/check.js');
  const result = await check(await loadFiles(files), options);
  const { findings, warnings } = result;
  report('warning', warnings);
  print(options.json ? JSON.stringify({ findings }, null, 2) : await describe(result, files));
  if (findings.some(({ severity }) => options.strict || severity === 'error')) process.exitCode = EXIT.refused;
}

async function describe({ findings, policyCount }: CheckReport, files: readonly string[]): Promise<string> {
  const { decideCommand } = await import('../../analysis/witness/command.js');
  const lines = findings.flatMap((finding) => [
    ...formatProblem({ ...finding, message: `${finding.severity} (${finding.kind}): ${finding.message}` }).split('\n'),
    ...(finding.witness ? [`  ${decideCommand(files, finding.witness)}`] : []),
  ]);
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  const tally = `${counted(errors, 'error')}, ${counted(findings.length - errors, 'warning')}`;
  const clean = findings.length === 0 ? `consistent, with no policies: ${tally}` : tally;
  return [
    ...lines.map(printable),
    policyCount > 0 ? `${counted(policyCount, 'policy', 'policies')}: ${tally}` : clean,
  ].join('\n');
}
