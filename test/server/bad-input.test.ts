import { expect, it } from 'vitest';
import { ADMIN, JOHN_READS_AUTHZEN as JOHN, JOHN_READS, serving } from '../support/server.js';

const [ONE, MANY] = ['/access/v1/evaluation', '/access/v1/evaluations'];

it('refuses a bad request with its cause, and changes nothing', async () => {
  const { call, service, logged } = await serving({ maxBody: 20_000, maxBatch: 20 });
  const big = { note: 'x'.repeat(17_000) };
  const cases = [
    [ONE, '{"subject":', 400, /not JSON/],
    [ONE, '', 400, /empty/],
    [ONE, '[]', 400, /must be a JSON object/],
    [ONE, Buffer.from('{"a":"\xff"}', 'latin1'), 400, /not UTF-8/],
    [ONE, JOHN, 400, /Content-Type `text\/plain`/, { 'content-type': 'text/plain' }],
    [ONE, { ...JOHN, action: { name: 1 } }, 400, /`action.name` must be a string/],
    [ONE, { ...JOHN, context: { time: 1 } }, 400, /`context.time` must be a string/],
    [ONE, { ...JOHN, action: { name: 'read', properties: [] } }, 400, /`action.properties` must be an object/],
    [ONE, { ...JOHN, options: { explain: 'yes' } }, 400, /`explain` must be true or false/],
    [ONE, `${'['.repeat(9000)}${']'.repeat(9000)}`, 400, /nested more than 32/],
    [ONE, { ...JOHN, big, again: big }, 413, /larger than 20000 bytes/],
    [MANY, { ...JOHN, evaluations: {} }, 400, /`evaluations` must be an array/],
    [MANY, { ...JOHN, evaluations: [{}, 1] }, 400, /`evaluations\[1\]` must be an object/],
    [MANY, { ...JOHN, subject: 'John', evaluations: [{}] }, 400, /`subject` must be an object/],
    [MANY, { ...JOHN, options: { evaluations_semantic: 'any' } }, 400, /one of execute_all/],
    [MANY, { ...JOHN, evaluations: Array(21).fill({}) }, 413, /the limit is 20/],
    [MANY, { ...JOHN, context: big, evaluations: Array(20).fill({}) }, 413, /defaults written out/],
    ['/decide', { ...JOHN_READS, ownr: 'Bob' }, 400, /unknown member `ownr`/],
    ['/decide', { ...JOHN_READS, context: { User: 1 } }, 400, /`context.User` must be an object/],
    ['/watch', { user: 'John' }, 400, /`action` is missing/],
    ['/watch', { ...JOHN_READS, context: { Env: big } }, 413, /larger than 16384 bytes/],
    ['/context', '{"Bob":{"heartRate":1,"__proto__":{"a":1}}}', 400, /`__proto__`/],
    ['/context', '{"\\u005f_proto__":{"a":"Patient"}}', 400, /`__proto__`/],
    ['/context', {}, 415, /Content-Type/, { 'content-type': 'application/x-www-form-urlencoded' }],
    ['/context', { Bob: { heartRate: 1 }, Bo: {} }, 400, /did you mean `Bob`/],
    ['/context', { Bob: { heartRate: [1, 2] } }, 409, /cannot hold/],
    ['/context?ttlMs=soon', { Bob: { heartRate: 1 } }, 400, /`ttlMs` must be a positive/],
    ['/context?ttl=5', { Bob: { heartRate: 1 } }, 400, /unknown parameter `ttl`/],
  ];
  for (const [path, body, status, cause, headers] of cases) {
    const answer = await call(path.startsWith('/context') ? 'PATCH' : 'POST', path, body, { key: ADMIN, headers });
    const message = path.startsWith('/access') ? answer.body : answer.body.error;
    expect([answer.status, message]).toEqual([status, expect.stringMatching(cause)]);
  }
  expect(service.state().changes).toEqual([]);
  expect(logged.filter((line) => line.startsWith('error'))).toEqual([]);
});

it('takes JSON with a charset or a byte order mark', async () => {
  const { post } = await serving();
  const headers = { 'content-type': 'application/json; charset=UTF-8' };
  expect((await post(ONE, `\uFEFF${JSON.stringify(JOHN)}`, { headers })).body).toEqual({ decision: true });
});

it('keeps the cause of its own faults for the log', async () => {
  const { post, service, logged } = await serving();
  service.decide = () => {
    throw new Error('Bob is critical');
  };
  expect(await post(ONE, JOHN)).toMatchObject({ status: 500, body: 'the server failed: see its log' });
  expect(logged.join()).toContain('Bob is critical');
});
