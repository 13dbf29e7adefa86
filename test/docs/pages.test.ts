import { readFileSync } from 'node:fs';
import { test } from 'vitest';
import { packageFile } from '../../src/base/package-files.js';
import { readBlocks } from './markdown.js';
import { Reader } from './reader.js';

const blocksOf = (page) => readBlocks(readFileSync(packageFile(page), 'utf8'));

test('the README does what it shows, and the first sample of the library page runs on its files', () => {
  const reader = new Reader();
  reader.follow(blocksOf('README.md'));
  const [sample, next] = blocksOf('docs/library.md');
  reader.follow(next?.language === 'text' ? [sample, next] : [sample]);
});

test('the tutorial does what it shows', () => {
  new Reader().follow(blocksOf('docs/tutorial.md'));
});
