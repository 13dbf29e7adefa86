import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/index.js';
import { StoreError } from '../../src/service/store/store-error.js';
import { caac } from '../support/command.js';
import { READ_DOC } from '../support/policies.js';
import { EX, eventually, LEAVE, newStore, serviceOn, sql, WARD, watching } from './support.js';

const NIGHT = Date.parse('2027-01-04T23:00:00Z');
const HOUR = 3_600_000;
const REFUSE_WRITES = `CREATE TRIGGER refuse BEFORE INSERT ON caac_audit BEGIN SELECT RAISE(ABORT, 'no room'); END`;

const idsOf = async (service, filter) => (await service.audit.search(filter)).map(({ requestId }) => requestId);

describe('the audit log', () => {
  test('holds each decision and change, in order, with what was in force', async () => {
    const service = await serviceOn(':memory:', { now: () => NIGHT });
    const request = { ...READ_DOC, context: { User: { count: 3 } } };
    service.decide(request, 'r1');
    await service.update(LEAVE, { requestId: 'r2' });
    service.audit.record({ kind: 'decision', request: READ_DOC, decision: service.pdp.decide(READ_DOC) });
    await service.update({ nobody: null }).catch(() => undefined);
    service.audit.record({ kind: 'search', request: { resource: 'doc' }, found: 0 });

    const records = (await service.audit.search()).reverse();
    expect(records).toMatchObject([
      { kind: 'policies', outcome: 'applied' },
      { kind: 'decision' },
      { kind: 'change', outcome: 'applied', request: LEAVE, requestId: 'r2', changed: [`${EX}ann`], contextVersion: 1 },
      { kind: 'decision', outcome: 'denied', reason: 'no-grant', owner: `${EX}bob`, contextVersion: 1 },
      { kind: 'change', outcome: 'refused', detail: expect.stringContaining('`nobody`') },
      { kind: 'search', outcome: 'answered', owner: `${EX}bob` },
    ]);
    expect(records[1]).toEqual({
      time: '2027-01-04T23:00:00.000Z',
      kind: 'decision',
      outcome: 'granted',
      reason: 'granted',
      policy: `${EX}onWard`,
      user: `${EX}ann`,
      action: 'urn:caac:core#Read',
      resource: `${EX}doc`,
      owner: `${EX}bob`,
      request,
      requestId: 'r1',
      policyHash: service.state().policyHash,
      contextVersion: 0,
    });
  });

  test('finds a person by any name, whichever name the request used, or none', async () => {
    const service = await serviceOn(':memory:', { text: `${WARD} :robert owl:sameAs :bob . :memo a :Doc .` });
    const names = ['bob', ':bob', `${EX}bob`, `<${EX}bob>`, 'patient-17', 'robert'];
    for (const owner of [...names, undefined]) service.decide({ ...READ_DOC, owner }, 'his');
    service.decide({ ...READ_DOC, owner: 'ann' }, 'his');
    service.decide({ ...READ_DOC, user: 'stranger' }, 'his');
    service.decide({ user: 'bob', action: 'WRITE', resource: 'memo' }, 'by him');
    await service.update({ 'patient-17': { place: 'ward' } }, { requestId: 'changed' });

    for (const owner of names) expect(await idsOf(service, { owner })).toEqual(Array(9).fill('his'));
    expect(await idsOf(service, { user: 'stranger' })).toEqual(['his']);
    expect(await idsOf(service, { action: 'write' })).toEqual(['by him']);
    expect(await idsOf(service, { user: 'a.smith', resource: ':doc', outcome: 'granted' })).toHaveLength(7);
    expect(await idsOf(service, { about: 'bob', limit: 3 })).toEqual(['changed', 'by him', 'his']);
    expect(await idsOf(service, { owner: 'bo' })).toEqual([]);
  });

  test('orders and filters by time across many batches that overlap', async () => {
    let time = NIGHT;
    const service = await serviceOn(':memory:', { now: () => time });
    for (let batch = 0; batch < 70; batch++) {
      for (const offset of [batch, batch + 70]) {
        time = NIGHT + offset;
        service.decide(READ_DOC, String(offset));
      }
      await service.audit.search({ since: NIGHT + HOUR });
    }
    const found = await idsOf(service, { since: NIGHT + 5, until: NIGHT + 135, limit: 1000 });
    expect(found).toEqual(Array.from({ length: 130 }, (_, index) => String(134 - index)));
  });

  test('abridges a request that is huge or is no JSON, and still decides', async () => {
    const service = await serviceOn(':memory:');
    expect(service.decide({ ...READ_DOC, context: { User: { note: 'x'.repeat(1e5) } } }).granted).toBe(true);
    expect(service.decide({ ...READ_DOC, context: { User: { count: 1n } } }).granted).toBe(true);
    expect(service.decide(null).reason).toBe('invalid-request');
    const granted = await service.audit.search({ outcome: 'granted' });
    expect(granted.map(({ request, isAbridged }) => [request, isAbridged])).toEqual(Array(2).fill([READ_DOC, true]));
  });

  test('refuses a filter that could fit nothing', async () => {
    const { audit } = await serviceOn(':memory:');
    const filters = [
      { outcome: 'allowed' },
      { since: Number.NaN },
      { since: 2, until: 1 },
      { limit: 0.5 },
      { user: '' },
    ];
    for (const filter of filters) await expect(audit.search(filter)).rejects.toThrow(InputError);
  });
});

