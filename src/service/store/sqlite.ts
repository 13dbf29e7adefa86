import { mkdir, stat, writeFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { Worker } from 'node:worker_threads';
import { packageFile } from '../../base/package-files.js';
import { messageOf } from '../../base/problem.js';
import { Serial } from '../serial.js';
import type { Access, Connection, Database, Parameter, Query } from './database.js';
import type { Reply, Statement } from './sqlite-worker.js';
import { StoreError } from './store-error.js';

const SETTINGS: Readonly<Record<Access, readonly string[]>> = {
  read: ['query_only = ON'],
  // The write-ahead log lets `caac audit` read meanwhile. Only these settings make each commit outlast a power cut.
  write: ['journal_mode = WAL', 'synchronous = FULL', 'fullfsync = ON'],
};

export async function openSqlite(name: string, access: Access): Promise<Database> {
  // libsql would take a path such as `file:x` for a URL.
  const path = name === ':memory:' ? name : resolve(name);
  if (path !== ':memory:') {
    await prepareFile(path, access).catch((error) => Promise.reject(StoreError.about(name, messageOf(error))));
  }
  const database = new SqliteDatabase(name, path, access);
  try {
    for (const setting of SETTINGS[access]) await database.query(`PRAGMA ${setting}`);
    return database;
  } catch (error) {
    await database.close();
    throw error;
  }
}

/** SQLite gives its side files the mode of the main one, so creating that privately covers all three. */
async function prepareFile(path: string, access: Access): Promise<void> {
  if (access === 'write') {
    await mkdir(dirname(path), { recursive: true, mode: 0o700 });
    await writeFile(path, '', { flag: 'wx', mode: 0o600 }).catch(
      (error) => error.code === 'EEXIST' || Promise.reject(error),
    );
  }
  const found = await stat(path).catch((error) => (error.code === 'ENOENT' ? undefined : Promise.reject(error)));
  if (!found?.isFile()) throw new Error(found ? 'it is not a file' : 'there is no such file; `caac serve` creates it');
}

/** SQLite has one writer at a time anyway, so one connection serves every purpose. */
class SqliteDatabase implements Database {
  readonly binaryType = 'BLOB';
  readonly findTable = `SELECT 1 FROM sqlite_master WHERE type = 'table' AND name = $1`;
  readonly #turns = new Serial();
  readonly #worker: Worker;
  #onReply: ((reply: Reply) => void) | undefined;
  #ended: Reply | undefined;

  constructor(
    readonly name: string,
    path: string,
    private readonly access: Access,
  ) {
    const end = (error: string): void => {
      this.#ended ??= { error };
      this.#onReply?.(this.#ended);
    };
    this.#worker = new Worker(packageFile('dist/service/store/sqlite-worker.js'), { workerData: path, execArgv: [] })
      .on('message', (reply: Reply) => this.#onReply?.(reply))
      .on('error', (error) => end(messageOf(error)))
      .on('exit', () => end('it is closed'));
  }

  connection(): Connection {
    return { query: this.query, transaction: (work) => this.#transaction(work), release: async () => undefined };
  }

  readonly query: Query = (sql, parameters) => this.#turns.run(() => this.#send(sql, parameters));

  #transaction<T>(work: (query: Query) => Promise<T>): Promise<T> {
    return this.#turns.run(async () => {
      try {
        await this.#send('BEGIN IMMEDIATE');
        const result = await work((sql, parameters) => this.#send(sql, parameters));
        await this.#send('COMMIT');
        return result;
      } catch (error) {
        // After some faults, such as a full disk, SQLite has already rolled back.
        await this.#send('ROLLBACK').catch(() => undefined);
        throw error;
      }
    });
  }

  async close(): Promise<void> {
    // This moves everything into the main file. If it fails, the write-ahead log stays and nothing is lost.
    if (this.access === 'write') await this.query('PRAGMA wal_checkpoint(TRUNCATE)').catch(() => undefined);
    await this.#turns.run(() => this.#worker.terminate());
  }

  async #send<Row>(sql: string, parameters: readonly Parameter[] = []): Promise<Row[]> {
    const reply =
      this.#ended ??
      (await new Promise<Reply>((settle) => {
        this.#onReply = settle;
        this.#worker.postMessage({ sql, parameters } satisfies Statement);
      }));
    if ('error' in reply) throw StoreError.about(this.name, reply.error);
    return reply.rows as Row[];
  }
}
