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

const pdpOf = async (...files) => createPdp(await loadTurtle(...files.map((statements) => statements.join('\n'))));

test('the order of statements and files never matters', async () => {
  for (let seed = 1; seed <= 15; seed++) {
    const r = seeded(seed);
    const statements = [...randomPolicies(r), ...factStatements(randomFacts(r))];
    const shuffled = r.shuffle(statements);
    const requests = times(100, () => ({ ...randomRequest(r), context: randomContext(r) }));
    const reordered = await pdpOf(shuffled.slice(40), shuffled.slice(0, 40));
    expect(reordered.decideAll(requests), `seed ${seed}`).toEqual((await pdpOf(statements)).decideAll(requests));
  }
});

test('withholding an attribute never turns a denial into a grant', async () => {
  let revoked = 0;
  for (let seed = 1; seed <= 30; seed++) {
    const r = seeded(seed);
    const statements = [...randomPolicies(r, { openWorld: true }), ...factStatements(randomFacts(r))];
    const pdp = await pdpOf(statements);
    const siteWithheld = await pdpOf(statements.map((statement) => statement.replace(':east :site "main" .', '')));
    for (const request of times(100, () => randomRequest(r))) {
      const entity = r.pick(['User', 'User', 'Owner', 'Resource']);
      const context = { [entity]: { [r.pick(['level', 'ward', 'skill', 'topic', 'alert', 'shift'])]: null } };
      const before = pdp.decide(request).granted;
      for (const { granted } of [pdp.decide({ ...request, context }), siteWithheld.decide(request)]) {
        expect(granted && !before, `seed ${seed}: ${JSON.stringify({ ...request, context })}`).toBe(false);
        if (before && !granted) revoked++;
      }
    }
  }
  expect(revoked).toBeGreaterThan(20);
});

test('context sent with a request acts as if it were stored, for that request alone', async () => {
  for (let seed = 1; seed <= 60; seed++) {
    const r = seeded(seed);
    const [policies, facts, context] = [randomPolicies(r), randomFacts(r), randomContext(r)];
    const request = { ...randomRequest(r), resource: 'doc3', resourceType: undefined, owner: 'pat' };
    const changed = structuredClone(facts);
    for (const [entity, name] of Object.entries({ User: request.user, Owner: 'pat', Resource: 'doc3' })) {
      for (const [attribute, value] of Object.entries(context[entity])) changed[name][attribute] = value ?? [];
    }
    const pdp = await pdpOf(policies, factStatements(facts));
    const before = pdp.decide(request);
    const stored = (await pdpOf(policies, factStatements(changed))).decide({
      ...request,
      context: { Env: context.Env },
    });
    expect(pdp.decide({ ...request, context }), `seed ${seed}`).toEqual(stored);
    expect(pdp.decide(request)).toEqual(before);
  }
});

test('an explanation gives the same decision, and its evidence leads to it', async () => {
  for (let seed = 1; seed <= 10; seed++) {
    const r = seeded(seed);
    const pdp = await pdpOf(randomPolicies(r), factStatements(randomFacts(r)));
    for (const request of times(40, () => ({ ...randomRequest(r), context: randomContext(r) }))) {
      const explanation = pdp.explain(request);
      const effects = explanation.policies.filter((policy) => policy.applies).map((policy) => policy.effect);
      expect(explanation).toMatchObject(pdp.decide(request));
      expect(explanation.granted).toBe(effects.includes('Granted') && !effects.includes('Denied'));
    }
  }
});
