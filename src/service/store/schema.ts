import { firstEntry, insertEntry } from './change-log.js';
import type { Access, Database, Query } from './database.js';
import { StoreError } from './store-error.js';

type Migration = (query: Query, database: Database) => Promise<void>;

/** The one at index n leads from version n to version n + 1. A released one never changes. */
const MIGRATIONS: readonly Migration[] = [
  async (query, { binaryType }) => {
    await query('CREATE TABLE caac_schema (version INTEGER NOT NULL)');
    await query('INSERT INTO caac_schema VALUES (0)');
    await query(`CREATE TABLE caac_changes (
      seq BIGINT PRIMARY KEY, first_seq BIGINT NOT NULL, token TEXT NOT NULL,
      checksum TEXT NOT NULL, changes TEXT NOT NULL)`);
    await query(`CREATE TABLE caac_audit (
      last_at BIGINT NOT NULL, id TEXT NOT NULL, first_at BIGINT NOT NULL, records ${binaryType} NOT NULL,
      PRIMARY KEY (last_at, id))`);
    await insertEntry(query, firstEntry());
  },
];

/** Creates or upgrades the tables. @throws StoreError if a later caac wrote them, or if a reader finds none. */
export async function prepareSchema(database: Database, access: Access): Promise<void> {
  const connection = database.connection();
  try {
    const found = await versionOf(database, connection.query);
    if (found === MIGRATIONS.length) return;
    if (access === 'read') throw StoreError.about(database.name, '`caac serve` has not set it up');
    await connection.transaction(async (query) => {
      // Another replica may have got the lock first.
      for (const migrate of MIGRATIONS.slice(await versionOf(database, query))) await migrate(query, database);
      await query('UPDATE caac_schema SET version = $1', [MIGRATIONS.length]);
    });
  } finally {
    await connection.release();
  }
}

async function versionOf(database: Database, query: Query): Promise<number> {
  if ((await query(database.findTable, ['caac_schema'])).length === 0) return 0;
  const [row] = await query<{ version: number }>('SELECT version FROM caac_schema');
  if (!row || !(row.version >= 1)) throw StoreError.about(database.name, 'it is corrupt: it has no schema version');
  if (row.version <= MIGRATIONS.length) return row.version;
  throw StoreError.about(
    database.name,
    `it has schema version ${row.version}, and this caac knows only up to ${MIGRATIONS.length}: upgrade caac`,
  );
}
