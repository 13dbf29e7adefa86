import { type Command, Option } from 'commander';
import { CAAC } from '../../rdf/namespaces.js';
import { OUTPUT_FORMATS, type OutputFormat, serialize } from '../../rdf/write/index.js';
import type { ReasonOptions } from '../../reason/reason.js';
import { reasonAndReport } from '../closure.js';
import { examples, filesArgument } from '../help.js';
import { loadFiles } from '../input.js';
import { addReasoningOptions } from '../options.js';
import { print } from '../output.js';

interface Options extends ReasonOptions {
  readonly all?: boolean;
  readonly format: OutputFormat;
}

export function registerReason(program: Command): void {
  const command = program
    .command('reason')
    .description("print what follows from the files' axioms and rules")
    .addArgument(filesArgument())
    .option('--all', 'print the whole closure, not only what is new and worth reading')
    .addOption(new Option('--format <format>', 'the format to print').choices(OUTPUT_FORMATS).default('turtle'));
  addReasoningOptions(command)
    .addHelpText('after', examples('caac reason family.ttl rules.n3', 'caac reason data/ --all --format ntriples'))
    .action(run);
}

async function run(files: string[], options: Options): Promise<void> {
  const kb = await loadFiles(files);
  const closure = await reasonAndReport(kb, options);
  // A file that said which shifts are running would be wrong an hour later, and so it would not load.
  const all = (): typeof closure.quads =>
    closure.quads.filter(({ predicate }) => predicate.value !== `${CAAC}isActive`);
  print(await serialize(options.all ? all() : closure.inferred, options.format, { prefixes: kb.prefixes }));
}
