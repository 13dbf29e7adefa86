import { type Command, InvalidArgumentError, Option } from 'commander';
import { DEFAULT_REGEX_TIME_LIMIT, DEFAULT_TIME_LIMIT, ENGINES } from '../base/engine-options.js';

export function positiveNumber(text: string): number {
  const number = Number(text);
  if (!(number > 0)) throw new InvalidArgumentError('It must be a positive number.');
  return number;
}

/** For an option that may be repeated. */
export function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

/** The flags behind `EngineOptions`. `byDefault` says which engine runs when none is named. */
export function addEngineOptions(command: Command, byDefault: string): Command {
  command.addOption(new Option('--engine <engine>', `force an engine (default: ${byDefault})`).choices(ENGINES));
  return addLimitOptions(command);
}

export function addLimitOptions(command: Command): Command {
  return command
    .option(
      '--time-limit <seconds>',
      `how long one run of EYE may take (default: ${DEFAULT_TIME_LIMIT})`,
      positiveNumber,
    )
    .option('--max-values <count>', 'how many new values rules may compute on the native engine', positiveNumber)
    .option(
      '--regex-time-limit <seconds>',
      `how long a regular expression may backtrack (default: ${DEFAULT_REGEX_TIME_LIMIT})`,
      positiveNumber,
    );
}

/** The flags behind `ReasonOptions`. */
export function addReasoningOptions(command: Command): Command {
  command
    .addOption(
      new Option('--entailment <regime>', 'which axioms to act on, besides the rules')
        .choices(['none', 'rdfs', 'owl-rl'])
        .default('owl-rl'),
    )
    .option('--at <time>', 'the time for schedules, such as 2027-01-04T10:00:00Z (default: now)')
    .option('--skip-bad-rules', 'leave out rules that cannot run, with a warning for each');
  return addEngineOptions(command, 'native, and eye for access requests and for rules that need it');
}
