/** A fenced block of a Markdown page. */
export interface Block {
  readonly language: string;
  readonly text: string;
  /** The line of its opening fence. */
  readonly line: number;
  /** The prose between the previous block and this one, on one line. */
  readonly lead: string;
}

/** @throws if the page has code that is not in a plain, closed fence, since that would go untested. */
export function readBlocks(markdown: string): Block[] {
  const lines = markdown.split(/\r?\n/);
  const blocks: Block[] = [];
  let prose: string[] = [];
  for (let index = 0; index < lines.length; index++) {
    const text = lines[index] ?? '';
    const line = index + 1;
    const language = /^```(\w*)$/.exec(text)?.[1];
    if (language === undefined) {
      const isIndentedCode = /^(?: {4}|\t)/.test(text) && !lines[index - 1];
      if (isIndentedCode || /```|~~~|<pre\b/.test(text)) throw new Error(`line ${line}: code outside a plain fence`);
      prose.push(text);
      continue;
    }
    const end = lines.indexOf('```', line);
    if (end < 0) throw new Error(`line ${line}: the fence is not closed`);
    const body = lines.slice(line, end).map((each) => `${each}\n`);
    blocks.push({ language, text: body.join(''), line, lead: prose.join(' ').trim() });
    prose = [];
    index = end;
  }
  return blocks;
}
