import { type ChildProcess, execFile, execFileSync, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import pg from 'pg';

const DEBIAN = '/usr/lib/postgresql';

/** The folder of PostgreSQL's server programs, if it is installed. */
export const POSTGRES_BIN: string | undefined = [
  ...(process.env.PATH ?? '').split(delimiter),
  ...(existsSync(DEBIAN) ? readdirSync(DEBIAN).map((version) => join(DEBIAN, version, 'bin')) : []),
].find((folder) => ['initdb', 'postgres'].every((program) => existsSync(join(folder, program))));

/** A throwaway PostgreSQL server on loopback. */
export class Cluster {
  readonly password = randomUUID();
  readonly #folder = mkdtempSync(join(tmpdir(), 'caac-pg-'));
  /** PostgreSQL refuses to run as root. */
  readonly #as = { cwd: this.#folder, ...(process.getuid?.() === 0 && { uid: idOf('-u'), gid: idOf('-g') }) };
  #server: ChildProcess | undefined;
  #databases = 0;
  port = 0;

  static async create(): Promise<Cluster> {
    const cluster = new Cluster();
    await cluster.#initialise();
    await cluster.start();
    return cluster;
  }

  async start(): Promise<void> {
    const settings = ['listen_addresses=127.0.0.1', 'unix_socket_directories=', 'lc_messages=C', `port=${this.port}`];
    const flags = ['-D', 'data', ...settings.flatMap((setting) => ['-c', setting])];
    const server = spawn(program('postgres'), flags, { ...this.#as, stdio: ['ignore', 'ignore', 'pipe'] });
    this.#server = server;
    let log = '';
    await new Promise((ready, fail) => {
      server.on('error', fail).on('exit', () => fail(new Error(`PostgreSQL did not start: ${log}`)));
      server.stderr.on('data', (text) => {
        log += text;
        if (log.includes('ready to accept connections')) ready(undefined);
      });
    });
  }

  /** An immediate shutdown: like a crash, it leaves the next start to recover from the write-ahead log. */
  async crash(): Promise<void> {
    const server = this.#server;
    this.#server = undefined;
    if (server?.kill('SIGQUIT')) await once(server, 'exit');
  }

  async remove(): Promise<void> {
    await this.crash();
    rmSync(this.#folder, { recursive: true, force: true });
  }

  /** The URL of a new, empty database. */
  async newDatabase(): Promise<string> {
    const name = `test${this.#databases++}`;
    await runSql(this.#url('postgres'), `CREATE DATABASE ${name}`);
    return this.#url(name);
  }

  #url(database: string): string {
    return `postgres://caac:${this.password}@127.0.0.1:${this.port}/${database}`;
  }

  async #initialise(): Promise<void> {
    const { uid, gid } = this.#as;
    if (uid !== undefined && gid !== undefined) chownSync(this.#folder, uid, gid);
    writeFileSync(join(this.#folder, 'password'), this.password, { mode: 0o644 });
    const flags = '-D data -U caac -A scram-sha-256 --pwfile password -E UTF8 --locale C --no-sync'.split(' ');
    await promisify(execFile)(program('initdb'), flags, this.#as);
    const probe = createServer().listen(0, '127.0.0.1');
    await once(probe, 'listening');
    this.port = (probe.address() as AddressInfo).port;
    await once(probe.close(), 'close');
  }
}

export async function runSql(url: string, sql: string): Promise<unknown[]> {
  const client = new pg.Client(url);
  await client.connect();
  return (await client.query(sql).finally(() => client.end())).rows;
}

function program(name: string): string {
  if (!POSTGRES_BIN) throw new Error('PostgreSQL is not installed');
  return join(POSTGRES_BIN, name);
}

function idOf(flag: string): number {
  return Number(execFileSync('id', [flag, 'postgres'], { encoding: 'utf8' }));
}
