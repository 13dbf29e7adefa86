import { describe, expect, it } from 'vitest';
import { loadTurtle } from '../support/knowledge.js';
import { CAST, policy } from '../support/policies.js';
import { JOHN_READS_AUTHZEN as JOHN, serving } from '../support/server.js';

const EVALUATION = '/access/v1/evaluation';
const BATCH = '/access/v1/evaluations';
const MONDAY = '2027-01-04T10:00Z';
const MARY = { ...JOHN, subject: { type: 'nurse', id: 'Mary00X' }, resource: { type: 'dmr', id: 'Bob' } };

const ANN = { subject: { type: 'person', id: 'ann' }, action: { name: 'read' }, resource: { type: 'DOC', id: 'doc' } };
const docs = (text, when = '') => ({
  load: () => loadTurtle(CAST + text + policy('p', { on: 'caac:hasResourceClass :Doc', when })),
});

describe('evaluation', () => {
  it('maps subjects, resources and context onto the policies', async () => {
    const { post } = await serving();
    const subject = (type, properties) => ({ ...JOHN, subject: { type, id: 'John', properties } });
    const cases = [
      [JOHN, 'granted'],
      [{ ...JOHN, resource: { type: 'emr', id: 'Bob' } }, 'granted'],
      [{ ...JOHN, resource: { type: 'urn:caac:hospital#EMR', id: 'Bob' } }, 'granted'],
      [{ ...JOHN, resource: { type: 'EMR', id: 'Alice' } }, 'no-grant'],
      [{ ...JOHN, resource: { type: 'EMR', id: 'Nobody' } }, 'unknown-name'],
      [{ ...JOHN, resource: { type: 'invoice', id: 'EMR' } }, 'unknown-name'],
      [{ ...JOHN, resource: { type: 'patient', id: 'EMR' } }, 'type-mismatch'],
      [subject('DOCTOR'), 'granted'],
      [subject('identity'), 'granted'],
      [subject('nurse'), 'type-mismatch'],
      [subject('user', { locationAddress: 'Home' }), 'no-grant'],
      [subject('user', { address: { city: 'Leeds' }, tags: [{}, null], heartRate: { bpm: 60 } }), 'granted'],
      [subject('user', { locationAddress: { room: 'ConsultingRoom' } }), 'no-grant'],
      [{ ...MARY, context: { time: MONDAY } }, 'granted'],
      [{ ...MARY, context: { time: '2027-01-04T10:00-11:00' } }, 'no-grant'],
      [{ ...MARY, context: { time: 'Monday' } }, 'invalid-request'],
      [{ ...JOHN, context: null, futureMember: [1] }, 'granted'],
    ];
    for (const [request, reason] of cases) {
      const { status, body } = await post(EVALUATION, { ...request, options: { reason: true } });
      expect([request, status, body]).toEqual([request, 200, { decision: reason === 'granted', context: { reason } }]);
    }
  });

  it('gives properties to the resource, the action and the environment', async () => {
    const attributes = ['state', 'soft', 'site'].map((name) => `:${name} a owl:DatatypeProperty .`).join('');
    const { post } = await serving(docs(attributes, 'Resource.state = "open" and Action.soft = true and Env.site = 1'));
    const request = {
      subject: { type: 'user', id: 'ann' },
      action: { name: 'read', properties: { soft: true } },
      resource: { type: 'doc', id: 'a new one', properties: { state: 'open' } },
      context: { site: 1 },
    };
    expect((await post(EVALUATION, request)).text).toBe('{"decision":true}');
    expect((await post(EVALUATION, { ...request, context: {} })).text).toBe('{"decision":false}');
  });

  it('follows a type that comes to name a resource, and ceases to', async () => {
    const { post, patch } = await serving(docs(''));
    const memo = { ...ANN, resource: { type: 'MEMO', id: 'bob' } };
    const reason = async () => (await post(`${EVALUATION}?reason`, memo)).body.context.reason;
    expect(await reason()).toBe('unknown-name');
    await patch({ memo: { a: 'Doc' } });
    expect(await reason()).toBe('granted');
    await patch({ memo: null, Memo: { a: 'Person' } });
    expect(await reason()).toBe('no-grant');
  });

  it('denies a type that could mean two classes', async () => {
    const { post } = await serving(docs(':PERSON a owl:Class .'));
    expect((await post(EVALUATION, ANN)).body.decision).toBe(false);
    expect((await post(EVALUATION, { ...ANN, subject: { type: 'Person', id: 'ann' } })).body.decision).toBe(true);
  });
});

describe('a batch', () => {
  const [yes, no, broken] = [{}, { resource: { type: 'EMR', id: 'Alice' } }, { resource: { type: 'EMR' } }];

  it('stops where its semantic says', async () => {
    const { post } = await serving();
    const run = async (semantic, ...evaluations) => {
      const { body } = await post(BATCH, { ...JOHN, evaluations, options: { evaluations_semantic: semantic } });
      return body.evaluations.map(({ decision }) => decision);
    };
    expect(await run(undefined, no, yes, broken, yes)).toEqual([false, true, false, true]);
    expect(await run('deny_on_first_deny', yes, no, yes)).toEqual([true, false]);
    expect(await run('deny_on_first_deny', yes, broken, yes)).toEqual([true, false]);
    expect(await run('permit_on_first_permit', no, broken, yes, no)).toEqual([false, false, true]);
  });

  it('replaces a default whole, and says what an item lacks', async () => {
    const { post } = await serving();
    expect((await post(BATCH, { ...JOHN, evaluations: [broken] })).body).toEqual({
      evaluations: [{ decision: false, context: { error: { status: 400, message: '`resource.id` is missing' } } }],
    });
    expect((await post(BATCH, { ...JOHN, evaluations: [] })).body).toEqual({ decision: true });
  });
});

