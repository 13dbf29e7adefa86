import { getOrCreate } from '../../base/collections.js';
import type { Argument, GroundTerm } from '../../rules/rule.js';
import type { SwrlAtom } from '../../rules/swrl/ast.js';
import { RuleFault } from '../../rules/swrl/fault.js';
import { checkArity, operatorOf } from './atoms.js';
import { Collection } from './collection.js';
import { type Row, valueIn } from './steps.js';
import { rowKey } from './values.js';

export const CONSTRUCTORS = ['makeSet', 'makeBag', 'groupBy'];

/** How the collection in one variable is made from the matches. */
export interface Construction {
  readonly variable: string;
  readonly isSet: boolean;
  readonly elements: Argument[];
  /** There is one collection for each combination of these. */
  readonly keys: Argument[];
}

export function readConstructions(atoms: readonly SwrlAtom[]): Construction[] {
  const made = new Map<string, Construction>();
  for (const atom of atoms) {
    const name = operatorOf(atom);
    if (name !== 'makeSet' && name !== 'makeBag') continue;
    checkArity(name, atom, 2);
    const [variable, isSet] = [targetOf(name, atom), name === 'makeSet'];
    const construction = getOrCreate(made, variable, () => ({ variable, isSet, elements: [], keys: [] }));
    if (construction.isSet !== isSet) throw new RuleFault(`makes \`?${variable}\` both a set and a bag`);
    construction.elements.push(...atom.args.slice(1));
  }
  for (const atom of atoms.filter((each) => operatorOf(each) === 'groupBy')) {
    checkArity('groupBy', atom, 2, Number.POSITIVE_INFINITY);
    const variable = targetOf('groupBy', atom);
    const keys = made.get(variable)?.keys;
    if (!keys) throw new RuleFault(`groups \`?${variable}\`, which no \`sqwrl:makeSet\` or \`sqwrl:makeBag\` makes`);
    if (keys.length > 0) throw new RuleFault(`groups \`?${variable}\` twice`, 'give one `sqwrl:groupBy` all the keys');
    keys.push(...atom.args.slice(1));
  }
  return [...made.values()];
}

function targetOf(name: string, { args: [target] }: SwrlAtom): string {
  if (target?.termType === 'Variable') return target.value;
  throw new RuleFault(`gives \`sqwrl:${name}\` \`${target?.value}\`, where it needs a variable for the collection`);
}

/** Gives each match the collection of its group. */
export function construct(matches: readonly Row[], { variable, isSet, elements, keys }: Construction): Row[] {
  const termsIn = (row: Row, args: readonly Argument[]): GroundTerm[] =>
    args.map((arg) => valueIn(row, arg) as GroundTerm);
  const groups = new Map<string, { rows: Row[]; members: GroundTerm[] }>();
  for (const row of matches) {
    const group = getOrCreate(groups, rowKey(termsIn(row, keys)), () => ({ rows: [], members: [] }));
    group.rows.push(row);
    group.members.push(...termsIn(row, elements));
  }
  return [...groups.values()].flatMap(({ rows, members }) => {
    const collection = isSet ? Collection.setOf(members) : new Collection(members);
    return rows.map((row) => new Map(row).set(variable, collection));
  });
}
