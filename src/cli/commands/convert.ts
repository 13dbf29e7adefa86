import { type Command, Option } from 'commander';
import { InputError } from '../../base/problem.js';
import { OUTPUT_FORMATS, type OutputFormat } from '../../rdf/write/index.js';
import type { Entailment } from '../../rules/owl-rl.js';
import { examples, filesArgument } from '../help.js';
import { loadFiles } from '../input.js';
import { print, report } from '../output.js';

interface ConvertOptions {
  readonly format: OutputFormat | 'n3';
  readonly base?: string;
  readonly entailment?: Entailment;
}

export function registerConvert(program: Command): void {
  program
    .command('convert')
    .description('merge files and print them in another format, without reasoning')
    .addArgument(filesArgument())
    .addOption(
      new Option('--format <format>', 'the format to print').choices([...OUTPUT_FORMATS, 'n3']).default('turtle'),
    )
    .option('--base <iri>', "what relative IRIs in the files resolve against (default: each file's URL)")
    .addOption(
      new Option('--entailment <regime>', 'with --format n3, the rules for axioms to include (default: none)').choices([
        'none',
        'rdfs',
        'owl-rl',
      ]),
    )
    .addHelpText(
      'after',
      examples(
        'caac convert pizza.owl --format turtle',
        'caac convert family.owl --format n3',
        'caac convert policies/ --format jsonld > policies.jsonld',
      ),
    )
    .action(convert);
}

async function convert(files: string[], { format, base, entailment }: ConvertOptions): Promise<void> {
  if (entailment && format !== 'n3') {
    throw new InputError({
      message: '--entailment needs --format n3',
      hint: 'for inferences, use `caac reason --all`',
    });
  }
  const kb = await loadFiles(files, { baseIRI: base });
  const { serializePortably } = await import('../../policy/portable.js');
  if (format === 'n3') {
    const { exportAsN3 } = await import('../../rules/n3/export.js');
    const { facts, rules, warnings } = exportAsN3(kb, entailment);
    report('warning', warnings);
    print([await serializePortably({ ...kb, quads: facts }, 'turtle'), rules].filter(Boolean).join('\n'));
    return;
  }
  if (kb.n3.length > 0) {
    throw new InputError(
      kb.n3.map(({ source }) => ({
        file: source.name,
        message: `the file holds N3 rules or formulas, which \`${format}\` cannot express`,
        hint: 'use --format n3, or keep the rules in an `.n3` file of their own and convert the other files',
      })),
    );
  }
  print(await serializePortably(kb, format));
}
