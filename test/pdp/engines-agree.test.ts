import { expect, test } from 'vitest';
import { createPdp } from '../../src/index.js';
import { loadTurtle } from '../support/knowledge.js';
import { seeded, times } from '../support/random.js';
import {
  factStatements,
  randomContext,
  randomFacts,
  randomPolicies,
  randomRequest,
} from '../support/random-policies.js';

test('the engines agree on 2,000 requests over generated policy sets', async () => {
  const reasons = new Map();
  for (let seed = 1; seed <= 10; seed++) {
    const r = seeded(seed);
    const kb = await loadTurtle([...randomPolicies(r), ...factStatements(randomFacts(r))].join('\n'));
    const requests = times(200, (index) => ({
      ...randomRequest(r),
      context: index < 3 ? randomContext(r) : undefined,
    }));
    const native = (await createPdp(kb, { engine: 'native' })).decideAll(requests);
    const eye = (await createPdp(kb, { engine: 'eye' })).decideAll(requests);
    for (const [index, request] of requests.entries()) {
      expect(native[index], `seed ${seed}: ${JSON.stringify(request)}`).toEqual(eye[index]);
      reasons.set(eye[index].reason, (reasons.get(eye[index].reason) ?? 0) + 1);
    }
  }
  // Agreement would mean little if nearly everything were denied for one reason.
  for (const reason of ['granted', 'denied-by-policy', 'no-grant']) expect(reasons.get(reason)).toBeGreaterThan(200);
});
