import type { Argument } from '../../rules/rule.js';
import type { SwrlAtom } from '../../rules/swrl/ast.js';
import { RuleFault } from '../../rules/swrl/fault.js';
import { checkArity, operatorOf, unsupported } from './atoms.js';
import { CONSTRUCTORS } from './construction.js';
import { OPERATORS, type Operator } from './operators.js';
import { type Step, variablesIn } from './steps.js';

/** One use of an operator. */
export interface Operation extends Step, Operator {
  /** Its place among the atoms of the body. */
  readonly position: number;
}

export function readOperations(body: readonly SwrlAtom[]): Operation[] {
  return body.flatMap((atom, position) => {
    const name = operatorOf(atom);
    if (name === undefined || CONSTRUCTORS.includes(name)) return [];
    const operator = OPERATORS.get(name);
    if (!operator) throw unsupported(name, 'body', [...OPERATORS.keys(), ...CONSTRUCTORS]);
    checkArity(name, atom, operator.takes.length);
    const canRun: Step['canRun'] = (known) => known.slice(operator.binds ? 1 : 0).every(Boolean);
    return { ...operator, name: `sqwrl:${name}`, args: atom.args, position, canRun };
  });
}

/** Makes sure that collections stand wherever one is needed, and nowhere else: not among the `terms`. */
export function checkKinds(
  operations: readonly Operation[],
  made: readonly string[],
  terms: readonly Argument[],
): void {
  const results = operations.flatMap(({ binds, takes, args }) =>
    binds && takes[0] === 'collection' ? args.slice(0, 1) : [],
  );
  const collections = new Set([...made, ...variablesIn(results)]);
  for (const { name, takes, args } of operations) {
    const misfit = args.find(
      (arg, position) =>
        takes[position] === 'collection' && !(arg.termType === 'Variable' && collections.has(arg.value)),
    );
    if (!misfit) continue;
    const word = misfit.termType === 'Variable' ? `?${misfit.value}` : misfit.value;
    const hint = 'make one with `sqwrl:makeSet` or `sqwrl:makeBag`; a result comes first';
    throw new RuleFault(`gives \`${name}\` \`${word}\`, which is not a collection`, hint);
  }
  const operands = operations.flatMap(({ takes, args }) => args.filter((_, position) => takes[position] === 'term'));
  const stray = variablesIn([...terms, ...operands]).find((name) => collections.has(name));
  if (stray !== undefined) {
    throw new RuleFault(
      `uses the collection \`?${stray}\` as a value`,
      `\`sqwrl:element(?e, ?${stray})\` gives its members`,
    );
  }
}
