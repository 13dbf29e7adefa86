import { describe, expect, test } from 'vitest';
import { parseAbac } from '../../conformance/abac/parse.js';
import { checkPolicy } from '../../conformance/abac/suite.js';
import { runSuites } from '../../conformance/run.js';
import { tempFolder } from '../support/temp-folder.js';

const LIBRARY = `# Every operator of the format.
userAttrib(ann, job=clerk, branch=north, skills={maps music})
userAttrib(ben, job=reader, branch=south, skills={maps})
userAttrib(cat)
resourceAttrib(atlas, type=book, topics={maps}, branches={north east}, borrower=ben)
resourceAttrib(songs, type=book, topics={maps music}, subject=music)
rule(job [ {clerk boss}; type [ {book}; {shelve}; branch [ branches)
rule(; ; {review}; skills > topics;)
rule(; ; {renew}; uid=borrower)
rule(; ; {lend}; skills ] subject)
`;
const PERMITTED = [
  'ann, atlas, shelve',
  'ann, atlas, review',
  'ann, songs, review',
  'ben, atlas, review',
  'ben, atlas, renew',
  'ann, songs, lend',
];

async function run(suite, folder) {
  const lines = [];
  return { held: await runSuites([suite], folder, (line) => lines.push(line)), lines };
}

function runLibrary(published) {
  const folder = tempFolder({
    'abac/library.abac': LIBRARY,
    'abac/expected/library-gt-ACL.txt': published.join('\r\n'),
  });
  return run({ folder: 'abac', run: (directory) => checkPolicy(directory, 'library') }, folder);
}

describe('the ABAC suite', () => {
  test('holds when both engines permit exactly the published triples', async () => {
    expect(await runLibrary(PERMITTED)).toEqual({
      held: true,
      lines: [
        'ok   abac library on native: 24/24, 6 permitted, 6 published',
        'ok   abac library on eye: 24/24, 6 permitted, 6 published',
      ],
    });
  });

  test('fails on a wrong grant or a wrong denial, even if the counts agree', async () => {
    const { held, lines } = await runLibrary([...PERMITTED.slice(1), 'cat, atlas, lend']);
    expect(held).toBe(false);
    expect(lines.slice(0, 3)).toEqual([
      'FAIL abac library on native: 22/24, 6 permitted, 6 published (24 must pass)',
      '     wrongly granted: ann, atlas, shelve',
      '     wrongly denied: cat, atlas, lend',
    ]);
  });

  test('reports every line that it cannot read', () => {
    expect(() => parseAbac('userAttrib(a, teams={})\n\nrule(; ; {read}; a ~ b)', 'p.abac')).toThrow(
      'p.abac:1: cannot read `{}`\np.abac:3: cannot read `a ~ b`',
    );
  });
});

test('a run fails if a suite has no folder', async () => {
  const { held, lines } = await run({ folder: 'absent' }, tempFolder());
  expect(held).toBe(false);
  expect(lines).toEqual([expect.stringContaining('FAIL absent: there is no folder')]);
});
