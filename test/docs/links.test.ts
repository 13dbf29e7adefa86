import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { packageFile } from '../../src/base/package-files.js';

const DOCS = readdirSync(packageFile('docs')).filter((name) => name.endsWith('.md'));

const proseOf = (path) => readFileSync(path, 'utf8').replace(/^```.*?^```$/gms, '');

/** As GitHub makes them from headings. */
function anchorsOf(path) {
  return [...proseOf(path).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

/** The relative links of a page. */
function linksOf(page) {
  const prose = proseOf(packageFile(page)).replace(/`[^`\n]*`/g, '');
  return [...prose.matchAll(/\]\((?!\w+:)([^)]+)\)/g)].map(([, link]) => link);
}

test.each(['README.md', ...DOCS.map((name) => `docs/${name}`)])('the links of %s lead somewhere', (page) => {
  const dead = linksOf(page).filter((link) => {
    const [file, anchor] = link.split('#');
    const target = file ? resolve(dirname(packageFile(page)), file) : packageFile(page);
    return !existsSync(target) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
  });
  expect(dead).toEqual([]);
});

test('the README links every page', () => {
  expect(linksOf('README.md')).toEqual(expect.arrayContaining(DOCS.map((name) => `docs/${name}`)));
});
