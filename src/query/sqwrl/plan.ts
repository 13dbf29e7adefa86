import { reachable } from '../../base/collections.js';
import { type Pattern, termsOf } from '../../rules/rule.js';
import type { SwrlAtom, SwrlRule } from '../../rules/swrl/ast.js';
import type { Clause } from '../../rules/swrl/class-expressions.js';
import { RuleFault } from '../../rules/swrl/fault.js';
import { operatorOf } from './atoms.js';
import { type Construction, readConstructions } from './construction.js';
import { type Head, readHead } from './head.js';
import { checkKinds, type Operation, readOperations } from './operations.js';
import { readDefinitions, readPremises, type World } from './premises.js';
import { type Step, schedule, variablesIn } from './steps.js';

/** A pattern about the result of an operation, to be joined once that is known. */
export interface Lookup extends Pick<Step, 'name' | 'args' | 'canRun'> {
  readonly pattern: Pattern;
}

/** A query's parts in the order in which they run. SQWRL does not store its phases, so they are worked out. */
export interface Plan {
  readonly definitions: readonly Clause[];
  readonly patterns: readonly Pattern[];
  /** The built-ins that only check what the patterns find. */
  readonly tests: readonly Step[];
  readonly computations: readonly Step[];
  readonly constructions: readonly Construction[];
  /** The operations on collections, and whatever needs their results. */
  readonly operations: readonly (Step | Lookup)[];
  readonly head: Head;
}

/** @throws RuleFault */
export function planQuery(query: SwrlRule, world: World): Plan {
  const constructions = readConstructions(query.body);
  const operations = readOperations(query.body);
  const head = readHead(query.head);
  const ordinary = query.body.filter((atom) => operatorOf(atom) === undefined);
  const ingredients = constructions.flatMap(({ elements, keys }) => [...elements, ...keys]);
  const selected = head.columns.map(({ source }) => source);
  const made = constructions.map(({ variable }) => variable);

  const late = atomsAboutResults(query.body, operations, variablesIn(ingredients));
  const early = ordinary.filter((atom) => !late.has(atom));
  const [before, after] = [readPremises(early, query, world), readPremises([...late], query, world)];
  checkKinds(operations, made, [...ordinary.flatMap(({ args }) => args), ...ingredients, ...selected]);

  const bound = new Set(variablesIn(before.patterns.flatMap(termsOf)));
  const tests = before.steps.filter(({ args }) => variablesIn(args).every((name) => bound.has(name)));
  const waiting = new Set(before.steps.filter((step) => !tests.includes(step)));
  const computations = schedule(waiting, bound);
  requireValues(variablesIn(ingredients), bound, 'before its collections are made');

  for (const name of made) bound.add(name);
  const pending = new Set([...operations, ...waiting, ...after.steps, ...after.patterns.map(lookup)]);
  const remaining = schedule(pending, bound);
  for (const { name, args } of pending)
    requireValues(variablesIn([...args.slice(1), ...args]), bound, `for \`${name}\``);
  requireValues(variablesIn(selected), bound, 'to select');

  // As in SWRLTab: the pattern matches once for each member of a collection, which is no reason to repeat a row.
  const isDistinct = head.isDistinct || constructions.length > 0;
  return {
    definitions: readDefinitions(query, world),
    patterns: before.patterns,
    tests,
    computations,
    constructions,
    operations: remaining,
    head: { ...head, isDistinct },
  };
}

/** The class and property atoms that follow an operation and lead from its result, which must not shape the collections. */
function atomsAboutResults(
  body: readonly SwrlAtom[],
  operations: readonly Operation[],
  ingredients: readonly string[],
): Set<SwrlAtom> {
  const start = operations[0]?.position ?? body.length;
  const isPattern = ({ kind }: SwrlAtom): boolean => kind !== 'builtin';
  const early = new Set([
    ...ingredients,
    ...body
      .slice(0, start)
      .filter(isPattern)
      .flatMap(({ args }) => variablesIn(args)),
  ]);
  const later = body.slice(start).filter((atom) => operatorOf(atom) === undefined);
  const results = variablesIn(operations.flatMap(({ binds, args }) => (binds ? args.slice(0, 1) : [])));
  const about = (name: string): SwrlAtom[] =>
    early.has(name) ? [] : later.filter(({ args }) => variablesIn(args).includes(name));
  return reachable(results.flatMap(about), ({ args }) => variablesIn(args).flatMap(about));
}

function lookup(pattern: Pattern): Lookup {
  return { name: pattern.predicate.value, args: termsOf(pattern), pattern, canRun: () => true };
}

function requireValues(names: readonly string[], bound: ReadonlySet<string>, purpose: string): void {
  const loose = names.find((name) => !bound.has(name));
  if (loose !== undefined) throw new RuleFault(`gives \`?${loose}\` no value ${purpose}`);
}
