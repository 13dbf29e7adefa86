#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { packageFile } from '../base/package-files.js';
import { InconsistencyError, InputError } from '../base/problem.js';
import { StoreError } from '../service/store/store-error.js';
import { COMMANDS } from './commands/index.js';
import { EXIT } from './exit-status.js';
import { takesFiles } from './help.js';
import { addReadLimitOptions } from './input.js';
import { report } from './output.js';

const EXIT_HELP = `
Results go to standard output, and notes to standard error.
Exit status: ${EXIT.success} success or granted; ${EXIT.refused} denied, inconsistent or a failed check;
${EXIT.badInput} bad input; ${EXIT.crashed} a fault in caac or its surroundings.`;

function createProgram(): Command {
  const { version, description } = JSON.parse(readFileSync(packageFile('package.json'), 'utf8'));
  const program = new Command('caac')
    .description(description)
    .version(version)
    .showHelpAfterError('(add --help for usage and examples)')
    .addHelpText('after', EXIT_HELP)
    .exitOverride();
  for (const register of COMMANDS) register(program);
  for (const command of program.commands.filter(takesFiles)) addReadLimitOptions(command);
  return program;
}

/** Node's own status for a crash is 1, which a script would take for a denial. */
function crash(error: unknown): never {
  process.stderr.write(`caac: unexpected error: ${error instanceof Error ? error.stack : error}\n`);
  process.exit(EXIT.crashed);
}

process.on('uncaughtException', crash);
for (const stream of [process.stdout, process.stderr]) {
  // When the reader has gone, as with `| head`, the command still runs to its end: its status may be a verdict.
  stream.on('error', (error: NodeJS.ErrnoException) => error.code === 'EPIPE' || crash(error));
}

// Setting the status, rather than exiting, lets pending output drain.
try {
  await createProgram().parseAsync();
} catch (error) {
  if (error instanceof InputError) report('error', error.problems);
  else if (error instanceof StoreError) report('error', [{ message: error.message }]);
  else if (!(error instanceof CommanderError)) crash(error);
  const askedForHelp = error instanceof CommanderError && error.exitCode === 0;
  process.exitCode = askedForHelp ? EXIT.success : error instanceof InconsistencyError ? EXIT.refused : EXIT.badInput;
}
