// libsql blocks its thread while the disk syncs or another process holds the lock, so it has a thread to itself.
import { realpathSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { parentPort, workerData } from 'node:worker_threads';
import Sqlite from 'libsql';
import { getOrCreate } from '../../base/collections.js';
import { messageOf } from '../../base/problem.js';
import { PATIENCE_MS, type Parameter } from './database.js';

export interface Statement {
  readonly sql: string;
  readonly parameters: readonly Parameter[];
}

export type Reply = { readonly rows: unknown[] } | { readonly error: string };

const path: string = workerData;
const inodeOf = (file: string): bigint | undefined => statSync(file, { bigint: true, throwIfNoEntry: false })?.ino;

/** The database and its write-ahead log, which SQLite puts beside the target of a link. */
const files = path === ':memory:' ? [] : [path, `${realpathSync(path)}-wal`];
const inodes = files.map((file) => (file === path ? inodeOf(file) : undefined));
let hasRead = false;
const database = new Sqlite(path);
const prepared = new Map<string, Sqlite.Statement>();
database.exec(`PRAGMA busy_timeout = ${PATIENCE_MS}`);

/** SQLite would go on writing to a deleted file, and nobody could ever read it. */
function checkFiles(): void {
  for (const [index, file] of files.entries()) {
    const inode = inodeOf(file);
    // The log is only there for good once a table has been read.
    if (hasRead) inodes[index] ??= inode;
    if (inodes[index] === undefined || inodes[index] === inode) continue;
    if (file !== path) rescueLog();
    throw new Error(`\`${basename(file)}\` has been moved, replaced or deleted`);
  }
}

/** This process still has the log open, and so can move what it held into the database. */
function rescueLog(): void {
  try {
    database.exec('PRAGMA wal_checkpoint(PASSIVE)');
  } catch {
    // As within a transaction. The next statement tries again.
  }
}

function run({ sql, parameters }: Statement): unknown[] {
  if (sql !== 'ROLLBACK') checkFiles();
  const statement = getOrCreate(prepared, sql, () => database.prepare(sql.replace(/\$(\d+)/g, '?$1')));
  const values = parameters.map((value) => (value instanceof Uint8Array ? Buffer.from(value) : value));
  hasRead ||= sql.startsWith('SELECT');
  if (/^(?:SELECT|PRAGMA)/.test(sql)) return statement.all(values);
  statement.run(values);
  return [];
}

parentPort?.on('message', (statement: Statement) => {
  try {
    parentPort?.postMessage({ rows: run(statement) } satisfies Reply);
  } catch (error) {
    parentPort?.postMessage({ error: messageOf(error) } satisfies Reply);
  }
});
