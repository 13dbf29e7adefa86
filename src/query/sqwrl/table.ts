import { append } from '../../base/collections.js';
import type { GroundTerm } from '../../rules/rule.js';
import type { SelectResult } from '../result.js';
import { COUNTS } from './aggregates.js';
import type { Column, Head } from './head.js';
import { type Row, valueIn } from './steps.js';
import { distinct, rowKey, type SortKey, sorted } from './values.js';

type Cells = readonly GroundTerm[];

/** Selects, groups, orders and slices the matches. */
export function tabulate(matches: readonly Row[], { columns, isDistinct, order, cuts }: Head): SelectResult {
  let rows: Cells[] = matches.map((match) => columns.map(({ source }) => valueIn(match, source) as GroundTerm));
  if (columns.some(({ aggregate }) => aggregate)) rows = aggregated(rows, columns);
  else if (isDistinct) rows = distinct(rows, rowKey);

  // The other columns settle ties, so that a limit or slice does not depend on the engine or the order of the files.
  const keys = [...order, ...columns.map((_, column) => ({ column, isDescending: false }))].map(
    ({ column, isDescending }): SortKey<Cells> => ({ of: (cells) => cells[column] as GroundTerm, isDescending }),
  );
  rows = cuts.reduce((kept, cut) => cut(kept), sorted(rows, keys));

  const names = columns.map(({ name }) => name);
  const records = rows.map((cells) => Object.fromEntries(cells.map((cell, column) => [names[column], cell])));
  return { type: 'select', columns: names, rows: records };
}

/** One row for each combination of the plain columns. */
function aggregated(rows: readonly Cells[], columns: readonly Column[]): Cells[] {
  const groups = new Map<string, Cells[]>();
  for (const cells of rows) append(groups, rowKey(cells.filter((_, column) => !columns[column]?.aggregate)), cells);
  const onlyCounts = columns.every(({ aggregate }) => aggregate && Object.values(COUNTS).includes(aggregate));
  if (groups.size === 0 && onlyCounts) groups.set('', []);

  return [...groups.values()].map((group) =>
    columns.map(({ aggregate }, column) => {
      const values = group.map((cells) => cells[column] as GroundTerm);
      return (aggregate ? aggregate(values) : values[0]) as GroundTerm;
    }),
  );
}
