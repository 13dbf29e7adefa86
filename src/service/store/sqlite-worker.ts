// libsql blocks its thread while the disk syncs or another process holds the lock, so it has a thread to itself.
import { statSync } from 'node:fs';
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
const inodeNow = (): bigint | undefined =>
  path === ':memory:' ? undefined : statSync(path, { bigint: true, throwIfNoEntry: false })?.ino;

const inode = inodeNow();
const database = new Sqlite(path);
const prepared = new Map<string, Sqlite.Statement>();
database.exec(`PRAGMA busy_timeout = ${PATIENCE_MS}`);

function run({ sql, parameters }: Statement): unknown[] {
  // SQLite would go on writing to a deleted file, and nobody could ever read it.
  if (sql !== 'ROLLBACK' && inodeNow() !== inode) throw new Error('the file has been moved, replaced or deleted');
  const statement = getOrCreate(prepared, sql, () => database.prepare(sql.replace(/\$(\d+)/g, '?$1')));
  const values = parameters.map((value) => (value instanceof Uint8Array ? Buffer.from(value) : value));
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
