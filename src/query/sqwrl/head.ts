import { localName } from '../../rdf/terms.js';
import type { Argument } from '../../rules/rule.js';
import type { SwrlAtom } from '../../rules/swrl/ast.js';
import { RuleFault } from '../../rules/swrl/fault.js';
import { type Aggregate, COUNTS, STATISTICS } from './aggregates.js';
import { checkArity, operatorOf, unsupported } from './atoms.js';
import { SLICES, wholeNumber } from './slices.js';

export interface Column {
  /** Unlike that of any other column. */
  readonly name: string;
  readonly source: Argument;
  readonly aggregate?: Aggregate;
}

/** The table that a query asks for. */
export interface Head {
  readonly columns: readonly Column[];
  readonly isDistinct: boolean;
  readonly order: readonly { readonly column: number; readonly isDescending: boolean }[];
  /** Applied in turn to the ordered rows. */
  readonly cuts: readonly (<T>(rows: readonly T[]) => T[])[];
}

const AGGREGATES: ReadonlyMap<string, Aggregate> = new Map(Object.entries({ ...COUNTS, ...STATISTICS }));
const SELECTIONS = ['select', 'selectDistinct'];
const ORDERINGS = ['orderBy', 'orderByDescending'];
const NAMES = [...SELECTIONS, ...AGGREGATES.keys(), ...ORDERINGS, 'columnNames', 'limit', ...SLICES.keys()];

export function readHead(atoms: readonly SwrlAtom[]): Head {
  const calls = atoms.map((atom) => ({ name: checkedOperator(atom), atom }));
  const named = (...names: string[]): typeof calls => calls.filter(({ name }) => names.includes(name));

  const columns = named(...SELECTIONS, ...AGGREGATES.keys()).flatMap(({ name, atom }) => columnsOf(name, atom));
  if (columns.length === 0) throw new RuleFault('selects nothing', 'end it like `-> sqwrl:select(?x)`');
  const titles = named('columnNames').flatMap(({ atom }) => atom.args.map(titleOf));
  if (titles.length > columns.length) {
    throw new RuleFault(`gives \`sqwrl:columnNames\` ${titles.length} names, but selects only ${columns.length}`);
  }

  const order = named(...ORDERINGS).flatMap(({ name, atom }) =>
    atom.args.map((arg) => ({ column: columnOf(arg, columns), isDescending: name === 'orderByDescending' })),
  );
  const [slice, another] = named(...SLICES.keys());
  if (slice && another)
    throw new RuleFault(`slices its rows with both \`sqwrl:${slice.name}\` and \`sqwrl:${another.name}\``);
  if (slice && order.length === 0) {
    throw new RuleFault(`uses \`sqwrl:${slice.name}\` on rows that have no order`, 'add `sqwrl:orderBy`');
  }
  return {
    columns: withTitles(columns, titles),
    isDistinct: named('selectDistinct').length > 0,
    order,
    cuts: [...(slice ? [slice] : []), ...named('limit')].map(({ name, atom }) => cutOf(name, atom)),
  };
}

function checkedOperator(atom: SwrlAtom): string {
  const name = operatorOf(atom);
  if (name === undefined) {
    const hint = 'a query adds no facts: end it like `-> sqwrl:select(?x)`';
    throw new RuleFault(`has \`${localName(atom.predicate.value)}\` in its head`, hint);
  }
  if (!NAMES.includes(name)) throw unsupported(name, 'head', NAMES);
  return name;
}

function columnsOf(operator: string, atom: SwrlAtom): Column[] {
  const aggregate = AGGREGATES.get(operator);
  if (aggregate) checkArity(operator, atom, 1);
  return atom.args.map((source) => {
    const name = source.termType === 'Variable' ? source.value : 'value';
    return { name: aggregate ? `${operator}_${name}` : name, source, aggregate };
  });
}

function titleOf(arg: Argument): string {
  if (arg.termType === 'Literal') return arg.value;
  throw new RuleFault(`gives \`sqwrl:columnNames\` ${shown(arg)}, where it needs a text in quotes`);
}

function withTitles(columns: readonly Column[], titles: readonly string[]): Column[] {
  const taken = new Set<string>();
  return columns.map((column, position) => {
    const wanted = titles[position] || column.name;
    let name = wanted;
    for (let copy = 2; taken.has(name); copy++) name = `${wanted}_${copy}`;
    taken.add(name);
    return { ...column, name };
  });
}

function columnOf(arg: Argument, columns: readonly Column[]): number {
  const position = columns.findIndex(({ source }) => source.equals(arg));
  if (position < 0) throw new RuleFault(`orders by ${shown(arg)}, which it does not select`);
  return position;
}

function cutOf(name: string, atom: SwrlAtom): Head['cuts'][number] {
  const slice = SLICES.get(name);
  checkArity(name, atom, slice?.arity ?? 1);
  const numbers = atom.args.map((arg) => {
    if (arg.termType !== 'Variable') return wholeNumber(arg, name);
    throw new RuleFault(`gives \`sqwrl:${name}\` ${shown(arg)}, where it needs a whole number`);
  });
  return (rows) => slice?.pick(rows, numbers) ?? rows.slice(0, numbers[0]);
}

function shown(arg: Argument): string {
  return `\`${arg.termType === 'Variable' ? '?' : ''}${arg.value}\``;
}
