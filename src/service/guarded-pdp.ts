import type { Pdp } from '../pdp/pdp.js';
import type { Service } from './service.js';

/** A PDP that runs `check` before each answer, and whose updates go through `update`. */
export function guardedPdp(pdp: Pdp, check: () => void, update: Service['update']): Service['pdp'] {
  const guarded =
    <Arguments extends unknown[], Answer>(ask: (...given: Arguments) => Answer) =>
    (...given: Arguments): Answer => {
      check();
      return ask(...given);
    };
  return {
    get warnings() {
      return pdp.warnings;
    },
    decide: guarded(pdp.decide),
    decideAll: guarded(pdp.decideAll),
    explain: guarded(pdp.explain),
    watch: guarded(pdp.watch),
    who: guarded(pdp.who),
    what: guarded(pdp.what),
    actions: guarded(pdp.actions),
    owners: guarded(pdp.owners),
    context: { update },
  };
}