describe('search', () => {
  it('finds just what evaluation grants', async () => {
    const { post, patch } = await serving();
    await patch({ Alice: { healthStatus: 'Critical' }, Jane: { locationAddress: 'EmergencyRoom' } });
    const context = { time: MONDAY };
    const users = ['Jane00X', 'John00X', 'Mary00X', 'Nina00X'];
    const check = async (sought, request, candidates) => {
      const evaluations = candidates.map((candidate) => ({ [sought]: candidate }));
      const decisions = (await post(BATCH, { ...request, evaluations })).body.evaluations;
      const granted = candidates.filter((_, index) => decisions[index].decision);
      expect((await post(`/access/v1/search/${sought}`, request)).body.results).toEqual(granted);
      return granted.length;
    };
    let found = 0;
    for (const type of ['user', 'Nurse']) {
      for (const record of ['emr', 'DMR', 'PMR']) {
        const request = { action: { name: 'read' }, resource: { type: record, id: 'Bob' }, context };
        found += await check(
          'subject',
          { ...request, subject: { type } },
          users.map((id) => ({ type, id })),
        );
        for (const id of users) {
          const asked = { ...request, subject: { type, id } };
          found += await check(
            'resource',
            asked,
            ['Alice', 'Bob'].map((owner) => ({ type: record, id: owner })),
          );
          found += await check('action', asked, [{ name: 'Read' }, { name: 'Write' }]);
        }
      }
    }
    expect(found).toBeGreaterThan(15);
  });

  it('lists every owner of a record that is granted whoever owns it', async () => {
    const { post, patch } = await serving();
    await patch({ John: { locationAddress: 'GeneralWard' } });
    const request = { ...MARY, resource: { type: 'PMH' }, context: { time: MONDAY } };
    expect((await post('/access/v1/search/resource', request)).body.results.map(({ id }) => id)).toEqual([
      'Alice',
      'Bob',
    ]);
  });

  it('finds nothing for an unknown type or name', async () => {
    const { post } = await serving();
    for (const [sought, change] of [
      ['subject', { subject: { type: 'spaceship' } }],
      ['resource', { resource: { type: 'spaceship' } }],
      ['action', { subject: { type: 'user', id: 'Jonh' } }],
    ]) {
      expect((await post(`/access/v1/search/${sought}`, { ...JOHN, ...change })).text).toBe('{"results":[]}');
    }
  });

  it('gives an IRI where a name would be ambiguous', async () => {
    const { post } = await serving(docs('<urn:other#doc> a :Doc . :memo a :Doc ; caac:resourceIdentity "M-1" .'));
    const { results } = (await post('/access/v1/search/resource', ANN)).body;
    expect(results.map(({ id }) => id)).toEqual(['M-1', 'http://example.org/doc', 'urn:other#doc']);
  });

  it('pages with tokens that are bound to the request, and outlast changes', async () => {
    const { post, patch } = await serving({ ...docs(':a a :Doc . :b a :Doc . :c a :Doc . :e a :Doc .'), maxBatch: 4 });
    const ask = (page, request = ANN) => post('/access/v1/search/resource', { ...request, page });
    const ids = ({ body }) => body.results.map(({ id }) => id);
    const first = await ask({ limit: 2 });
    const token = first.body.page.next_token;
    expect([ids(first), first.body.page]).toMatchObject([['a', 'b'], { count: 2, total: 5 }]);
    expect((await ask(undefined)).body.page).toMatchObject({ count: 4, next_token: expect.stringMatching(/./) });
    expect(ids(await ask({ token: (await ask({ limit: 0 })).body.page.next_token }))).toHaveLength(4);

    await patch({ a: null });
    const second = await ask({ token });
    const last = await ask({ token: second.body.page.next_token, limit: 2 });
    expect([ids(second), ids(last), last.body.page.next_token]).toEqual([['c', 'doc'], ['e'], '']);

    expect((await ask({ token }, { ...ANN, context: { site: 1 } })).body).toBe('`page.token` is not from this search');
    for (const page of [{ token, limit: 3 }, { token: 'nonsense' }, { limit: -1 }, { limit: '2' }, []]) {
      expect([page, (await ask(page)).status]).toEqual([page, 400]);
    }
  });
});

it('publishes its endpoints under the address that clients use', async () => {
  const path = '/.well-known/authzen-configuration';
  const direct = await serving();
  expect((await direct.get(path)).body).toMatchObject({
    policy_decision_point: direct.url,
    access_evaluation_endpoint: direct.url + EVALUATION,
  });
  const proxied = await serving({ publicUrl: 'https://example.org/pdp' });
  const { body } = await proxied.get(path, { headers: { host: 'example.org' } });
  expect(body.search_action_endpoint).toBe('https://example.org/pdp/access/v1/search/action');
});
