import type { Quad } from '@rdfjs/types';
import { append, getOrCreate } from '../../base/collections.js';
import { StatementSet } from '../../rdf/statement-set.js';
import { mapPattern } from '../../rules/rule.js';
import type { Clause } from '../../rules/swrl/class-expressions.js';
import type { SelectResult } from '../result.js';
import { construct } from './construction.js';
import { Matcher } from './match.js';
import type { Lookup, Plan } from './plan.js';
import { applyStep, builtinStep, Keys, type Row, type Step, type Value, valueIn, variablesIn } from './steps.js';
import { tabulate } from './table.js';
import { distinct } from './values.js';

/** @throws RuleFault if a value is of no use to an operator, or a built-in reaches a limit. */
export async function runPlan(plan: Plan, quads: readonly Quad[]): Promise<SelectResult> {
  const matcher = await matcherWith(plan.definitions, quads);
  let rows = await matcher.match(plan.patterns, plan.tests);
  rows = plan.computations.reduce(applyStep, rows);
  rows = plan.constructions.reduce(construct, rows);
  for (const [index, operation] of plan.operations.entries()) {
    const step = 'pattern' in operation ? await joining(operation, matcher) : operation;
    rows = applyStep(withoutRepeats(rows, plan, index), step);
  }
  return tabulate(rows, plan.head);
}

/** A matcher over the facts, and over what the definitions of class expressions add to them. */
async function matcherWith(definitions: readonly Clause[], quads: readonly Quad[]): Promise<Matcher> {
  const found = new StatementSet();
  for (;;) {
    const known = found.quads.length;
    const matcher = new Matcher(quads.concat(found.quads));
    for (const { body, calls, head } of definitions) {
      for (const row of await matcher.match(body, calls.map(builtinStep))) {
        for (const pattern of head) found.add(mapPattern(pattern, (arg) => valueIn(row, arg)) as Quad);
      }
    }
    if (found.quads.length === known) return matcher;
  }
}

/**
 * Drops the rows that differ only in variables that are no longer needed. Otherwise `sqwrl:element` would list a
 * collection once for each of its members, and an aggregate would count them all.
 */
function withoutRepeats(rows: readonly Row[], { operations, head }: Plan, next: number): readonly Row[] {
  const counts = head.columns.some(({ aggregate }) => aggregate);
  if (counts && next > 0) return rows;
  const needed = variablesIn([
    ...operations.slice(next).flatMap(({ args }) => args),
    ...head.columns.map(({ source }) => source),
  ]);
  // To aggregate a variable of the pattern is to aggregate over its matches.
  const countsMatches = head.columns.some(({ aggregate, source }) => aggregate && rows[0] && valueIn(rows[0], source));
  const keys = new Keys();
  return countsMatches ? rows : distinct(rows, (row) => keys.of(needed.map((name) => row.get(name))));
}

async function joining(lookup: Lookup, matcher: Matcher): Promise<Step> {
  const matches = (await matcher.match([lookup.pattern])).map((row) =>
    lookup.args.map((arg) => valueIn(row, arg) as Value),
  );
  const keys = new Keys();
  const indexes = new Map<string, Map<string, Value[][]>>();
  const solve: Step['solve'] = (given) => {
    const index = getOrCreate(indexes, String(given.map(Boolean)), () => {
      const byGiven = new Map<string, Value[][]>();
      for (const match of matches) append(byGiven, keys.of(match.map((value, at) => given[at] && value)), match);
      return byGiven;
    });
    return index.get(keys.of(given)) ?? [];
  };
  return { ...lookup, solve };
}
