import { type Command, Option } from 'commander';
import type { EngineOptions } from '../base/engine-options.js';
import type { AccessRequest } from '../pdp/decision.js';
import type { Pdp } from '../pdp/pdp.js';
import type { SearchOptions } from '../pdp/search/queries.js';
import { loadFiles } from './input.js';
import { addEngineOptions, collect } from './options.js';
import { print, report } from './output.js';

export interface SearchFlags extends EngineOptions {
  readonly set?: readonly string[];
  readonly format: 'table' | 'csv' | 'json';
  readonly json?: boolean;
}

interface Listing<Row> {
  find(pdp: Pdp, context: AccessRequest['context'], options: SearchOptions): readonly Row[];
  /** The columns of CSV. */
  readonly fields: readonly (keyof Row & string)[];
  /** The columns of the table. Those that are not names hold IRIs, which it shortens. */
  readonly shown: readonly (keyof Row & string)[];
}

/** The flags that `who` and `what` share. */
export function addSearchOptions(command: Command): Command {
  command
    .option('--set <Entity.attribute=value>', 'context for each decision; may be repeated', collect)
    .option('--at <time>', 'the time of the decisions, such as 2027-01-04T10:00:00Z (default: now)')
    .addOption(new Option('--format <format>', 'how to print').choices(['table', 'csv', 'json']).default('table'))
    .addOption(new Option('--json', 'short for --format json').conflicts('format'));
  return addEngineOptions(command, 'native');
}

export async function printSearch<Row>(files: string[], flags: SearchFlags, listing: Listing<Row>): Promise<void> {
  const { createPdp } = await import('../pdp/pdp.js');
  const { parseSettings } = await import('../pdp/request/settings.js');
  const { writeCsv, writeTable } = await import('../query/tabular.js');
  const { shortenIri } = await import('../rdf/terms.js');
  const context = flags.set && parseSettings(flags.set);
  const kb = await loadFiles(files);
  const pdp = await createPdp(kb, flags);
  report('warning', pdp.warnings);
  const rows = listing.find(pdp, context, { onWarning: (message) => report('warning', [{ message }]) });

  const { fields, shown } = listing;
  const cell = (row: Row, field: keyof Row): string => String(row[field] ?? '');
  const shortCell = (row: Row, field: keyof Row): string => {
    const text = cell(row, field);
    return field === 'name' || text === '' || text.startsWith('_:') ? text : shortenIri(text, kb.prefixes);
  };
  const cells = (columns: typeof fields, write: typeof cell): string[][] =>
    rows.map((row) => columns.map((field) => write(row, field)));
  if (flags.json || flags.format === 'json') print(JSON.stringify(rows, null, 2));
  else if (flags.format === 'csv') print(writeCsv(fields, cells(fields, cell)));
  else print(writeTable(shown, cells(shown, shortCell)));
}
