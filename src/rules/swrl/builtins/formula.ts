import { RuleFault } from '../fault.js';
import { type Definitions, MANY, operation, type Scope } from './definition.js';
import { real } from './math.js';
import { numberLiteral, numbersOf } from './numbers.js';

/** Gives a number, from the values of the variables. */
type Formula = (values: readonly number[]) => number;

const { sin, cos, tan, asin, acos, atan, atan2, sinh, cosh, tanh, asinh, acosh, atanh } = Math;
const { abs, ceil, exp, floor, max, min, pow, round, sqrt } = Math;

/** The names are those of JEP, which Protégé uses: `log` is to base 10, and `ln` is natural. */
const FUNCTIONS = new Map<string, (...args: number[]) => number>(
  Object.entries({
    ...{ sin, cos, tan, asin, acos, atan, atan2, sinh, cosh, tanh, asinh, acosh, atanh },
    ...{ abs, ceil, exp, floor, max, min, pow, round, sqrt, ln: Math.log, log: Math.log10 },
    mod: (a: number, b: number) => a % b,
  }),
);
const CONSTANTS = new Map(Object.entries({ pi: Math.PI, e: Math.E }));
const OPERATORS = new Map<string, readonly [rank: number, (a: number, b: number) => number]>([
  ['+', [1, (a, b) => a + b]],
  ['-', [1, (a, b) => a - b]],
  ['*', [2, (a, b) => a * b]],
  ['/', [2, (a, b) => a / b]],
  ['%', [2, (a, b) => a % b]],
  ['^', [3, pow]],
]);
const POWER_RANK = 3;
const MAX_TOKENS = 2000;

function parseFormula(text: string, variables: readonly (string | undefined)[]): Formula {
  const tokens = [...(text.match(/(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?|\??[\p{L}_][\p{L}\p{N}_]*|\S/gu) ?? [])];
  const fail = (reason: string, hint?: string): never => {
    throw new RuleFault(`cannot evaluate \`${text.slice(0, 80)}\`: ${reason}`, hint);
  };
  const unexpected = (token = tokens[0]): never => fail(token ? `\`${token}\` is out of place` : 'it ends too soon');
  const accept = (token: string): boolean => tokens[0] === token && tokens.shift() !== undefined;
  const bracketed = (): Formula[] => {
    const parts = [expression(1)];
    while (accept(',')) parts.push(expression(1));
    return accept(')') ? parts : unexpected();
  };
  const operand = (): Formula => {
    const token = tokens.shift() ?? unexpected();
    if (token === '-' || token === '+') {
      const inner = expression(POWER_RANK);
      return token === '+' ? inner : (values) => -inner(values);
    }
    if (token === '(') {
      const inner = expression(1);
      return accept(')') ? inner : unexpected();
    }
    if (/^\.?\d/.test(token)) return () => Number(token);
    if (!/[\p{L}_]/u.test(token)) return unexpected(token);
    if (accept('(')) {
      const apply = FUNCTIONS.get(token) ?? fail(`there is no function \`${token}\``);
      const args = bracketed();
      const isVariadic = apply === min || apply === max;
      if (!isVariadic && args.length !== apply.length) fail(`\`${token}\` has the wrong number of arguments`);
      return (values) => apply(...args.map((arg) => arg(values)));
    }
    const index = variables.indexOf(token.replace('?', ''));
    if (index >= 0) return (values) => values[index] ?? Number.NaN;
    const constant = CONSTANTS.get(token) ?? fail(`\`${token}\` has no value`, 'pass each variable after the formula');
    return () => constant;
  };
  const expression = (lowestRank: number): Formula => {
    let formula = operand();
    for (;;) {
      const [rank = 0, apply] = OPERATORS.get(tokens[0] ?? '') ?? [];
      if (!apply || rank < lowestRank) return formula;
      tokens.shift();
      const [left, right] = [formula, expression(Math.min(rank + 1, POWER_RANK))];
      formula = (values) => apply(left(values), right(values));
    }
  };
  if (tokens.length > MAX_TOKENS) fail(`it has more than ${MAX_TOKENS} parts`);
  const formula = expression(1);
  return tokens.length > 0 ? unexpected() : formula;
}

const lastUsed = new WeakMap<Scope, { text: string; formula: Formula }>();

function formulaIn(scope: Scope, text: string): Formula {
  const last = lastUsed.get(scope);
  if (last?.text === text) return last.formula;
  const variables = scope.args?.slice(2).map((arg) => (arg.termType === 'Variable' ? arg.value : undefined));
  const formula = parseFormula(text, variables ?? []);
  lastUsed.set(scope, { text, formula });
  return formula;
}

/** Protégé's `swrlm:` library. */
export const SWRLM_MATH: Definitions = {
  sqrt: real(sqrt),
  log: real(Math.log),
  eval: {
    ...operation([2, MANY], ([text, ...terms], scope) => {
      const values = numbersOf(terms)?.map(({ magnitude }) => magnitude);
      return text && values && numberLiteral(formulaIn(scope, text.value)(values), 'double');
    }),
    check: ([, text], scope) => text && formulaIn(scope, text.value),
  },
};
