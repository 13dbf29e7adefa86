const MAX_QUOTE = 80;

/** A parser's message in the style of a `Problem`: one lowercase line, with the user's words in backticks. */
export function asProblemMessage(message: string): string {
  return message
    .replace(/\s*\n\s*/g, ' ')
    .replace(/\.$/, '')
    .replace(/(?<!\w)(["'])(.*)\1/, (_, _quote, words: string) => quoted(words))
    .replace(/^[A-Z](?![A-Z])/, (initial) => initial.toLowerCase());
}

export function quoted(words: string): string {
  return `\`${words.length > MAX_QUOTE ? `${words.slice(0, MAX_QUOTE)}…` : words}\``;
}
