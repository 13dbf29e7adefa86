import { readdir, realpath, stat } from 'node:fs/promises';
import { join, relative, sep } from 'node:path';
import { InputError, type Problem } from '../../base/problem.js';
import { hasKnownExtension, inflatedName, looksLikeKnowledge } from './detect.js';
import { asFileError, readSample } from './files.js';

const TOOL_FOLDERS = new Set(['.git', 'node_modules']);
/** Queries, test cases, prose and programs, which may quote RDF without being it. */
const NEVER_KNOWLEDGE = /\.(?:rq|ru|sparql|sqwrl|srx|md|rst|tex|html?|jsonl|ya?ml|[cm]?[jt]s|py|java|sh|sw[op])$/i;
/** A server's store, with SQLite's side files. */
export const DATABASE_FILE = /\.(?:db|sqlite3?)(?:-(?:wal|shm|journal))?$/i;
const BACKUP = /(?:[~#]|\.(?:bak|old|orig|tmp|tar|tgz))$/i;
/** The metadata that macOS writes, and the locks of Emacs, which take their name from the real file. */
const SIDECAR = /^\.[_#]/;

/** Turns the paths that a user gives into the files to read, each only once. */
export class FileFinder {
  readonly #seen = new Set<string>();
  /** Hidden files and backups that hold knowledge, by real path. A stale copy must not grant anything. */
  readonly #passedOver = new Map<string, string>();

  /** The file itself, or the files in a folder and below it, in order of name. */
  async find(path: string): Promise<string[]> {
    const files = (await isFolder(path)) ? await this.#filesIn(path) : [path];
    const fresh: string[] = [];
    for (const file of files) {
      const real = await identity(file);
      if (!this.#seen.has(real)) fresh.push(file);
      this.#seen.add(real);
    }
    return fresh;
  }

  warnings(): Problem[] {
    return [...this.#passedOver]
      .filter(([real]) => !this.#seen.has(real))
      .map(([, file]) => ({ file, message: 'not read, as it is hidden or a backup', hint: 'name it to have it read' }));
  }

  async #filesIn(folder: string): Promise<string[]> {
    const files: string[] = [];
    for await (const file of walk(folder, [])) {
      if (!(await holdsKnowledge(file))) continue;
      const hidden = relative(folder, file)
        .split(sep)
        .some((name) => name.startsWith('.'));
      if (hidden || BACKUP.test(inflatedName(file))) this.#passedOver.set(await identity(file), file);
      else files.push(file);
    }
    if (files.length > 0) return files;
    throw new InputError({ file: folder, message: 'the folder holds no ontology, rule or policy file' });
  }
}

async function* walk(folder: string, ancestors: readonly string[]): AsyncGenerator<string> {
  const real = await identity(folder);
  if (ancestors.includes(real)) return;
  const names = await readdir(folder).catch((error) => Promise.reject(asFileError(error, folder)));
  for (const name of names.sort()) {
    if (TOOL_FOLDERS.has(name) || SIDECAR.test(name)) continue;
    const path = join(folder, name);
    if (await isFolder(path)) yield* walk(path, [...ancestors, real]);
    else yield path;
  }
}

async function holdsKnowledge(file: string): Promise<boolean> {
  if (hasKnownExtension(file)) return true;
  if (NEVER_KNOWLEDGE.test(inflatedName(file)) || DATABASE_FILE.test(file)) return false;
  try {
    if (!(await stat(file)).isFile()) return false;
    const sample = await readSample(file);
    // The signs are all ASCII, so dropping zeros and byte-order marks serves for every encoding.
    return looksLikeKnowledge(sample.toString('latin1').replace(/[\0\x80-\xff]/g, ''));
  } catch (error) {
    throw asFileError(error, file);
  }
}

/** A path that cannot be examined counts as a file, so that reading it reports why. */
async function isFolder(path: string): Promise<boolean> {
  return (await stat(path).catch(() => undefined))?.isDirectory() ?? false;
}

function identity(path: string): Promise<string> {
  return realpath(path).catch(() => path);
}
