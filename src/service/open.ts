import { join, resolve, sep } from 'node:path';
import { InputError } from '../base/problem.js';
import { LivePolicies } from '../pdp/live/live-policies.js';
import { DATABASE_FILE } from '../rdf/read/folders.js';
import { DEFAULT_STORE, limitsIn, type ServiceOptions } from './options.js';
import { PolicyFiles } from './policy-files.js';
import type { Service } from './service.js';
import { isFile, openDatabase } from './store/open-database.js';
import { StoredService } from './stored-service.js';

/**
 * Resolves once the stored context is in force. The service keeps the process alive until it is closed.
 * @throws InputError for bad files or options, and StoreError if the store cannot be used.
 */
export async function openService(options: ServiceOptions): Promise<Service> {
  const { load, watchPaths = [], store = DEFAULT_STORE, log = () => undefined, now = () => Date.now() } = options;
  const limits = limitsIn(options);
  checkApart(store, watchPaths);
  const files = new PolicyFiles(load, watchPaths);
  const kb = await files.read();
  const live = new LivePolicies(kb, options, true);
  const database = await openDatabase(store, 'write');
  const service = new StoredService({ files, live, database, limits, log, now }, kb);
  try {
    await service.start();
    return service;
  } catch (error) {
    await service.close().catch(() => undefined);
    throw error;
  }
}

/** Looking into the store to see whether it holds policies would also release this process's locks on it. */
function checkApart(store: string, watchPaths: readonly string[]): void {
  if (!isFile(store) || DATABASE_FILE.test(store)) return;
  if (!watchPaths.some((path) => (resolve(store) + sep).startsWith(join(resolve(path), sep)))) return;
  throw new InputError({
    message: `the store \`${store}\` is among the policy files`,
    hint: 'put it elsewhere, or end its name with `.db`',
  });
}
