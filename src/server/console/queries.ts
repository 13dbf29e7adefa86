import { readdir, readFile } from 'node:fs/promises';
import { extname, parse } from 'node:path';
import { packageFile } from '../../base/package-files.js';
import type { ReadyQuery } from './api.js';

const LANGUAGES: Readonly<Record<string, string>> = { '.rq': 'SPARQL', '.sqwrl': 'SQWRL' };

/** The paper's queries, as they ship. */
export async function readyQueries(): Promise<ReadyQuery[]> {
  const files = (await readdir(packageFile('queries'))).filter((file) => extname(file) in LANGUAGES).sort();
  return Promise.all(
    files.map(async (file) => ({
      name: parse(file).name,
      language: LANGUAGES[extname(file)] ?? '',
      text: await readFile(packageFile(`queries/${file}`), 'utf8'),
    })),
  );
}
