import { type Command, Option } from 'commander';
import { printable } from '../../base/printable.js';
import { drawTree } from '../../base/tree.js';
import { CAAC } from '../../rdf/namespaces.js';
import { OUTPUT_FORMATS, type OutputFormat, serialize } from '../../rdf/write/index.js';
import { describeProof, treeOf } from '../../reason/explain/proof.js';
import type { Closure, ReasonOptions } from '../../reason/reason.js';
import { reasonAndReport } from '../closure.js';
import { EXIT } from '../exit-status.js';
import { examples, filesArgument } from '../help.js';
import { loadFiles } from '../input.js';
import { addReasoningOptions } from '../options.js';
import { note, print } from '../output.js';

interface Options extends ReasonOptions {
  readonly all?: boolean;
  /** The fact to explain, or `true` for any inconsistencies alone. */
  readonly explain?: string | true;
  readonly format: OutputFormat;
}

export function registerReason(program: Command): void {
  const command = program
    .command('reason')
    .description("print what follows from the files' axioms and rules")
    .addArgument(filesArgument())
    .option('--all', 'print the whole closure, not only what is new and worth reading')
    .addOption(new Option('--only-rules', "print only what the files' own rules conclude").conflicts('all'))
    .addOption(
      new Option(
        '--explain [fact]',
        "print the proof of a fact, written as 'S P O', and of any inconsistency",
      ).conflicts(['all', 'onlyRules', 'format']),
    )
    .addOption(new Option('--format <format>', 'the format to print').choices(OUTPUT_FORMATS).default('turtle'));
  addReasoningOptions(command)
    .addHelpText(
      'after',
      examples(
        'caac reason family.ttl rules.n3',
        'caac reason data/ --all --format ntriples',
        "caac reason family.ttl rules.n3 --explain 'ann hasUncle bob'",
      ),
    )
    .action(run);
}

async function run(files: string[], options: Options): Promise<void> {
  const kb = await loadFiles(files);
  const closure = await reasonAndReport(kb, options);
  if (options.explain !== undefined) return explain(closure, options.explain);
  // A file that said which shifts are running would be wrong an hour later, and so it would not load.
  const all = (): typeof closure.quads =>
    closure.quads.filter(({ predicate }) => predicate.value !== `${CAAC}isActive`);
  print(await serialize(options.all ? all() : closure.inferred, options.format, { prefixes: kb.prefixes }));
}

function explain(closure: Closure, fact: string | true): void {
  const proof = fact === true ? undefined : closure.explain(fact);
  const clashes = closure.inconsistencies.map(({ rule, facts }) => {
    const children = facts.flatMap((each) => closure.explain(each) ?? []).map(treeOf);
    return drawTree({ label: `inconsistent  [rule ${rule}]`, children }).join('\n');
  });
  print([...(proof ? [describeProof(proof)] : []), ...clashes].join('\n\n'));
  if (fact === true) {
    if (clashes.length === 0) note("no inconsistency to explain; to explain a fact, write --explain 'S P O'");
  } else if (!proof) {
    print(printable(`\`${fact}\` does not follow`));
    process.exitCode = EXIT.refused;
  }
}
