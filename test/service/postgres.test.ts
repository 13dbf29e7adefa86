import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { packageFile } from '../../src/base/package-files.js';
import { StoreError } from '../../src/service/store/store-error.js';
import { READ_DOC } from '../support/policies.js';
import { Cluster, POSTGRES_BIN, runSql } from '../support/postgres.js';
import { proxyTo } from './proxy.js';
import { eventually, expectVersionOne, LEAVE, processOn, RETURN, serviceOn, storedValue, watching } from './support.js';

const isSkipped = !POSTGRES_BIN && !process.env.CAAC_REQUIRE_POSTGRES;
if (isSkipped) process.stderr.write('Skipped the tests of replicas, as PostgreSQL (initdb) is not installed.\n');

describe.skipIf(isSkipped)('replicas on PostgreSQL', () => {
  let cluster: Cluster;
  beforeAll(async () => {
    cluster = await Cluster.create();
  });
  afterAll(() => cluster?.remove());

  const agreed = async (contextVersion, a, b) => {
    await eventually(() =>
      expect([a, b].map((each) => each.health())).toMatchObject(Array(2).fill({ contextVersion })),
    );
    expect(a.state().changes).toEqual(b.state().changes);
  };

  test('two processes revoke across, converge, and come through a restart of the database', async () => {
    const url = await cluster.newDatabase();
    const [a, b] = await Promise.all([processOn(url), processOn(url, { flags: ['--max-staleness', '2'] })]);
    const told = [];
    onTestFinished(b.watch(READ_DOC, ({ reason }) => told.push(reason), { immediate: true }));
    const lastTold = (reason) => eventually(() => expect(told.at(-1)).toBe(reason));
    await lastTold('granted');
    await a.context.update(LEAVE);
    await lastTold('no-grant');

    const names = Array.from({ length: 20 }, (_, index) => `new${index}`);
    await Promise.all(names.map((name, index) => (index % 2 ? a : b).context.update({ [name]: { a: 'Person' } })));
    await a.context.update(RETURN);
    await lastTold('granted');

    await cluster.crash();
    await lastTold('unavailable');
    expect((await fetch(`${b.url}/healthz`)).status).toBe(503);
    await cluster.start();
    await lastTold('granted');
    for (const replica of [a, b]) {
      const decisions = await Promise.all(names.map((user) => replica.decide({ ...READ_DOC, user })));
      expect(decisions.map(({ reason }) => reason)).toEqual(names.map(() => 'no-grant'));
      expect(await replica.stop('SIGTERM')).toBe(0);
      expect(replica.log()).not.toContain(cluster.password);
    }
  });

  test('concurrent writers converge through compactions, and share one audit log', async () => {
    const url = await cluster.newDatabase();
    await runSql(
      url,
      `ALTER DATABASE ${new URL(url).pathname.slice(1)} SET default_transaction_isolation = serializable`,
    );
    const [a, b] = await Promise.all([0, 1].map(() => serviceOn(url, { compactAfter: 3000 })));
    await a.update({ cat: { a: 'Person' } });
    await b.update({ cat: { count: 0 } });
    const counts = Array.from({ length: 160 }, (_, index) => index);
    await Promise.all(counts.map((count) => (count % 2 ? a : b).update({ [count % 3 ? 'ann' : 'cat']: { count } })));
    await agreed(162, a, b);
    await agreed(162, a, await serviceOn(url));
    const changes = await b.audit.search({ kind: 'change', limit: 1000 });
    expect(changes.map(({ contextVersion }) => contextVersion)).toEqual(Array.from(changes, (_, index) => 162 - index));
    expect(changes).toHaveLength(162);
    expect((await runSql(url, 'SELECT seq FROM caac_changes')).length).toBeLessThan(150);
  });

  test('a commit whose answer is lost is not acknowledged, and memory follows the store', async () => {
    const proxy = await proxyTo(await cluster.newDatabase());
    const service = await serviceOn(proxy.url);
    proxy.cutAtCommit = 'before';
    await expect(service.update({ ann: { count: 1 } })).rejects.toThrow(/may or may not have been stored/);
    proxy.cutAtCommit = 'after';
    await expect(service.update(LEAVE)).rejects.toThrow(/may or may not have been stored/);
    await eventually(() => expect(service.decide(READ_DOC).reason).toBe('no-grant'));
    expect(storedValue(service, 'ann', 'count')).toBeUndefined();
    await service.update(RETURN);
    expect(service.health().contextVersion).toBe(2);
  });

  test('a replica whose connections hang denies, then catches up past a compaction', async () => {
    const url = await cluster.newDatabase();
    const proxy = await proxyTo(url);
    const writer = await serviceOn(url, { compactAfter: 1000 });
    const cutOff = await serviceOn(proxy.url, { maxStalenessMs: 2000 });
    await writer.update({ bob: { count: 1 } });
    await agreed(1, writer, cutOff);
    await eventually(() => expect(cutOff.health().ok).toBe(true));
    const told = watching(cutOff, READ_DOC);

    proxy.isSilent = true;
    for (let count = 1; count <= 115; count++) await writer.update({ ann: { count } });
    await writer.update(LEAVE);
    await eventually(() => expect(told).toEqual(['unavailable']));
    expect(cutOff.health()).toMatchObject({ ok: false, problems: { store: expect.any(String) } });
    expect(() => cutOff.pdp.who({ action: 'read', resource: 'doc' })).toThrow(/out of date/);

    proxy.isSilent = false;
    await agreed(117, writer, cutOff);
    await eventually(() => expect(cutOff.pdp.decide(READ_DOC).reason).toBe('no-grant'));
    expect(told).toEqual(['unavailable']);
    expect(cutOff.logged).toContainEqual(expect.stringContaining('read afresh'));
  });

  test('a database that was put back to an earlier state is followed, even at the same number', async () => {
    const url = await cluster.newDatabase();
    const proxy = await proxyTo(url);
    const old = await serviceOn(proxy.url, { maxStalenessMs: 2000 });
    await old.update({ bob: { count: 1 } });
    proxy.isSilent = true;
    await runSql(url, 'DELETE FROM caac_changes WHERE seq > 0');
    const fresh = await serviceOn(url);
    await fresh.update(LEAVE);
    proxy.isSilent = false;
    await eventually(() => expect(old.state().changes).toEqual(fresh.state().changes));
  });

  test('a crash of the database loses nothing; only the replica whose bound runs out denies meanwhile', async () => {
    const url = await cluster.newDatabase();
    const [patient, strict] = await Promise.all([serviceOn(url), serviceOn(url, { maxStalenessMs: 1000 })]);
    await patient.update({ ann: { count: 7 } });
    await cluster.crash();
    await expect(patient.update(LEAVE)).rejects.toThrow(StoreError);
    await eventually(() => expect(strict.decide(READ_DOC).reason).toBe('unavailable'));
    expect(patient.decide(READ_DOC, 'meanwhile').granted).toBe(true);

    await cluster.start();
    await eventually(() => expect(strict.decide(READ_DOC).granted).toBe(true));
    await strict.update(LEAVE);
    await agreed(2, patient, strict);
    expect(storedValue(await serviceOn(url), 'ann', 'count')).toBe('7');
    expect(await patient.audit.search({ requestId: 'meanwhile' })).toHaveLength(1);
    expect(strict.logged).toContainEqual(expect.stringContaining('cannot use the store `postgres://127.0.0.1:'));
    expect([...patient.logged, ...strict.logged].join()).not.toContain(cluster.password);
  });

  test('a store of version 1 opens, with its context and its audit log', async () => {
    const url = await cluster.newDatabase();
    await runSql(url, readFileSync(packageFile('test/service/store-v1.sql'), 'utf8'));
    await expectVersionOne(url);
  });

  test('a wrong password is a clear error that does not repeat it', async () => {
    const url = `postgres://caac:wrong-one@127.0.0.1:${cluster.port}/postgres?password=wrong-one`;
    const error = await serviceOn(url).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(StoreError);
    expect(error.message).toMatch(/password authentication failed/);
    expect(error.stack).not.toContain('wrong-one');
  });
});
