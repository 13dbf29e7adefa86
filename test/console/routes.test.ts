import { expect, test } from 'vitest';
import { Ticket } from '../../src/server/access/ticket.js';
import { EX } from '../support/knowledge.js';
import { CAST, policy } from '../support/policies.js';
import { openConsole } from './support.js';

const labels = (named) => named.map(({ label }) => label);
const many = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');

test('the page is open to all under a strict policy, and its data only to the admin', async () => {
  const { send } = await openConsole();
  const page = await send('GET', '/', undefined, '');
  expect([page.statusCode, page.headers['content-type']]).toEqual([200, 'text/html; charset=utf-8']);
  expect(page.headers['content-security-policy']).toMatch(/^default-src 'none'; script-src 'self';/);
  expect(page.headers['content-security-policy']).not.toMatch(/unsafe|\*|https?:/);
  const routes = ['overview', 'search', 'policies', 'hierarchy', 'findings', 'queries', 'audit', 'explain'];
  for (const route of routes) {
    const status = async (key) =>
      (await send(route === 'explain' ? 'POST' : 'GET', `/console/${route}`, undefined, key)).statusCode;
    expect([route, await status(''), await status('api')]).toEqual([route, 401, 403]);
  }
});

test('a ticket signs in once, and neither it nor its session lasts', async () => {
  let now = 0;
  const [ticket, late] = [new Ticket('once', () => now), new Ticket('once', () => now)];
  const { send } = await openConsole(undefined, { ticket });
  const signIn = (text) => send('POST', '/console/sign-in', { ticket: text }, '');
  const status = async (key) => (await send('GET', '/console/overview', undefined, key)).statusCode;
  expect([(await signIn('')).statusCode, (await signIn('guess')).statusCode, await status(ticket.text)]).toEqual([
    401, 401, 401,
  ]);
  const { key } = (await signIn(ticket.text)).json();
  expect(key).not.toBe('admin');
  expect([await status(key), (await signIn(ticket.text)).statusCode]).toEqual([200, 401]);
  now = 10 * 60_000;
  expect(late.redeem(late.text)).toBeUndefined();
  now = 12 * 3_600_000;
  expect(await status(key)).toBe(401);
});

test('the overview waits for a change', async () => {
  const { get, service } = await openConsole();
  const before = await get('overview');
  const waiting = get(`overview?after=${before.version}`);
  await get('queries');
  await service.update({ Bob: { healthStatus: 'Critical' } });
  const after = await waiting;
  expect(after.version).not.toBe(before.version);
  expect(after.policyVersion).toBe(before.policyVersion);
});

test('searches by label, name and identity, within the kind asked for', async () => {
  const { get, service } = await openConsole();
  const found = async (kind, text = '') => labels((await get(`search?kind=${kind}&text=${text}`)).matches);
  expect(await found('user')).toEqual(['Jane', 'John', 'Mary', 'Nina']);
  expect(await found('user', 'nina00')).toEqual(['Nina']);
  expect(await found('user', ':John')).toEqual(['John']);
  expect(await found('action')).toEqual(['Read', 'Write']);
  expect(await found('resource', 'emr')).toEqual(['Emergency medical records']);
  expect(await found('resource', 'records+priv')).toEqual(['Private medical records']);
  expect(await found('owner', 'mary')).toEqual(['Mary']);
  await service.update({ Zoë: { a: 'Patient' } });
  expect(await found('owner')).toEqual(['Alice', 'Bob', 'Zoë']);
  expect(await found('owner', 'zoe')).toEqual(['Zoë']);
  expect((await get('search?kind=planet')).error).toContain('`kind` must be one of user,');
});

test('a search is limited, and still finds an exact name', async () => {
  const { get } = await openConsole(`${many(3000, (index) => `:u1${index} a caac:User .`)} :u1 a caac:User .`);
  const { matches, hasMore } = await get('search?kind=user&text=u1');
  expect([matches.length, matches[0].label, hasMore]).toEqual([20, 'u1', true]);
  expect(labels((await get('search?kind=user&text=u12999')).matches)).toEqual(['u12999']);
});

test('policies are searched and paged', async () => {
  const { get } = await openConsole();
  expect((await get('policies?kind=denies')).rows).toMatchObject([
    { label: 'notesNeedConsent', who: 'Health professional', condition: 'Owner.consent != "Given"' },
  ]);
  expect(labels((await get('policies?text=emr+critical')).rows)).toEqual(['emergencyAccess']);
  const page = await get('policies?offset=8&limit=5');
  expect([page.rows.length, page.total]).toEqual([1, 9]);
  expect((await get('policies?offset=-1')).error).toBe('`offset` must be a whole number');
});

test('a small hierarchy is given whole, and a large one around a focus', async () => {
  const roles = many(200, (index) => `:r${index} a caac:Role ; caac:seniorTo :${index ? `r${index - 1}` : 'staff'} .`);
  const { get } = await openConsole(`${CAST} ${roles} :page a caac:Resource ; caac:partOf :doc . ${policy('p')}`);
  expect((await get('hierarchy?kind=resource')).edges).toEqual([[`${EX}doc`, `${EX}page`]]);
  const { nodes, edges, total } = await get(`hierarchy?kind=role&focus=${EX}r100`);
  expect([nodes.length, edges.length, total]).toEqual([30, 29, 201]);
  expect(labels(nodes.filter(({ hidden }) => hidden > 0))).toEqual(['r109', 'r80']);
});

test('the audit log is filtered', async () => {
  const { get, service } = await openConsole();
  for (const user of ['Jane', 'John']) service.decide({ user, action: 'read', resource: 'EMR', owner: 'Bob' });
  const users = async (filter) => (await get(`audit?kind=decision&${filter}`)).map(({ request }) => request.user);
  expect(await users('owner=Bob')).toEqual(['John', 'Jane']);
  expect(await users('outcome=denied')).toEqual(['Jane']);
  expect(await users('until=2000-01-01T00:00:00Z')).toEqual([]);
  expect((await get('audit?since=yesterday')).error).toBe('`since` must be a time');
});

test('findings come from a check of the files, and a witness shows both policies applying', async () => {
  const denial = policy('deny', { effect: 'Denied', when: 'User.level > 5' });
  const { get, explain } = await openConsole(`${CAST} :ann :level 1 . ${policy('allow')} ${denial}`);
  const { rows, total } = await get('findings');
  expect([total, rows[0].kind]).toEqual([1, 'conflict']);
  const { paths, isGrantedLive } = await explain(rows[0].witness);
  expect(paths.map(({ policy, applies }) => `${policy.label} ${applies}`)).toEqual(['deny true', 'allow true']);
  expect(isGrantedLive).toBe(true);
});
