import { expect, test } from 'vitest';
import { createPdp, SearchError } from '../../src/index.js';
import { EX, loadTurtle } from '../support/knowledge.js';
import { pdpWith, policy } from '../support/policies.js';
import { seeded, times } from '../support/random.js';
import * as sets from '../support/random-policies.js';

const ALIASES = ':annie owl:sameAs :ann . :copy owl:sameAs :doc1 .';
const ACTIONS = ['urn:caac:core#Read', 'urn:caac:core#Write'];

async function generated(r, extra) {
  const text = [...sets.randomPolicies(r), ...sets.factStatements(sets.randomFacts(r)), extra].join('\n');
  const pdp = await createPdp(await loadTurtle(`${text} :Patient rdfs:subClassOf caac:Owner .`));
  const others = [...times(5, (index) => `role${index}`), 'east', 'west', 'north', 'day'];
  const names = [...sets.USERS, ...sets.OWNERS, ...sets.RESOURCES, ...others, 'annie', 'copy'];
  return { pdp, everyone: names.map((name) => EX + name).sort() };
}

test('who, what and actions equal decide over every candidate', async () => {
  let listed = 0;
  for (let seed = 1; seed <= 18; seed++) {
    const r = seeded(seed);
    const { pdp, everyone } = await generated(r, seed % 3 === 0 ? ALIASES : '');
    const granting = (request) => {
      const { granted, policy } = pdp.decide(request);
      return granted ? [policy] : [];
    };
    for (let round = 0; round < 6; round++) {
      const { User, ...aboutOthers } = sets.randomContext(r);
      const request = { ...sets.randomRequest(r), context: [undefined, aboutOthers, { User }][round % 3] };
      const label = `seed ${seed}: ${JSON.stringify(request)}`;

      const users = everyone.flatMap((user) => granting({ ...request, user }).map((by) => [user, by]));
      expect(
        pdp.who(request).map((row) => [row.user, row.policy]),
        label,
      ).toEqual(users);

      const actions = ACTIONS.flatMap((action) => granting({ ...request, action }).map((by) => [action, by]));
      expect(
        pdp.actions(request).map((row) => [row.action, row.policy]),
        label,
      ).toEqual(actions);

      const query = { ...request, action: undefined };
      const expected = everyone.flatMap((resource) =>
        ACTIONS.flatMap((action) => {
          const asked = { ...query, resource, action };
          if (pdp.decide({ ...asked, resourceType: undefined }).reason === 'unknown-name') return [];
          const plain = granting(asked).map((by) => [resource, action, by]);
          if (plain.length > 0 || query.owner) return plain;
          return sets.OWNERS.flatMap((owner) => granting({ ...asked, owner }).map((by) => [resource, action, by]));
        }),
      );
      const rows = pdp.what(query);
      expect(rows.map((row) => [row.resource, row.action, row.policy]).sort(), label).toEqual(expected.sort());
      for (const row of rows) expect(granting({ ...query, ...row }), label).toEqual([row.policy]);
      listed += users.length + rows.length;
    }
  }
  expect(listed).toBeGreaterThan(400);
});

test('a role that only EYE can derive is found', async () => {
  const rule =
    '{ ?who :code ?code . ?code string:startsWith "S" . ({} {}) log:conjunction ?_ } => { ?who caac:plays :staff } .';
  const pdp = await pdpWith(`${rule} :bob :code "S1" . :cat :code "T1" . ${policy('open')}`);
  expect(pdp.warnings).toHaveLength(1);
  expect(pdp.who({ action: 'read', resource: 'doc' }).map((row) => row.name)).toEqual(['ann', 'bob']);
});

test('a resource without an owner is paired with each owner for whom it is granted', async () => {
  const owners = ':pat a caac:Owner ; caac:ownerIdentity "P1" ; :consents true . :sam a caac:Owner .';
  const pdp = await pdpWith(owners + policy('withConsent', { when: 'Owner.consents = true' }));
  expect(pdp.what({ user: 'ann' })).toEqual([
    {
      ...{ resource: `${EX}doc`, resourceName: 'doc', owner: `${EX}pat`, ownerName: 'P1' },
      ...{ action: ACTIONS[0], actionName: 'Read', policy: `${EX}withConsent` },
    },
  ]);
  expect(pdp.what({ user: 'ann', eachOwner: false })).toEqual([]);
});

test('userType narrows the users, who are named by identity', async () => {
  const pdp = await pdpWith(
    `:cat a :Robot ; :level 2 ; caac:plays :staff ; caac:userIdentity "R2" . ${policy('open')}`,
  );
  const query = { action: 'read', resource: 'doc' };
  expect(pdp.who(query).map((row) => row.name)).toEqual(['ann', 'R2']);
  expect(pdp.who({ ...query, userType: 'Robot' })).toEqual([{ user: `${EX}cat`, name: 'R2', policy: `${EX}open` }]);
  const withContext = { ...query, userType: 'Robot', context: { User: { level: 1 } } };
  expect(pdp.who(withContext, { onWarning: expect.fail }).map((row) => row.name)).toEqual(['R2']);
});

test('a question that cannot be asked throws, and one that is refused warns', async () => {
  const pdp = await pdpWith(`:doc caac:supportsOperation caac:Read . ${policy('open')}`);
  expect(() => pdp.what({ user: 'anne' })).toThrow(SearchError);
  expect(() => pdp.who({ action: 'read', resource: 'dok' })).toThrow(
    expect.objectContaining({
      reason: 'unknown-name',
      problems: [{ message: 'unknown resource `dok`', hint: 'did you mean `doc`?' }],
    }),
  );
  expect(() => pdp.what({ user: 'ann', at: 'noon' })).toThrow(expect.objectContaining({ reason: 'invalid-request' }));
  const warnings = [];
  const query = { action: 'write', resource: 'doc', context: { User: { typo: 1 } } };
  expect(pdp.who(query, { onWarning: (message) => warnings.push(message) })).toEqual([]);
  expect(warnings).toEqual(['the context `User.typo` was ignored', '`:doc` does not support `caac:Write`']);
});