describe('when the audit log cannot be written', () => {
  test('no change is made, grants stop at the bound, and every answer is accounted for afterwards', async () => {
    const store = newStore();
    const service = await serviceOn(store, { maxAuditBacklog: 5000 });
    const told = watching(service, READ_DOC);
    await sql(store, REFUSE_WRITES);
    await expect(service.update(LEAVE)).rejects.toThrow(StoreError);
    const grants = Array.from({ length: 100 }, () => service.decide(READ_DOC)).filter(({ granted }) => granted).length;
    expect(grants).toBeGreaterThan(5);
    expect(grants).toBeLessThan(20);
    await eventually(() => expect(service.health().problems.audit).toMatch(/no room/));
    expect(service.health()).toMatchObject({ ok: false, auditBacklog: grants, contextVersion: 0 });

    await sql(store, 'DROP TRIGGER refuse');
    await eventually(() => expect(told).toEqual(['unavailable', 'granted']));
    expect(await service.audit.search({ outcome: 'granted' })).toHaveLength(grants);
    expect((await service.audit.search({ kind: 'gap' }))[0].detail).toMatch(new RegExp(`: ${100 - grants}$`));
  });

  test('one record that waits too long stops grants too', async () => {
    const store = newStore();
    const service = await serviceOn(store, { maxStalenessMs: 500 });
    await sql(store, REFUSE_WRITES);
    await eventually(() => expect(service.decide(READ_DOC).detail).toMatch(/audit log cannot be written/));
  });
});

test('`caac audit` says who saw the record last night, while the server runs', async () => {
  const store = newStore();
  let time = NIGHT;
  const service = await serviceOn(store, { now: () => time });
  service.decide({ ...READ_DOC, user: 'a.smith' });
  service.decide({ ...READ_DOC, user: '=cmd\u001b[2J' });
  time += 12 * HOUR;
  service.decide(READ_DOC);
  await eventually(() => expect(service.health().auditBacklog).toBe(0));
  const audit = (flags) => caac(['audit', '--store', store, '--owner', 'patient-17', ...flags.split(' ')]);

  const table = audit('--outcome granted --since 2027-01-04T22:00Z --until 2027-01-05T07:00+01:00').stdout;
  expect(table.trim().split('\n').slice(2).join('\n').split(/ +/)).toEqual(
    '2027-01-04T23:00:00.000Z decision granted :ann caac:Read :doc :bob onWard'.split(' '),
  );
  expect(JSON.parse(audit('--json').stdout).map(({ outcome }) => outcome)).toEqual(['granted', 'denied', 'granted']);
  expect(audit('--format csv --outcome denied').stdout.split('\r\n')).toEqual([
    expect.stringMatching(/^time,kind,outcome,user,/),
    expect.stringMatching(/^2027-01-04T23:00:00.000Z,decision,denied,.*unknown-name/),
    '',
  ]);
  expect(audit('--since yesterday')).toMatchObject({ status: 2, stderr: expect.stringContaining('`yesterday`') });
});
