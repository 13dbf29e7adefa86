import { canonicalLiteral } from '../../../rdf/datatypes.js';
import { literal } from '../../../rdf/terms.js';
import type { GroundTerm } from '../../rule.js';
import { RuleFault } from '../fault.js';
import { operandOf } from './comparison.js';
import { type Definition, type Definitions, isComplete, MANY, operation, predicate, type Scope } from './definition.js';
import { numberLiteral, numbersOf } from './numbers.js';
import { type Match, regexOf } from './regex.js';

export function textOf(term: GroundTerm | undefined): string | undefined {
  return term?.termType === 'Literal' && operandOf(term).kind === 'text' ? canonicalLiteral(term).value : undefined;
}

/** Any term as XPath casts it to a string: a double of everyday size has no exponent. */
export function spelling(term: GroundTerm): string {
  if (term.termType !== 'Literal') return term.value;
  const { precision, magnitude, text } = operandOf(term);
  const isEveryday = magnitude === 0 || (Math.abs(magnitude) >= 1e-6 && Math.abs(magnitude) < 1e6);
  return precision && isEveryday ? text : canonicalLiteral(term).value;
}

function textTest(arity: Definition['arity'], holds: (texts: string[], scope: Scope) => boolean): Definition {
  return predicate(arity, (terms, scope) => {
    const texts = terms.map(textOf);
    return isComplete(texts) && holds(texts, scope);
  });
}

function textFunction(
  arity: Definition['arity'],
  compute: (texts: string[], scope: Scope) => string | string[],
): Definition {
  return operation(arity, (terms, scope) => {
    const texts = terms.map(textOf);
    return isComplete(texts) ? [compute(texts, scope)].flat().map((text) => literal(text)) : undefined;
  });
}

/** Upper case first, so that `ß` meets `SS`. */
const foldCase = (text: string): string => text.toUpperCase().toLowerCase().replaceAll('ς', 'σ');

/** The matches at which `replace` and `tokenize` cut. */
function cuts(text: string, pattern: string, flags: string | undefined, scope: Scope): Match[] {
  const regex = regexOf(pattern, flags);
  if (regex.test('', scope)) throw new RuleFault(`cuts text at \`${pattern}\`, which matches the empty text`);
  return regex.matches(text, scope);
}

function between(text: string, matches: readonly Match[]): string[] {
  const starts = [0, ...matches.map(({ start, groups: [whole = ''] }) => start + whole.length)];
  return starts.map((start, index) => text.slice(start, matches[index]?.start));
}

function substitute(replacement: string, { groups }: Match): string {
  return replacement.replace(/\\([\\$])|\$(\d+)|[\\$]/g, (_, character?: string, digits?: string) => {
    if (character) return character;
    if (!digits)
      throw new RuleFault(`has a stray \`$\` or \`\\\` in the replacement \`${replacement}\``, 'write `\\$` or `\\\\`');
    let length = digits.length;
    while (length > 1 && Number(digits.slice(0, length)) >= Math.max(groups.length, 10)) length--;
    return (groups[Number(digits.slice(0, length))] ?? '') + digits.slice(length);
  });
}

const cutting = (definition: Definition, flagsAt: number): Definition => ({
  ...definition,
  check: (constants, scope) => constants[2] && cuts('', constants[2].value, constants[flagsAt]?.value, scope),
});

/** https://www.w3.org/TR/xpath-functions/#string-functions. Positions count characters, from 1. */
export const STRINGS: Definitions = {
  stringEqualIgnoreCase: textTest([2, 2], ([a = '', b = '']) => foldCase(a) === foldCase(b)),
  contains: textTest([2, 2], ([a = '', b = '']) => a.includes(b)),
  containsIgnoreCase: textTest([2, 2], ([a = '', b = '']) => foldCase(a).includes(foldCase(b))),
  startsWith: textTest([2, 2], ([a = '', b = '']) => a.startsWith(b)),
  endsWith: textTest([2, 2], ([a = '', b = '']) => a.endsWith(b)),
  matches: {
    ...textTest([2, 3], ([text = '', pattern = '', flags], scope) => regexOf(pattern, flags).test(text, scope)),
    check: ([, pattern, flags]) => pattern && regexOf(pattern.value, flags?.value),
  },
  stringConcat: operation([2, MANY], (terms) =>
    terms.some(({ termType }) => termType === 'BlankNode') ? undefined : literal(terms.map(spelling).join('')),
  ),
  substring: operation([3, 4], ([term, ...bounds]) => {
    const text = textOf(term);
    const [start, length] = numbersOf(bounds)?.map(({ magnitude }) => Math.round(magnitude)) ?? [];
    if (text === undefined || start === undefined) return undefined;
    const end = length === undefined ? Number.POSITIVE_INFINITY : start + length;
    return literal([...text].filter((_, index) => index + 1 >= start && index + 1 < end).join(''));
  }),
  stringLength: operation([2, 2], ([term]) => {
    const text = textOf(term);
    return text === undefined ? undefined : numberLiteral([...text].length);
  }),
  normalizeSpace: textFunction([2, 2], ([text = '']) =>
    text
      .split(/[ \t\n\r]+/)
      .filter(Boolean)
      .join(' '),
  ),
  upperCase: textFunction([2, 2], ([text = '']) => text.toUpperCase()),
  lowerCase: textFunction([2, 2], ([text = '']) => text.toLowerCase()),
  translate: textFunction([4, 4], (texts) => {
    const [characters = [], from = [], to = []] = texts.map((text) => [...text]);
    return characters.map((each) => (from.includes(each) ? (to[from.indexOf(each)] ?? '') : each)).join('');
  }),
  substringBefore: textFunction([3, 3], ([text = '', mark = '']) => text.slice(0, Math.max(text.indexOf(mark), 0))),
  substringAfter: textFunction([3, 3], ([text = '', mark = '']) =>
    text.includes(mark) ? text.slice(text.indexOf(mark) + mark.length) : '',
  ),
  replace: cutting(
    textFunction([4, 5], ([text = '', pattern = '', replacement = '', flags], scope) => {
      const matches = cuts(text, pattern, flags, scope);
      const insertions = matches.map((match) => (flags?.includes('q') ? replacement : substitute(replacement, match)));
      return between(text, matches)
        .map((kept, index) => kept + (insertions[index] ?? ''))
        .join('');
    }),
    4,
  ),
  tokenize: cutting(
    textFunction([3, 4], ([text = '', pattern = '', flags], scope) =>
      text === '' ? [] : [...new Set(between(text, cuts(text, pattern, flags, scope)))],
    ),
    3,
  ),
};
