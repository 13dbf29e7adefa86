import type { Command } from 'commander';
import type { KnowledgeBase } from '../rdf/knowledge-base.js';
import type { Input, LoadOptions } from '../rdf/load.js';
import { readTextFile, readTextStream } from '../rdf/read/files.js';
import { DEFAULT_MAX_ENTITY_LENGTH, DEFAULT_MAX_FILE_SIZE, type ReadLimits } from '../rdf/read/limits.js';
import { positiveNumber } from './options.js';
import { report } from './output.js';

const STDIN = '-';

/** Those of the command that is running. They apply to everything that it reads. */
let limits: ReadLimits = {};

/** The flags behind `ReadLimits`. */
export function addReadLimitOptions(command: Command): void {
  command
    .option(
      '--max-file-size <megabytes>',
      `how large a file may be, once expanded (default: ${DEFAULT_MAX_FILE_SIZE})`,
      positiveNumber,
    )
    .option(
      '--max-entity-length <characters>',
      `how far an XML entity may expand (default: ${DEFAULT_MAX_ENTITY_LENGTH})`,
      positiveNumber,
    )
    .hook('preAction', () => {
      const { maxFileSize, maxEntityLength } = command.opts<ReadLimits>();
      limits = { maxFileSize, maxEntityLength };
    });
}

/** Loads a command's FILE arguments, and reports the warnings. */
export async function loadFiles(paths: readonly string[], options?: LoadOptions): Promise<KnowledgeBase> {
  const { load } = await import('../rdf/load.js');
  const inputs: Input[] = [];
  for (const path of new Set(paths)) {
    inputs.push(path === STDIN ? { text: await readText(path), name: displayName(path) } : path);
  }
  const kb = await load(inputs, { ...limits, ...options });
  report('warning', kb.warnings);
  return kb;
}

/** The decoded text of a file, or of standard input for `-`. */
export async function readText(path: string): Promise<string> {
  const name = displayName(path);
  const { text, warning } =
    path === STDIN ? await readTextStream(process.stdin, name, limits) : await readTextFile(path, limits);
  if (warning) report('warning', [warning]);
  return text;
}

/** What messages call a path from the command line. */
export function displayName(path: string): string {
  return path === STDIN ? '<stdin>' : path;
}
