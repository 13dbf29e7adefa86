export interface Token {
  readonly kind: keyof typeof PATTERNS | 'unknown' | 'end';
  readonly text: string;
  readonly line: number;
  readonly column: number;
  readonly followsBlankLine: boolean;
}

const NAME_PART = String.raw`[\p{L}\p{M}\p{N}_:/#%]|-(?!>)|\.(?=[\p{L}\p{N}_])`;

const PATTERNS = {
  directive: '@(?:prefix|base)\\b',
  arrow: '->|→|⇒|=>|⟶',
  datatype: String.raw`\^\^`,
  and: String.raw`[\^∧,⋀]`,
  iri: String.raw`<[^\s<>"{}|^\\=][^\s<>"{}|^\\]*>|<>`,
  text: String.raw`"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|“[^”\n]*”`,
  language: '@[a-zA-Z]+(?:-[a-zA-Z0-9]+)*',
  number: String.raw`[+-]?(?:\d*\.\d+f|(?:\d+(?:\.\d+)?|\.\d+)(?:[eE][+-]?\d+)?)(?!${NAME_PART})`,
  variable: String.raw`\?(?:${NAME_PART})+`,
  name: String.raw`[\p{L}\p{N}_:](?:${NAME_PART})*`,
  bracketed: String.raw`\[[^\]\n]*\]`,
  stop: '[.˚°]',
  open: String.raw`\(`,
  close: String.raw`\)`,
};

const KINDS = Object.keys(PATTERNS) as (keyof typeof PATTERNS)[];
const ANY_KIND = Object.values(PATTERNS).map((pattern) => `(${pattern})`);
const TOKEN = new RegExp(String.raw`\s+|#.*|${ANY_KIND.join('|')}|([^])`, 'gu');

/** The tokens of SWRL text, without white space and comments. The last is of the kind `end`. */
export function tokenise(source: string): Token[] {
  const tokens: Token[] = [];
  let [line, lineStart, followsBlankLine] = [1, 0, false];
  for (const match of source.matchAll(TOKEN)) {
    const [text, ...groups] = match;
    const group = groups.findIndex((part) => part !== undefined);
    if (group >= 0) {
      const kind = KINDS[group] ?? 'unknown';
      tokens.push({ kind, text, line, column: match.index - lineStart + 1, followsBlankLine });
      followsBlankLine = false;
    } else if (text.includes('\n')) {
      const breaks = text.split('\n').length - 1;
      line += breaks;
      lineStart = match.index + text.lastIndexOf('\n') + 1;
      followsBlankLine ||= breaks > 1;
    }
  }
  const last = tokens.at(-1);
  const end = { line: last?.line ?? 1, column: last ? last.column + last.text.length : 1 };
  return [...tokens, { kind: 'end', text: '', ...end, followsBlankLine }];
}
