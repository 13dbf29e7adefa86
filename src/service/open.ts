import { LivePolicies } from '../pdp/live/live-policies.js';
import { pdpOver } from '../pdp/pdp.js';
import type { ServiceOptions } from './options.js';
import type { Service } from './service.js';

/** For now the context is kept in memory, whatever the store, and nothing is audited. */
export async function openService(options: ServiceOptions): Promise<Service> {
  let kb = await options.load();
  const live = new LivePolicies(kb, options);
  const pdp = pdpOver(live);
  const listeners = new Set<() => void>();
  const announce = (): void => {
    for (const listener of listeners) listener();
  };
  return {
    pdp,
    decide: (request) => pdp.decide(request),
    async update(body, updateOptions) {
      live.update(body, updateOptions);
      announce();
    },
    state: () => ({ kb, changes: live.changes(), policyHash: '', version: live.version }),
    onChange(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
    audit: { record: () => undefined, search: async () => [] },
    health: () => ({
      ok: !live.fault,
      problems: {},
      policyHash: '',
      contextVersion: 0,
      stalenessMs: 0,
      auditBacklog: 0,
      watches: live.watchCount,
    }),
    async reload() {
      const next = await options.load();
      live.reload(next);
      kb = next;
      announce();
      return true;
    },
    close: async () => live.suspend('the service is closed'),
  };
}
