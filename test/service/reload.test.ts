import { appendFileSync, mkdirSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { load } from '../../src/index.js';
import { policyHashOf } from '../../src/service/policy-hash.js';
import { policy, READ_DOC } from '../support/policies.js';
import { tempFolder } from '../support/temp-folder.js';
import { eventually, LEAVE, newStore, PREFIXES, serviceOn, storedValue, WARD, watching } from './support.js';

const BAN = PREFIXES + policy('ban', { effect: 'Denied' });

const serving = (path, store = ':memory:') => serviceOn(store, { load: () => load(path), watchPaths: [path] });

test('files that come, go or are renamed into a folder take effect, and a store beside them is no file', async () => {
  const folder = tempFolder({ 'ward.ttl': WARD });
  const service = await serving(folder, join(folder, 'caac.db'));
  const told = watching(service, READ_DOC);
  const { policyHash } = service.state();
  await service.update({ ann: { count: 1 } });

  mkdirSync(join(folder, 'more'));
  writeFileSync(join(folder, 'more/.ban.tmp'), BAN);
  renameSync(join(folder, 'more/.ban.tmp'), join(folder, 'more/ban.ttl'));
  await eventually(() => expect(told).toEqual(['denied-by-policy']));
  expect(service.state().policyHash).not.toBe(policyHash);

  rmSync(join(folder, 'more'), { recursive: true });
  await eventually(() => expect(told).toEqual(['denied-by-policy', 'granted']));
  expect(service.state().policyHash).toBe(policyHash);
  expect(storedValue(service, 'ann', 'count')).toBe('1');
  expect(await service.audit.search({ kind: 'policies' })).toHaveLength(3);
});

test('a swapped link takes effect', async () => {
  const folder = tempFolder({ 'one/ward.ttl': WARD, 'two/ward.ttl': WARD + BAN });
  symlinkSync('one', join(folder, 'current'));
  const service = await serving(join(folder, 'current/ward.ttl'));
  symlinkSync('two', join(folder, 'next'));
  renameSync(join(folder, 'next'), join(folder, 'current'));
  await eventually(() => expect(service.decide(READ_DOC).reason).toBe('denied-by-policy'));
});

test('a half-written file leaves the old policies in force until it is whole', async () => {
  const file = join(tempFolder({ 'ward.ttl': WARD }), 'ward.ttl');
  const service = await serving(file);
  const { policyHash } = service.state();
  appendFileSync(file, BAN.slice(0, -20));
  await eventually(() => expect(service.health().problems.policies).toMatch(/stay in force: .*ward.ttl:\d+/));
  expect(service.health()).toMatchObject({ ok: true, policyHash });
  expect(service.logged).toEqual([expect.stringMatching(/^error: the files were refused/)]);
  expect(service.decide(READ_DOC).granted).toBe(true);

  appendFileSync(file, BAN.slice(-20));
  await eventually(() => expect(service.decide(READ_DOC).reason).toBe('denied-by-policy'));
  expect(service.health().problems).toEqual({});
});

test('a file that changes while it is read is read again', async () => {
  const file = join(tempFolder({ 'ward.ttl': WARD }), 'ward.ttl');
  let reads = 0;
  const loadThenFinishWriting = async () => {
    const kb = await load(file);
    if (reads++ === 0) appendFileSync(file, BAN);
    return kb;
  };
  const service = await serviceOn(':memory:', { load: loadThenFinishWriting, watchPaths: [file] });
  expect(service.decide(READ_DOC).reason).toBe('denied-by-policy');
});

test('a reload that races updates loses neither, and agrees with a restart about removals', async () => {
  let text = WARD;
  const service = await serviceOn(':memory:', { load: () => load({ text }) });
  await service.update({ cat: { a: 'Person' } });
  text += `:cat a :Person . ${policy('atHome', { when: 'User.place = "home"' })}`;
  await Promise.all([service.update({ cat: null }), service.reload(), service.update(LEAVE)]);
  expect(service.decide(READ_DOC).policy).toMatch(/atHome$/);
  expect(service.decide({ ...READ_DOC, user: 'cat' }).reason).toBe('unknown-name');
});

test('files that contradict the context are refused', async () => {
  let text = WARD;
  const service = await serviceOn(':memory:', { load: () => load({ text }) });
  await service.update({ ann: { a: ['Person', 'Doc'] } });
  const { policyHash } = service.state();
  text += ':Person owl:disjointWith :Doc .';
  expect(await service.reload()).toBe(false);
  expect(service.decide(READ_DOC).granted).toBe(true);
  expect((await service.audit.search({ outcome: 'refused' }))[0]).toMatchObject({ kind: 'policies', policyHash });
});

const SECRETS =
  policy('open', { on: 'caac:hasResourceClass :Doc' }) +
  policy('ban', { effect: 'Denied', on: 'caac:hasResource :vault' });
const BEFORE = `${WARD} :vault a :Doc . :memo a :Doc . :cat a :Person .`;

test.each([
  ['a whole', { memo: { partOf: 'doc' } }, ':memo caac:partOf :vault .', /`:memo` a part of `:vault`/, { memo: null }],
  ['an owner', { cat: null }, ':memo caac:isOwnedBy :cat .', /`:cat` owns `:memo`/, { memo: { isOwnedBy: 'bob' } }],
  ['a denied resource', { vault: null }, '', /name `:vault`, which was removed/, { vault: { a: 'Doc' } }],
])('an earlier change cannot take %s out of later files', async (_what, update, added, message, mend) => {
  const store = newStore();
  let text = BEFORE;
  const older = await serviceOn(store, { load: () => load({ text }) });
  const newer = await serviceOn(store, { text: BEFORE + SECRETS + added });
  await older.update(update);
  text += SECRETS + added;
  expect(await older.reload()).toBe(false);
  expect(older.health().problems.policies).toMatch(message);

  await eventually(() => expect(newer.health().problems.context).toMatch(message));
  const restarted = await serviceOn(store, { text });
  await restarted.update({ ann: { count: 1 } });
  expect(restarted.decide(READ_DOC).reason).toBe('inconsistent-context');
  await restarted.update(mend);
  expect(restarted.decide(READ_DOC).granted).toBe(true);
  await eventually(() => expect(older.health().contextVersion).toBe(3));
  expect(await older.reload()).toBe(true);
});

test('removals that the files allow outlast a reload', async () => {
  const text = `${BEFORE} ${SECRETS} :memo caac:partOf :vault ; caac:isOwnedBy :cat .`;
  const service = await serviceOn(':memory:', { text });
  await service.update({ memo: null, cat: null, doc: { isOwnedBy: 'ann' } });
  await service.update({ bob: null });
  expect(await service.reload()).toBe(true);
  expect(service.decide(READ_DOC).granted).toBe(true);
});

test('the hash ignores comments and layout, but not rules', async () => {
  const rule = (place) => ({ text: `${PREFIXES} { ?x :count 1 } => { ?x :place "${place}" } .`, format: 'n3' });
  const sets = [[WARD], [`# note\n${WARD}\n`], [WARD + BAN], [WARD, rule('a')], [WARD, rule('b')]];
  const inputsOf = ([text, ...rules]) => [{ text }, ...rules];
  const hashes = await Promise.all(sets.map(async (set) => policyHashOf(await load(inputsOf(set)))));
  expect(hashes.map((hash) => hashes.indexOf(hash))).toEqual([0, 0, 2, 3, 4]);
});
