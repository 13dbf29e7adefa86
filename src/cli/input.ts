import type { KnowledgeBase } from '../rdf/knowledge-base.js';
import type { Input, LoadOptions } from '../rdf/load.js';
import { decode } from '../rdf/read/decode.js';
import { readStream, readTextFile } from '../rdf/read/files.js';
import { report } from './output.js';

const STDIN = '-';

/** Loads a command's FILE arguments, and reports the warnings. */
export async function loadFiles(paths: readonly string[], options?: LoadOptions): Promise<KnowledgeBase> {
  const { load } = await import('../rdf/load.js');
  const inputs: Input[] = [];
  for (const path of new Set(paths)) {
    inputs.push(path === STDIN ? { text: await readText(path), name: displayName(path) } : path);
  }
  const kb = await load(inputs, options);
  report('warning', kb.warnings);
  return kb;
}

/** The decoded text of a file, or of standard input for `-`. */
export async function readText(path: string): Promise<string> {
  const name = displayName(path);
  const { text, warning } =
    path === STDIN ? decode(await readStream(process.stdin, name), name) : await readTextFile(path);
  if (warning) report('warning', [warning]);
  return text;
}

/** What messages call a path from the command line. */
export function displayName(path: string): string {
  return path === STDIN ? '<stdin>' : path;
}
