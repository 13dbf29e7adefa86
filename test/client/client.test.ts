import { once } from 'node:events';
import { createServer } from 'node:http';
import fastify from 'fastify';
import { describe, expect, it, onTestFinished } from 'vitest';
import { EventReader } from '../../src/client/events.js';
import { createClient, guard, InconsistencyError, InputError } from '../../src/client/index.js';
import { authorize } from '../../src/pep/fastify.js';
import { literal, namedNode } from '../../src/rdf/terms.js';
import { EX, loadTurtle } from '../support/knowledge.js';
import { CAST, policy, READ_DOC } from '../support/policies.js';
import { ADMIN, API, JOHN_READS, SOON, serving } from '../support/server.js';

const GRANT = 'event: decision\ndata: {"granted":true,"reason":"granted"}\n\n';

async function faultyServer(handler) {
  const server = createServer(handler).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close().closeAllConnections());
  await once(server, 'listening');
  return `http://127.0.0.1:${server.address().port}`;
}

function reasonsSeenBy(client, options = { immediate: true }) {
  const reasons = [];
  onTestFinished(client.watch(JOHN_READS, ({ reason }) => reasons.push(reason), options));
  return reasons;
}

describe('against the server', () => {
  it('loses no misspelt field or option on the way', async () => {
    const client = createClient({ url: (await serving()).url, key: ADMIN });
    expect(await client.decide({ ...JOHN_READS, contxt: {} })).toMatchObject({ reason: 'invalid-request' });
    await expect(client.context.update({ Bob: { heartRate: 60 } }, { ttl: 5 })).rejects.toThrow('`ttl`');
  });

  it('decides as the library does, on every kind of value', async () => {
    const when =
      'Env.v > "2027-01-01T00:00:00Z"^^xsd:dateTime or Env.v = 9007199254740993 or Env.v = :bob or Env.v = "x"';
    const { url, service } = await serving({
      load: () => loadTurtle(`${CAST} :v a rdf:Property . ${policy('p', { when })}`),
    });
    const client = createClient({ url: `${url}/`, key: ADMIN });
    for (const v of [new Date('2028-01-01'), 9007199254740993n, namedNode(`${EX}bob`), [1, literal('x')]]) {
      const request = { ...READ_DOC, at: new Date(), context: { Env: { v } } };
      expect(await client.decide(request)).toEqual({ ...service.pdp.decide(request), granted: true });
    }
    for (const Env of [{ v: Number.NaN }, new Map([['v', 1]]), { v: new Date('never') }]) {
      expect((await client.decide({ ...READ_DOC, context: { Env } })).reason).toBe('unavailable');
    }
  });

  it('updates the context, and throws what the server refuses', async () => {
    const { url, service } = await serving();
    const { context } = createClient({ url, key: ADMIN });
    await context.update({ Bob: { heartRate: 90 } }, { ttlMs: 600_000 });
    expect(service.state().changes).toMatchObject([{ objects: [{ value: '90' }], expiresAt: expect.any(Number) }]);
    await expect(context.update({ Bo: {} })).rejects.toThrow(InputError);
    await expect(context.update({ Bob: { heartRate: [1, 2] } })).rejects.toThrow(InconsistencyError);
    await expect(createClient({ url, key: API }).context.update({})).rejects.toMatchObject({ status: 403 });
  });

  it('serves the guard and the middleware', async () => {
    const { url, patch, service } = await serving();
    const client = createClient({ url, key: API });
    const app = fastify().get('/', { preHandler: authorize(client, () => JOHN_READS) }, () => 'the record');
    expect((await app.inject('/')).body).toBe('the record');
    const work = (signal) => Promise.all([once(signal, 'abort'), patch({ John: { looksAfter: null } })]);
    await expect(guard(client, JOHN_READS, work)).rejects.toMatchObject({
      revoked: true,
      decision: { reason: 'no-grant' },
    });
    expect((await app.inject('/')).statusCode).toBe(403);
    await expect.poll(() => service.health().watches, SOON).toBe(0);
  });

  it('revokes when the server stops, and recovers when it is back', async () => {
    const first = await serving();
    const client = createClient({ url: first.url, key: API });
    const [changes, all] = [reasonsSeenBy(client, {}), reasonsSeenBy(client)];
    await expect.poll(() => first.service.health().watches, SOON).toBe(2);
    await first.close();
    await serving({ port: Number(new URL(first.url).port) });
    await expect.poll(() => all, SOON).toEqual(['granted', 'unavailable', 'granted']);
    await expect.poll(() => changes, SOON).toEqual(['unavailable', 'granted']);
  });

  it('denies with the cause when the key is wrong', async () => {
    const client = createClient({ url: (await serving()).url, key: 'wrong' });
    const denial = { granted: false, reason: 'unavailable', detail: 'the server answered 401: the key is not valid' };
    expect(await client.decide(JOHN_READS)).toEqual(denial);
    await expect(guard(client, JOHN_READS, () => 'done')).rejects.toMatchObject({ decision: denial });
  });
});

describe('against a faulty server', () => {
  it.each([
    ['falls silent', () => undefined],
    ['ends the stream', (response) => response.end()],
    ['breaks the connection', (response) => response.socket.end()],
    ['sends nonsense', (response) => response.write('event: decision\ndata: {"granted":"yes"}\n\n')],
  ])('revokes if it %s, and tries again', async (name, misbehave) => {
    const url = await faultyServer((_request, response) => {
      response.setHeader('caac-heartbeat-ms', name === 'falls silent' ? 10 : 600_000);
      response.write(GRANT, () => misbehave(response));
    });
    const reasons = reasonsSeenBy(createClient({ url, key: API, timeoutMs: 600_000 }));
    await expect.poll(() => reasons.slice(0, 3), SOON).toEqual(['granted', 'unavailable', 'granted']);
  });

  it.each([
    ['never answers', () => undefined],
    ['sends heartbeats and no decision', (response) => response.write(': heartbeat\n\n')],
    ['answers with a page', (response) => response.end('<html>')],
    ['answers with other JSON', (response) => response.end('{"granted":true}')],
    ['redirects', (response) => response.writeHead(307, { location: '/elsewhere' }).end(GRANT)],
  ])('denies if it %s', async (_name, answer) => {
    const client = createClient({
      url: await faultyServer((_, response) => answer(response)),
      key: API,
      timeoutMs: 50,
    });
    const reasons = reasonsSeenBy(client, {});
    expect(await client.decide(JOHN_READS)).toMatchObject({ granted: false, reason: 'unavailable' });
    await expect.poll(() => reasons, SOON).toEqual(['unavailable']);
  });
});

it('reads events however the bytes are cut', () => {
  const reader = new EventReader();
  const bytes = [...Buffer.from(': heartbeat\r\n\r\nevent: decision\r\ndata: é\r\n\r\nevent: unfinished')];
  expect(bytes.flatMap((byte) => reader.read(Uint8Array.of(byte)))).toEqual([
    { name: '', data: '' },
    { name: 'decision', data: 'é' },
  ]);
});

it('refuses settings that cannot work, without quoting the key', () => {
  expect(() => createClient({ url: 'localhost:8080', key: API })).toThrow('`url` must be');
  expect(() => createClient({ url: 'http://localhost', key: 'a\nb' })).toThrow(/^`key` must be ASCII text$/);
  expect(() => createClient({ url: 'http://localhost', key: API, silenceMs: 0 })).toThrow('`silenceMs`');
});
