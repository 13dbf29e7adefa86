import { LivePolicies } from '../pdp/live/live-policies.js';
import { DEFAULT_STORE, limitsIn, type ServiceOptions } from './options.js';
import { PolicyFiles } from './policy-files.js';
import type { Service } from './service.js';
import { openDatabase } from './store/open-database.js';
import { StoredService } from './stored-service.js';

/**
 * Resolves once the stored context is in force. The service keeps the process alive until it is closed.
 * @throws InputError for bad files or options, and StoreError if the store cannot be used.
 */
export async function openService(options: ServiceOptions): Promise<Service> {
  const { load, watchPaths = [], store = DEFAULT_STORE, log = () => undefined, now = () => Date.now() } = options;
  const limits = limitsIn(options);
  const files = new PolicyFiles(load, watchPaths);
  const kb = await files.read();
  const live = new LivePolicies(kb, options, true);
  const database = await openDatabase(store, 'write');
  try {
    return await new StoredService({ files, live, database, limits, log, now }, kb).start();
  } catch (error) {
    await database.close();
    throw error;
  }
}
