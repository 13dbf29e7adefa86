import { InputError } from '../../base/problem.js';
import type { Access, Database } from './database.js';
import { prepareSchema } from './schema.js';

const POSTGRES = /^postgres(?:ql)?:\/\//i;
/** Meant as an address of some kind. Taken for a path, it would put a password in a file name. */
const NOT_A_PATH = /:\/\/|^\s*postgres(?:ql)?:|\bpassword\s*=/i;

/** Opens a store, with its tables ready. Each driver is loaded only when chosen. @throws InputError, StoreError */
export async function openDatabase(store: string, access: Access): Promise<Database> {
  const database = await connect(store, access);
  try {
    await prepareSchema(database, access);
    return database;
  } catch (error) {
    await database.close();
    throw error;
  }
}

export function isFile(store: string): boolean {
  return store !== ':memory:' && store.trim() !== '' && !NOT_A_PATH.test(store);
}

async function connect(store: string, access: Access): Promise<Database> {
  if (POSTGRES.test(store)) {
    const name = withoutSecrets(store);
    return (await import('./postgres.js')).openPostgres({ url: store, name, access });
  }
  if (store !== ':memory:' && !isFile(store)) {
    throw new InputError({ message: 'the store is neither the path of a file nor a `postgres://` URL' });
  }
  return (await import('./sqlite.js')).openSqlite(store, access);
}

function withoutSecrets(text: string): string {
  // The URL of a Unix socket has a user but no host.
  const parsable = text.replace('@/', '@localhost/');
  const url = URL.canParse(parsable) ? new URL(parsable) : undefined;
  // With an unescaped `/`, `?` or `#` in the password, pieces of it would pass for the host and the database.
  if (url && !`${url.pathname}${url.search}${url.hash}`.includes('@')) return `postgres://${url.host}${url.pathname}`;
  throw new InputError({
    message: "the store's URL is malformed",
    hint: 'write `postgres://USER:PASSWORD@HOST:PORT/DATABASE`, with any `@`, `/`, `?` or `#` in a part percent-encoded',
  });
}
