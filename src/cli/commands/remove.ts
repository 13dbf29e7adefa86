import type { Command } from 'commander';
import { examples, filesArgument } from '../help.js';
import { loadFiles } from '../input.js';
import { note, print } from '../output.js';

interface RemoveOptions {
  readonly name: readonly string[];
}

export function registerRemove(program: Command): void {
  program
    .command('remove')
    .description('print the ontology without a user, role, resource or other name, and the policies left empty')
    .addArgument(filesArgument())
    .requiredOption(
      '--name <name>',
      'what to remove, as an IRI, prefixed name, identity or local name (repeatable)',
      (name: string, earlier: string[] = []) => [...earlier, name],
    )
    .addHelpText(
      'after',
      `
The result is Turtle, followed by the input's N3 rules if it has any. The input is never changed, and what was
dropped is listed on standard error. Nothing is printed if a remaining condition or rule names what you remove,
or if the result might grant a request that is now denied.
${examples('caac remove hospital/ --name RegisteredNurse > smaller.n3', 'caac remove staff.ttl --name Mary --name Nina')}`,
    )
    .action(run);
}

async function run(files: string[], { name: names }: RemoveOptions): Promise<void> {
  const { remove } = await import('../../policy/remove.js');
  const { text, changes } = await remove(await loadFiles(files), names);
  print(text);
  for (const change of changes) note(change);
}
