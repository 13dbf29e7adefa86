import { areComparable, compareValues, termValue } from '../../rdf/values.js';
import type { GroundTerm } from '../../rules/rule.js';
import { type Aggregate, integer, STATISTICS } from './aggregates.js';
import { Collection } from './collection.js';
import { SLICES, type Slice, wholeNumber } from './slices.js';
import type { Step, Value } from './steps.js';
import { distinct, valueKey } from './values.js';

/** An operation on collections, in the body of a query. */
export interface Operator extends Pick<Step, 'solve'> {
  readonly takes: readonly ('collection' | 'term')[];
  /** Whether it can give its first argument a value. */
  readonly binds: boolean;
}

type Inputs = readonly Value[];

function check<Args extends Inputs>(takes: Operator['takes'], holds: (...args: Args) => boolean): Operator {
  return { takes, binds: false, solve: (args) => (holds(...(args as Args)) ? [args as Args] : []) };
}

/** The first argument is the result. If it has a value already, the two are compared. */
function result<Args extends Inputs>(
  takes: Operator['takes'],
  compute: (...inputs: Args) => Value | undefined,
): Operator {
  return {
    takes,
    binds: true,
    solve([given, ...rest]) {
      const inputs = rest as Inputs as Args;
      const value = compute(...inputs);
      return value && (!given || areEqual(given, value)) ? [[given ?? value, ...inputs]] : [];
    },
  };
}

function areEqual(one: Value, other: Value): boolean {
  if (one instanceof Collection) return one.equals(other as Collection);
  const [left, right] = [termValue(one), termValue(other as GroundTerm)];
  return areComparable(left, right) && compareValues(left, right) === 0;
}

function statistic(aggregate: Aggregate): Operator {
  return result(['term', 'collection'], ({ elements }: Collection) => aggregate(elements));
}

function slicing(name: string, { arity, isSingle, pick }: Slice): Operator {
  const takes: Operator['takes'] = [isSingle ? 'term' : 'collection', 'collection', ...Array(arity).fill('term')];
  return result(takes, (from: Collection, ...numbers: GroundTerm[]) => {
    const picked = pick(
      from.sorted,
      numbers.map((number) => wholeNumber(number, name)),
    );
    return isSingle ? picked[0] : new Collection(picked);
  });
}

function combination(combine: (one: Collection, other: Collection) => Collection): Operator {
  return result(['collection', 'collection', 'collection'], combine);
}

/** The test, and its opposite. */
function comparisons(
  name: string,
  opposite: string,
  holds: (one: Collection, other: Collection) => boolean,
): [string, Operator][] {
  return [
    [name, check(['collection', 'collection'], holds)],
    [opposite, check(['collection', 'collection'], (one: Collection, other: Collection) => !holds(one, other))],
  ];
}

const element: Operator = {
  takes: ['term', 'collection'],
  binds: true,
  solve(args) {
    const [given, from] = args as [GroundTerm | undefined, Collection];
    if (given) return from.has(given) ? [[given, from]] : [];
    return distinct(from.elements, valueKey).map((member) => [member, from]);
  },
};

const notEmpty = check(['collection'], ({ elements }: Collection) => elements.length > 0);

export const OPERATORS: ReadonlyMap<string, Operator> = new Map([
  ['size', statistic((values) => integer(values.length))],
  ...Object.entries(STATISTICS).map(([name, aggregate]) => [name, statistic(aggregate)] as const),
  ...[...SLICES].map(([name, slice]) => [name, slicing(name, slice)] as const),

  ['element', element],
  ['notElement', check(['term', 'collection'], (term: GroundTerm, from: Collection) => !from.has(term))],
  ['isEmpty', check(['collection'], ({ elements }: Collection) => elements.length === 0)],
  ['notEmpty', notEmpty],
  ['notIsEmpty', notEmpty],
  ...comparisons('equal', 'notEqual', (one, other) => one.equals(other)),
  ...comparisons('contains', 'notContains', (one, other) => other.elements.every((term) => one.has(term))),
  ...comparisons('intersects', 'notIntersects', (one, other) => other.elements.some((term) => one.has(term))),

  ['union', combination((one, other) => Collection.setOf([...one.elements, ...other.elements]))],
  ['intersection', combination((one, other) => Collection.setOf(one.elements.filter((term) => other.has(term))))],
  ['difference', combination((one, other) => Collection.setOf(one.elements.filter((term) => !other.has(term))))],
  ['append', combination((one, other) => new Collection([...one.elements, ...other.elements]))],
]);
