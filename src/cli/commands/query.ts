import { type Command, Option } from 'commander';
import { InputError } from '../../base/problem.js';
import type { QueryRequest } from '../../query/query.js';
import type { QueryResult } from '../../query/result.js';
import type { ResultFormat } from '../../query/result-formats.js';
import type { Prefixes } from '../../rdf/terms.js';
import { OUTPUT_FORMATS, type OutputFormat, serialize } from '../../rdf/write/index.js';
import type { ReasonOptions } from '../../reason/reason.js';
import { reasonAndReport } from '../closure.js';
import { examples, filesArgument } from '../help.js';
import { displayName, loadFiles, readText } from '../input.js';
import { addReasoningOptions } from '../options.js';
import { print, report } from '../output.js';

const RESULT_FORMATS: readonly ResultFormat[] = ['table', 'csv', 'tsv', 'json'];

interface QueryOptions extends ReasonOptions {
  readonly query?: string;
  readonly file?: string;
  readonly name?: string;
  readonly format?: ResultFormat | OutputFormat;
}

export function registerQuery(program: Command): void {
  const command = program
    .command('query')
    .description('answer a SPARQL or SQWRL query over the files and all that follows from them')
    .addArgument(filesArgument())
    .addOption(new Option('-q, --query <text>', "the query; it can use the files' prefixes").conflicts('file'))
    .option('-f, --file <file>', 'a file that holds the query, or - for standard input')
    .addOption(new Option('--name <name>', 'a SQWRL query that is stored in the files').conflicts(['query', 'file']))
    .addOption(
      new Option('--format <format>', 'by default a table, or turtle for CONSTRUCT and DESCRIBE').choices([
        ...RESULT_FORMATS,
        ...OUTPUT_FORMATS,
      ]),
    );
  addReasoningOptions(command)
    .addHelpText(
      'after',
      examples(
        "caac query hospital/ -q 'SELECT ?nurse { ?nurse a :Nurse }'",
        'caac query hospital/ -f grants.rq --format csv > grants.csv',
        "caac query family.owl -q 'Person(?p) ^ hasAge(?p, ?age) -> sqwrl:select(?p, ?age)'",
        'caac query family.owl --name AllAdults',
      ),
    )
    .action(runQuery);
}

async function runQuery(files: string[], options: QueryOptions): Promise<void> {
  const request = await requestOf(options);
  const kb = await loadFiles(files);
  const { prepareQuery } = await import('../../query/query.js');
  const prepared = await prepareQuery(request, kb, options, options.file && displayName(options.file));
  report('warning', prepared.warnings);
  const result = await prepared.run((await reasonAndReport(kb, options)).quads);
  print(await render(result, options.format, kb.prefixes));
}

async function requestOf({ query, file, name }: QueryOptions): Promise<QueryRequest> {
  if (name !== undefined) return { name };
  if (file !== undefined) return readText(file);
  if (query !== undefined) return query;
  throw new InputError({ message: 'no query was given', hint: 'add `-q TEXT`, `-f FILE` or `--name STORED`' });
}

async function render(result: QueryResult, format: QueryOptions['format'], prefixes: Prefixes): Promise<string> {
  const { formatResult } = await import('../../query/result-formats.js');
  const resultFormat = RESULT_FORMATS.find((name) => name === format);
  if (result.type === 'graph') {
    if (!resultFormat) return serialize(result.quads, (format ?? 'turtle') as OutputFormat, { prefixes });
    const rows = result.quads.map(({ subject, predicate, object }) => ({ subject, predicate, object }));
    return formatResult({ type: 'select', columns: ['subject', 'predicate', 'object'], rows }, resultFormat, prefixes);
  }
  if (format === undefined || resultFormat) return formatResult(result, resultFormat ?? 'table', prefixes);
  throw new InputError({
    message: `the format \`${format}\` is for CONSTRUCT and DESCRIBE`,
    hint: `use one of ${RESULT_FORMATS.join(', ')}`,
  });
}
