import { Argument } from 'commander';

/** The FILE arguments of a command, to be passed to `loadFiles`. */
export function filesArgument(): Argument {
  return new Argument('<files...>', 'ontology, rule and policy files, folders of them, or - for standard input');
}

/** The closing part of a command's help, for `addHelpText('after', ...)`. */
export function examples(...commandLines: string[]): string {
  return ['', 'Examples:', ...commandLines.map((line) => `  ${line}`)].join('\n');
}
