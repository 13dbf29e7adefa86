import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { expect, test } from 'vitest';
import { packageFile } from '../src/base/package-files.js';

const SOURCE = packageFile('src');

const [TABLE] = /^\| Folder of.*?\n\n/ms.exec(readFileSync(packageFile('docs/architecture.md'), 'utf8'));
const FOLDERS = [...TABLE.matchAll(/^\| `(\w+)` \|/gm)].map(([, folder]) => folder);

const folderOf = (path) => relative(SOURCE, path).split(sep)[0];

const IMPORTS = readdirSync(SOURCE, { recursive: true })
  .filter((name) => name.endsWith('.ts') && name !== 'index.ts')
  .map((name) => join(SOURCE, name))
  .flatMap((file) =>
    [...readFileSync(file, 'utf8').matchAll(/(?:from |import ?\(?)'(\.[^']+)'/g)].map(([, path]) => ({
      file,
      target: join(dirname(file), path),
    })),
  );

test('the architecture page lists every folder of the source', () => {
  expect(FOLDERS.toSorted()).toEqual(readdirSync(SOURCE).filter((name) => name !== 'index.ts'));
});

test('a folder imports only from those above it on that page', () => {
  const isBackwards = ({ file, target }) =>
    !FOLDERS.slice(0, FOLDERS.indexOf(folderOf(file)) + 1).includes(folderOf(target));
  expect(IMPORTS.length).toBeGreaterThan(500);
  expect(IMPORTS.filter(isBackwards)).toEqual([]);
});
