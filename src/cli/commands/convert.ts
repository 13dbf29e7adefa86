import { type Command, Option } from 'commander';
import { InputError } from '../../base/problem.js';
import { OUTPUT_FORMATS, type OutputFormat } from '../../rdf/write/index.js';
import { examples, filesArgument } from '../help.js';
import { loadFiles } from '../input.js';
import { print } from '../output.js';

interface ConvertOptions {
  readonly format: OutputFormat;
  readonly base?: string;
}

export function registerConvert(program: Command): void {
  program
    .command('convert')
    .description('merge files and print them in another format, without reasoning')
    .addArgument(filesArgument())
    .addOption(new Option('--format <format>', 'the format to print').choices(OUTPUT_FORMATS).default('turtle'))
    .option('--base <iri>', "what relative IRIs in the files resolve against (default: each file's URL)")
    .addHelpText(
      'after',
      examples('caac convert pizza.owl --format turtle', 'caac convert policies/ --format jsonld > policies.jsonld'),
    )
    .action(convert);
}

async function convert(files: string[], { format, base }: ConvertOptions): Promise<void> {
  const kb = await loadFiles(files, { baseIRI: base });
  if (kb.n3.length > 0) {
    throw new InputError(
      kb.n3.map(({ source }) => ({
        file: source.name,
        message: `the file holds N3 rules or formulas, which \`${format}\` cannot express`,
        hint: 'keep the rules in an `.n3` file of their own, and convert the other files',
      })),
    );
  }
  const { serializePortably } = await import('../../policy/portable.js');
  print(await serializePortably(kb, format));
}
