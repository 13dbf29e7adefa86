import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { packageFile } from '../../src/base/package-files.js';
import { InputError } from '../../src/index.js';
import { overlay } from '../../src/service/overlay.js';
import { openDatabase } from '../../src/service/store/open-database.js';
import { StoreError } from '../../src/service/store/store-error.js';
import { READ_DOC } from '../support/policies.js';
import { tempFolder } from '../support/temp-folder.js';
import {
  EX,
  eventually,
  expectVersionOne,
  LEAVE,
  newStore,
  RETURN,
  serviceOn,
  sql,
  storedValue,
  WARD,
  watching,
} from './support.js';

describe('context in SQLite', () => {
  test('outlasts a restart, in files that only their owner can read', async () => {
    const store = join(tempFolder(), 'new folder', 'caac.db');
    const first = await serviceOn(store);
    const told = watching(first, READ_DOC);
    await first.update({ ...LEAVE, bob: { place: "a\0b \ud800 '; --" } });
    expect(told).toEqual(['no-grant']);
    const modes = readdirSync(dirname(store)).map((name) => statSync(join(dirname(store), name)).mode & 0o777);
    expect(modes).toEqual([0o600, 0o600, 0o600]);
    const { changes } = first.state();
    await first.close();
    expect(first.decide(READ_DOC).reason).toBe('unavailable');
    await expect(first.update(RETURN)).rejects.toThrow(StoreError);

    const second = await serviceOn(store);
    expect(second.decide(READ_DOC).reason).toBe('no-grant');
    expect(second.state().changes).toEqual(changes);
    expect(second.health()).toMatchObject({ ok: true, problems: {}, contextVersion: 1 });
  });

  test('a bad update changes nothing, and one beyond the queue is turned away', async () => {
    const service = await serviceOn(':memory:', { maxPendingUpdates: 2 });
    const bodies = [{ ...LEAVE, nobody: { place: 'x' } }, { ann: { count: 1 } }, LEAVE];
    const results = await Promise.allSettled(bodies.map((body) => service.update(body)));
    expect(results.map(({ reason }) => reason?.constructor)).toEqual([InputError, undefined, StoreError]);
    expect(service.decide(READ_DOC).granted).toBe(true);
    expect(service.health().contextVersion).toBe(1);
  });

  test('a value expires on time, here and after a restart, and the version says so', async () => {
    const store = newStore();
    let time = 1_000_000;
    const service = await serviceOn(store, { now: () => time });
    const versions = [];
    service.onChange(() => versions.push(service.state().version));
    await service.update(RETURN, { ttlMs: 500 });
    expect(service.decide(READ_DOC).granted).toBe(true);
    time += 500;
    await eventually(() => expect(new Set(versions).size).toBe(2));
    expect(storedValue(service, 'ann', 'place')).toBeUndefined();
    expect((await serviceOn(store, { now: () => time })).decide(READ_DOC).granted).toBe(false);
  });

  test('two services on one file share one log', async () => {
    const store = newStore();
    const [a, b] = await Promise.all([serviceOn(store), serviceOn(store)]);
    const told = watching(b, READ_DOC);
    await a.update({ ...LEAVE, cat: { a: 'Person' } });
    await b.update({ cat: { count: 1 } });
    await Promise.all([1, 2, 3, 4, 5, 6].map((count) => (count % 2 ? a : b).update({ ann: { count } })));
    await eventually(() => expect([a, b].map((each) => each.health().contextVersion)).toEqual([8, 8]));
    expect(a.state().changes).toEqual(b.state().changes);
    expect(told).toEqual(['no-grant']);
  });

  test('compaction bounds the log, and keeps a removal that only other files feel', async () => {
    const store = newStore();
    const service = await serviceOn(store, { compactAfter: 3000 });
    await service.update({ cat: { a: 'Person' } });
    await service.update({ cat: null });
    for (let count = 1; count <= 200; count++) await service.update({ ann: { count } });
    expect((await sql(store, 'SELECT count(*) AS n FROM caac_changes'))[0].n).toBeLessThan(125);

    const other = await serviceOn(store, { text: `${WARD} :cat a :Person ; caac:plays :staff ; :place "ward" .` });
    expect(other.decide({ ...READ_DOC, user: 'cat' }).reason).toBe('unknown-name');
    expect(other.state().changes).toEqual(service.state().changes);
    expect(other.health().contextVersion).toBe(202);
  });

  test('stored context that contradicts the files denies everything until it is mended', async () => {
    const store = newStore();
    await (await serviceOn(store)).update({ ann: { a: ['Person', 'Doc'] } });
    const service = await serviceOn(store, { text: `${WARD} :Person owl:disjointWith :Doc .` });
    expect(service.decide(READ_DOC).reason).toBe('inconsistent-context');
    expect(service.health()).toMatchObject({ ok: false, problems: { context: expect.any(String) } });
    await service.update({ ann: { a: 'Person' } });
    expect(service.decide(READ_DOC).granted).toBe(true);
  });

  test('the overlay gives the present facts', async () => {
    const service = await serviceOn(':memory:', { text: `${WARD} :cat :likes :ann . :ann :likes :cat, :bob .` });
    await service.update({ cat: null, ann: { place: ['x', 'y'], count: null } });
    const { kb, changes } = service.state();
    const facts = overlay(kb.quads, changes)
      .filter(({ predicate }) => predicate.value.startsWith(EX))
      .map(({ subject, predicate, object }) =>
        `${subject.value} ${predicate.value} ${object.value}`.replaceAll(EX, ''),
      );
    expect(facts).toEqual(['ann likes bob', 'ann place x', 'ann place y']);
  });
});

