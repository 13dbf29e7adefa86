import { Argument, type Command } from 'commander';
import { packageFile } from '../base/package-files.js';

/** The FILE arguments of a command, to be passed to `loadFiles`. */
export function filesArgument(): Argument {
  return new Argument('<files...>', 'ontology, rule and policy files, folders of them, or - for standard input');
}

export function takesFiles(command: Command): boolean {
  return command.registeredArguments.some((argument) => argument.name() === 'files');
}

/** The closing part of a command's help, for `addHelpText('after', ...)`. */
export function examples(...commandLines: string[]): string {
  const lines = ['', 'Examples:', ...commandLines.map((line) => `  ${line}`)];
  const isAboutHospital = commandLines.some((line) => line.includes(' hospital/'));
  if (isAboutHospital) lines.push('', `hospital/ stands for ${packageFile('ontology/hospital')}`);
  return lines.join('\n');
}
