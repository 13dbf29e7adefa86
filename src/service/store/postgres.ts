import { Socket } from 'node:net';
import pg from 'pg';
import { messageOf } from '../../base/problem.js';
import { Serial } from '../serial.js';
import {
  type Access,
  type Connection,
  type ConnectionOptions,
  type Database,
  PATIENCE_MS,
  type Query,
} from './database.js';
import { StoreError } from './store-error.js';

const CHANNEL = 'caac_changes';
/** `caac` in ASCII. */
const WRITE_LOCK = 0x63616163;

/**
 * Each statement must see what was committed before the lock was won, whatever the server's default isolation.
 * A writer that freezes while it holds the lock is cut off before those who wait for it give up.
 */
const BEGIN = `BEGIN ISOLATION LEVEL READ COMMITTED;
  SET LOCAL lock_timeout = ${PATIENCE_MS * 0.9};
  SET LOCAL idle_in_transaction_session_timeout = ${PATIENCE_MS * 0.8};
  SELECT set_config('synchronous_commit', 'on', true) WHERE current_setting('synchronous_commit') = 'off';
  SELECT pg_advisory_xact_lock(${WRITE_LOCK});
  NOTIFY ${CHANNEL}`;

interface Target {
  readonly url: string;
  readonly name: string;
  readonly access: Access;
}

interface Session {
  readonly client: pg.Client;
  readonly socket: Socket;
}

export function openPostgres(target: Target): Database {
  const connections: PostgresConnection[] = [];
  return {
    name: target.name,
    binaryType: 'BYTEA',
    // `to_regclass` would answer from a cache, and miss a table made while this transaction waited for the lock.
    findTable: 'SELECT 1 FROM pg_tables WHERE tablename = $1 AND schemaname = ANY (current_schemas(false))',
    connection(options = {}) {
      const connection = new PostgresConnection(target, options);
      connections.push(connection);
      return connection;
    },
    async close() {
      await Promise.all(connections.map((connection) => connection.release()));
    },
  };
}

class PostgresConnection implements Connection {
  readonly #turns = new Serial();
  #session: Session | undefined;
  #isClosed = false;

  constructor(
    private readonly target: Target,
    private readonly options: ConnectionOptions,
  ) {}

  readonly query: Query = (sql, parameters) =>
    this.#turns.run(async () => this.#queryOn(await this.#connect())(sql, parameters));

  transaction<T>(work: (query: Query) => Promise<T>): Promise<T> {
    return this.#turns.run(async () => {
      // All of it stays on one session: on a new one, the rest would run outside the transaction.
      const query = this.#queryOn(await this.#connect());
      await query(BEGIN);
      try {
        const result = await work(query);
        await query('COMMIT');
        return result;
      } catch (error) {
        await query('ROLLBACK').catch(() => undefined);
        throw error;
      }
    });
  }

  async release(): Promise<void> {
    this.#isClosed = true;
    const session = this.#session;
    if (!session || session.socket.destroyed) return;
    await this.#attempt(session, () => session.client.end()).catch(() => undefined);
  }

  async #connect(): Promise<Session> {
    const { url, name, access } = this.target;
    if (this.#isClosed) throw StoreError.about(name, 'it is closed');
    if (this.#session && !this.#session.socket.destroyed) return this.#session;
    const socket = new Socket().on('timeout', () => socket.destroy(new Error('the server does not answer')));
    const settings = { connectionString: url, fallback_application_name: 'caac', keepAlive: true };
    const client = new pg.Client({ ...settings, stream: () => socket }).on('error', () => socket.destroy());
    const session = { client, socket };
    this.#session = session;
    await this.#attempt(session, async () => {
      await client.connect();
      // A standby may be behind by any amount, and would still confirm that nothing is new.
      if (access === 'write' && (await client.query('SELECT 1 WHERE pg_is_in_recovery()')).rowCount) {
        throw new Error('the server is a standby');
      }
      if (this.options.onCommit) await client.on('notification', this.options.onCommit).query(`LISTEN ${CHANNEL}`);
    });
    return session;
  }

  #queryOn(session: Session): Query {
    return (sql, parameters = []) =>
      this.#attempt(session, async () => (await session.client.query(sql, [...parameters])).rows);
  }

  /** The limit is on silence, so a large answer may take its time. Any fault ends the session, and its transaction. */
  async #attempt<T>({ socket }: Session, work: () => Promise<T>): Promise<T> {
    socket.setTimeout(this.options.timeoutMs ?? PATIENCE_MS);
    try {
      return await work();
    } catch (error) {
      socket.destroy();
      // A host with several addresses fails with one error for each, and no message of its own.
      throw StoreError.about(this.target.name, messageOf(error instanceof AggregateError ? error.errors[0] : error));
    } finally {
      socket.setTimeout(0);
    }
  }
}
