import { getOrCreate } from '../../base/collections.js';
import type { Argument, Call, GroundTerm } from '../../rules/rule.js';
import { Collection } from './collection.js';
import { canonical, valueKey } from './values.js';

export type Value = GroundTerm | Collection;

/** The values of variables, by name. */
export type Row = ReadonlyMap<string, Value>;

/** A relation that filters and extends rows, as a `Builtin` does in a rule. */
export interface Step {
  readonly name: string;
  readonly args: readonly Argument[];
  canRun(known: readonly boolean[]): boolean;
  solve(args: readonly (Value | undefined)[]): readonly (readonly Value[])[];
}

export function builtinStep({ builtin, args }: Call): Step {
  return {
    name: builtin.name,
    args,
    canRun: (known) => builtin.canRun(known),
    solve: (values) => builtin.solve(values.map((value) => value && canonical(value as GroundTerm))),
  };
}

export function variablesIn(args: readonly Argument[]): string[] {
  return args.flatMap((arg) => (arg.termType === 'Variable' ? [arg.value] : []));
}

export function valueIn(row: Row, arg: Argument): Value | undefined {
  return arg.termType === 'Variable' ? row.get(arg.value) : arg;
}

/** The steps that can run, in an order in which they can. They leave `waiting`, and their variables join `bound`. */
export function schedule<S extends Pick<Step, 'args' | 'canRun'>>(waiting: Set<S>, bound: Set<string>): S[] {
  const ordered: S[] = [];
  for (;;) {
    const next = [...waiting].find(({ args, canRun }) =>
      canRun(args.map((arg) => arg.termType !== 'Variable' || bound.has(arg.value))),
    );
    if (!next) return ordered;
    waiting.delete(next);
    ordered.push(next);
    for (const name of variablesIn(next.args)) bound.add(name);
  }
}

/** Tells values apart: terms by value, and collections by identity. */
export class Keys {
  readonly #numbers = new Map<Collection, number>();

  of(values: readonly (Value | undefined)[]): string {
    return JSON.stringify(
      values.map((value) =>
        value instanceof Collection
          ? getOrCreate(this.#numbers, value, () => this.#numbers.size)
          : value && valueKey(value),
      ),
    );
  }
}

/** Many rows share a collection, so each distinct input is solved once. */
export function applyStep(rows: readonly Row[], step: Step): Row[] {
  const keys = new Keys();
  const solved = new Map<string, ReturnType<Step['solve']>>();
  return rows.flatMap((row) => {
    const inputs = step.args.map((arg) => valueIn(row, arg));
    const solutions = getOrCreate(solved, keys.of(inputs), () => step.solve(inputs));
    return solutions.flatMap((solution) => extend(row, step.args, solution) ?? []);
  });
}

/** The row with the arguments set to these values, unless one of them has another value already. */
export function extend(row: Row, args: readonly Argument[], values: readonly Value[]): Row | undefined {
  const extended = new Map(row);
  const agrees = values.every((value, position) => {
    const arg = args[position] as Argument;
    const held = arg.termType === 'Variable' ? getOrCreate(extended, arg.value, () => value) : arg;
    return (
      held === value ||
      (!(held instanceof Collection || value instanceof Collection) && valueKey(held) === valueKey(value))
    );
  });
  return agrees ? extended : undefined;
}
