import { InputError, type Problem } from '../../base/problem.js';

export type TokenKind = 'word' | 'prefixed' | 'iri' | 'text' | 'language' | 'number' | 'symbol' | 'end';

export interface Token {
  readonly kind: TokenKind;
  /** As written. */
  readonly text: string;
  /** For a keyword or symbol, its one standard spelling: `and` for `AND`, `&&` and `∧`. */
  readonly operator?: string;
  readonly offset: number;
}

const WORD = String.raw`[\p{L}_][\p{L}\p{M}\p{N}_-]*`;
const LOCAL = String.raw`[\p{L}\p{N}_][\p{L}\p{M}\p{N}_-]*`;
const sticky = (pattern: string): RegExp => new RegExp(pattern, 'uy');

const SPACE = /\s*/y;
/** Within a path a dot starts the next step. Elsewhere it may be part of a local name, as in `:Room3.1`. */
const STEP = sticky(`(?:${WORD})?:${LOCAL}`);
const PATTERNS: readonly (readonly [TokenKind, RegExp])[] = [
  ['prefixed', sticky(String.raw`(?:${WORD})?:${LOCAL}(?:\.${LOCAL})*`)],
  ['word', sticky(WORD)],
  ['text', /"(?:[^"\\\n\r]|\\.)*"|'(?:[^'\\\n\r]|\\.)*'/y],
  ['number', /[+-]?(?:\d*\.\d+|\d+)(?:[eE][+-]?\d+)?(?![\p{L}\p{N}_])/uy],
  ['iri', /<[A-Za-z][A-Za-z0-9+.-]*:[^ \t\r\n<>"]*>/y],
  ['language', /@[A-Za-z]+(?:-[A-Za-z0-9]+)*/y],
  ['symbol', /&&|\|\||\^\^|[=!<>]=|[=!<>()[\],.∧∨¬≤≥≠]/y],
];

const KEYWORDS: ReadonlySet<string> = new Set(['and', 'or', 'not', 'in', 'has', 'containsall', 'true', 'false']);
const SPELLINGS: Readonly<Record<string, string>> = {
  '&&': 'and',
  '∧': 'and',
  '||': 'or',
  '∨': 'or',
  '!': 'not',
  '¬': 'not',
  '==': '=',
  '≠': '!=',
  '≤': '<=',
  '≥': '>=',
};
const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', b: '\b', f: '\f' };

export function tokenize(source: string): Token[] {
  const tokens: Token[] = [];
  let offset = matchAt(SPACE, source, 0).length;
  while (offset < source.length) {
    const token = readToken(source, offset, tokens.at(-1)?.operator === '.');
    tokens.push(token);
    offset += token.text.length;
    offset += matchAt(SPACE, source, offset).length;
  }
  return tokens;
}

function readToken(source: string, offset: number, inPath: boolean): Token {
  for (const [kind, pattern] of PATTERNS) {
    const text = matchAt(inPath && kind === 'prefixed' ? STEP : pattern, source, offset);
    if (!text) continue;
    if (kind === 'symbol') return { kind, text, offset, operator: SPELLINGS[text] ?? text };
    const keyword = kind === 'word' && !inPath && isKeyword(text);
    return { kind, text, offset, operator: keyword ? text.toLowerCase() : undefined };
  }
  const [character = ''] = source.slice(offset, offset + 2);
  if (character === '"' || character === "'") {
    throw new InputError(problemAt(source, offset, 'text is not closed', `end it with \`${character}\``));
  }
  const word = matchAt(/[\p{L}\p{N}_]+/uy, source, offset) || character;
  const hint = /[“”‘’`]/.test(character) ? 'put text in straight quotes' : undefined;
  throw new InputError(problemAt(source, offset, `unexpected \`${word}\``, hint));
}

function matchAt(pattern: RegExp, source: string, offset: number): string {
  pattern.lastIndex = offset;
  return pattern.exec(source)?.[0] ?? '';
}

/** The value of a `text` token. */
export function unquote(source: string, token: Token): string {
  return token.text.slice(1, -1).replace(/\\(u[0-9A-Fa-f]{4}|.)/g, (written, code: string, index: number) => {
    if (code.length > 1) return String.fromCharCode(Number.parseInt(code.slice(1), 16));
    const character = '"\'\\/'.includes(code) ? code : ESCAPES[code];
    if (character !== undefined) return character;
    const offset = token.offset + 1 + index;
    throw new InputError(problemAt(source, offset, `unknown escape \`${written}\``, 'write a backslash as `\\\\`'));
  });
}

export function problemAt(source: string, offset: number, message: string, hint?: string): Problem {
  const lines = source.slice(0, offset).split(/\r\n?|\n/);
  return { message, hint, line: lines.length, column: [...(lines.at(-1) ?? '')].length + 1 };
}

const WHOLE_WORD = new RegExp(`^${WORD}$`, 'u');

/** Whether the name can be written bare after a dot. */
export function isWord(name: string): boolean {
  return WHOLE_WORD.test(name);
}

export function isKeyword(name: string): boolean {
  return KEYWORDS.has(name.toLowerCase());
}

/** Whether the prefixed name reads back as itself wherever it stands. */
export function isPlainPrefixedName(name: string): boolean {
  return matchAt(STEP, name, 0) === name;
}