describe('the schema', () => {
  test('a store of version 1 opens, with its context and its audit log', async () => {
    const store = newStore();
    copyFileSync(packageFile('test/service/store-v1.db'), store);
    await expectVersionOne(store);
  });

  test('a later version is refused', async () => {
    const store = newStore();
    await sql(store, 'UPDATE caac_schema SET version = 2');
    await expect(serviceOn(store)).rejects.toThrow(/schema version 2, and this caac knows only up to 1/);
  });
});

describe('a store that cannot be used', () => {
  test.each([
    [`UPDATE caac_changes SET changes = replace(changes, 'home', 'ward')`, /corrupt: update 2 is damaged/],
    ['DELETE FROM caac_changes WHERE seq = 2', /corrupt: update 2 is missing/],
    ['DELETE FROM caac_changes', /corrupt: it is empty/],
  ])('is refused after %s', async (damage, message) => {
    const store = newStore();
    copyFileSync(packageFile('test/service/store-v1.db'), store);
    await sql(store, damage);
    await expect(serviceOn(store)).rejects.toThrow(message);
  });

  test('is named, and left as it is', async () => {
    const folder = tempFolder({ 'notes.txt': 'not a database\n'.repeat(100) });
    const whole = readFileSync(packageFile('test/service/store-v1.db'));
    writeFileSync(join(folder, 'cut.db'), whole.subarray(0, whole.length / 2));
    mkdirSync(join(folder, 'folder'));
    await expect(serviceOn(join(folder, 'notes.txt'))).rejects.toThrow(/notes.txt`: .*not a database/);
    await expect(serviceOn(join(folder, 'cut.db'))).rejects.toThrow(/cut.db`: .*malformed/);
    await expect(serviceOn(join(folder, 'folder'))).rejects.toThrow(/folder`: it is not a file/);
    await expect(serviceOn(join(folder, 'store'), { watchPaths: [folder] })).rejects.toThrow(/among the policy files/);
    await expect(openDatabase(join(folder, 'typo.db'), 'read')).rejects.toThrow(/no such file/);
    expect(readFileSync(join(folder, 'notes.txt'), 'utf8')).toBe('not a database\n'.repeat(100));
  });

  test.each([
    'mysql://me:secret@127.0.0.1/x',
    'postgres:/me:secret@127.0.0.1/x',
    'postgres://me:1/secret@127.0.0.1/x',
    'postgres://me:secret#@127.0.0.1/x',
    'host=127.0.0.1 password=secret',
    '',
  ])('`%s` is bad input, and is not repeated', async (store) => {
    const error = await serviceOn(store).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.stack).not.toContain('secret');
  });

  test('acknowledges nothing once compaction has met damage, until it is mended', async () => {
    const store = newStore();
    const service = await serviceOn(store, { compactAfter: 1000 });
    await service.update(LEAVE);
    await sql(store, `UPDATE caac_changes SET changes = replace(changes, 'home', 'h0me')`);
    await service.update({ bob: { place: 'x'.repeat(1000) } });
    await expect(service.update(RETURN)).rejects.toThrow(/update 1 is damaged/);
    await eventually(() => expect(service.health().problems.store).toMatch(/corrupt/));
    await sql(store, `UPDATE caac_changes SET changes = replace(changes, 'h0me', 'home')`);
    await service.update(RETURN);
    expect(service.decide(READ_DOC).granted).toBe(true);
  });

  test('acknowledges nothing once its file is deleted, and denies after the bound', async () => {
    const store = newStore();
    const service = await serviceOn(store, { maxStalenessMs: 500 });
    rmSync(store);
    await expect(service.update(LEAVE)).rejects.toThrow(/moved, replaced or deleted/);
    await eventually(() => expect(service.decide(READ_DOC).reason).toBe('unavailable'));
    await expect(service.close()).rejects.toThrow(/audit records lost: \d+/);
  });
});
