const NAME_START = String.raw`\p{L}_:`;
const NAME_PART = String.raw`\p{L}\p{M}\p{Nd}_:.·\x2d`;

/** What XPath's escapes stand for inside a class. Its `\w` leaves out `_`, and its `\d` takes in every script. */
const CLASS_ESCAPES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    d: String.raw`\p{Nd}`,
    D: String.raw`\P{Nd}`,
    w: String.raw`\p{L}\p{M}\p{N}\p{S}`,
    W: String.raw`\p{P}\p{Z}\p{C}`,
    s: String.raw` \t\n\r`,
    S: `${String.raw`\x00-\x08\x0b\x0c\x0e-\x1f`}!-\u{10ffff}`,
    i: NAME_START,
    c: NAME_PART,
    'p{IsBasicLatin}': String.raw`\x00-\x7f`,
    'p{IsLatin-1Supplement}': String.raw`\x80-\xff`,
    'p{IsLatinExtended-A}': '\u0100-\u017f',
    'p{IsGreek}': '\u0370-\u03ff',
    'p{IsCyrillic}': '\u0400-\u04ff',
    'p{IsHebrew}': '\u0590-\u05ff',
    'p{IsArabic}': '\u0600-\u06ff',
    'p{IsCJKUnifiedIdeographs}': '\u4e00-\u9fff',
  }),
);

const ESCAPE = String.raw`\\(?:[pP]\{[^}]*\}|[^])`;
const PART = new RegExp(String.raw`${ESCAPE}|-\[|\[\^?|[^]`, 'gu');

const hex = (character: string): string => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`;
const PUNCTUATION = /[ -/:-@[-`{-~]/g;

/**
 * An XPath regular expression in the syntax that RE2 and JavaScript share, as far as it has a place there.
 * https://www.w3.org/TR/xpath-functions/#regex-syntax
 */
export function translateRegex(pattern: string, flags: string): string {
  if (flags.includes('q')) return pattern.replace(PUNCTUATION, hex);
  const parts = [...(pattern.match(PART) ?? [])].reverse();
  const escaped = (part: string): string => (/^\\[ -/:-@[-`{-~]$/.test(part) ? hex(part.slice(1)) : part);
  const characterClass = (opening: string): string => {
    let members = '';
    for (let part = parts.pop(); part !== undefined; part = parts.pop()) {
      if (part === ']') return `${opening}${members}]`;
      if (part !== '-[') {
        members +=
          CLASS_ESCAPES.get(part.slice(1)) ?? (part.startsWith('[') ? part.replace('[', '\\[') : escaped(part));
        continue;
      }
      const excluded = characterClass(parts.at(-1) === '^' ? `[${parts.pop()}` : '[');
      return `(?:(?!${excluded})${opening}${members}${parts.pop() ?? ''})`;
    }
    return opening + members;
  };
  const outsideClass = (part: string): string => {
    if (part === '-[') return `-${characterClass(parts.at(-1) === '^' ? `[${parts.pop()}` : '[')}`;
    if (part.startsWith('[')) return characterClass(part);
    if (part === '.') return flags.includes('s') ? String.raw`[\s\S]` : String.raw`[^\n\r]`;
    if (flags.includes('x') && /^[ \t\n\r]$/.test(part)) return '';
    if (/^\\[1-9]$/.test(part)) return `(?:${part})`;
    const name = part.slice(1);
    const [members, others] = [name, name.replace(/^[A-Z]/, (letter) => letter.toLowerCase())].map((each) =>
      CLASS_ESCAPES.get(each),
    );
    return members ? `[${members}]` : others ? `[^${others}]` : escaped(part);
  };
  let source = '';
  for (let part = parts.pop(); part !== undefined; part = parts.pop()) source += outsideClass(part);
  return source;
}
