import { expect, test } from 'vitest';
import { readBlocks } from './markdown.js';
import { Reader } from './reader.js';

const block = (language, ...lines) => ['', `\`\`\`${language}`, ...lines, '```', ''].join('\n');
const follow = (page) => new Reader().follow(readBlocks(page));
const SAVED = `Save this as \`in/a.txt\`:${block('text', 'one', 'two')}`;

test('files are saved, extended and changed, and commands and samples run beside them', () => {
  follow(`${SAVED}
Add a line to \`in/a.txt\`:${block('text', "it's three")}
Change it in \`in/a.txt\`:${block('diff', ' one', '-two', '+2')}
${block('console', '$ cat \\', "  'in/a.txt'; false", 'one', '2', '', "it's three", '$ echo $? >&2', '1')}
${block('sh', 'npm ci && npm test  # all of them', 'npm run bench -- checking')}
${block('ts', 'const sum: number = 1 + 1;', 'console.log(sum);')}It prints:${block('text', '2')}`);
});

test.each([
  ['no blocks', 'Only prose.', /the blocks of the page/],
  ['other output', block('console', '$ echo yes', 'no'), /line 2/],
  ['output that is not shown', block('console', '$ echo warning >&2'), /line 2/],
  ['a command without its prompt', block('console', 'true'), /line 2/],
  ['a sample that throws', block('js', 'throw new Error();'), /line 2/],
  ['a sample that prints something else', block('js', 'console.log(1);') + block('text', '2'), /line 2/],
  ['a script that does not exist', block('sh', 'npm ci && npm run demo'), /demo/],
  ['a command that would not be run', block('sh', 'caac check .'), /belongs in a `console` block/],
  ['a change to lines that are not there', `${SAVED}Then, in \`in/a.txt\`:${block('diff', '-six')}`, /how often/],
  ['a file without a name', block('turtle', ':a :b :c .'), /neither a file/],
  ['output without a sample', block('text', '2'), /neither a file/],
  ['an open fence', '```console\n$ true\n', /not closed/],
  ['a fence in a list', '- Run:\n  ```console\n  $ true\n  ```', /outside a plain fence/],
  ['indented code', 'Run:\n\n    caac check .', /outside a plain fence/],
])('a page fails with %s', (_title, page, message) => {
  expect(() => follow(page)).toThrow(message);
});
