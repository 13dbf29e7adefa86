import { describe, expect, it } from 'vitest';
import { Hosts, isLoopback } from '../../src/server/access/hosts.js';
import { generateKeys, keyChecker, keysFrom } from '../../src/server/access/keys.js';
import { ADMIN, API, JOHN_READS, JOHN_READS_AUTHZEN, serving } from '../support/server.js';

describe('keys', () => {
  it('are read from the environment, where an empty one is not set', () => {
    expect(keysFrom({ CAAC_API_KEY: 'one\n', CAAC_ADMIN_KEY: 'two' })).toEqual({ api: 'one', admin: 'two' });
    expect(keysFrom({ CAAC_API_KEY: 'one', CAAC_ADMIN_KEY: ' ' })).toEqual({ api: 'one' });
    expect(keysFrom({ CAAC_API_KEY: '' })).toBeUndefined();
    expect(generateKeys()).not.toEqual(generateKeys());
  });

  it.each([
    [{ CAAC_API_KEY: 'secret', CAAC_ADMIN_KEY: 'secret' }, /are the same/],
    [{ CAAC_API_KEY: 'secret-é' }, /`CAAC_API_KEY` cannot be sent/],
    [{ CAAC_ADMIN_KEY: 'secret'.repeat(50) }, /`CAAC_ADMIN_KEY` cannot be sent/],
  ])('are refused without being quoted: %#', (env, message) => {
    expect(() => keysFrom(env)).toThrow(message);
    expect(() => keysFrom(env)).not.toThrow(/secret/);
  });

  it('match whole or not at all', () => {
    const longest = 'k'.repeat(255);
    const kindOf = keyChecker({ api: 'abc', admin: longest });
    expect(['Bearer abc', 'bearer  abc', `Bearer ${longest}`].map(kindOf)).toEqual(['api', 'api', 'admin']);
    for (const header of [
      undefined,
      '',
      'abc',
      'Basic abc',
      'Bearer ab',
      'Bearer abcd',
      'Bearer ABC',
      `Bearer ${longest}k`,
    ]) {
      expect(kindOf(header)).toBeUndefined();
    }
  });

  it('do not take an empty key for one that is not set', () => {
    const kindOf = keyChecker({ api: 'abc' });
    expect(['Bearer ', 'Bearer  ', 'Bearer undefined'].map(kindOf)).toEqual([undefined, undefined, undefined]);
  });
});

describe('routes', () => {
  it('each need the key that the OpenAPI document says', async () => {
    const { call, get } = await serving();
    const { paths, security } = (await get('/openapi.json')).body;
    const statuses = {};
    for (const [path, operations] of Object.entries(paths)) {
      for (const [method, operation] of Object.entries(operations)) {
        const schemes = (operation.security ?? security).flatMap(Object.keys);
        const ask = async (key) => (await call(method.toUpperCase(), path, undefined, { key })).status;
        const [none, wrong, api, admin] = [await ask(null), await ask('wrong'), await ask(API), await ask(ADMIN)];
        const needed = schemes.length === 0 ? 'none' : schemes.includes('apiKey') ? 'api' : 'admin';
        const refused = needed === 'none' ? admin : 401;
        expect([path, none, wrong, api]).toEqual([path, refused, refused, needed === 'admin' ? 403 : admin]);
        expect([200, 400]).toContain(admin);
        statuses[path] = needed;
      }
    }
    expect(statuses).toMatchObject({ '/context': 'admin', '/sparql': 'admin', '/metrics': 'admin', '/watch': 'api' });
    expect(Object.keys(statuses).filter((path) => statuses[path] === 'none')).toEqual([
      '/.well-known/authzen-configuration',
      '/healthz',
    ]);
  });

  it('challenge a caller without a key, and echo the request id even then', async () => {
    const { post, get } = await serving();
    const { status, headers } = await post('/decide', JOHN_READS, { key: null, headers: { 'x-request-id': 'r-1' } });
    expect([status, headers['www-authenticate'], headers['x-request-id']]).toEqual([401, 'Bearer realm="caac"', 'r-1']);
    expect((await get('/nowhere', { key: null })).status).toBe(401);
    expect((await get('/nowhere')).status).toBe(404);
    expect(await get('/decide')).toMatchObject({ status: 405, headers: { allow: 'POST' } });
  });

  it('tell the API key nothing beyond the decision and its reason', async () => {
    const { post, get } = await serving();
    const refused = { ...JOHN_READS, context: { Owner: { heartRate: 'fast' } } };
    expect((await post('/decide', JOHN_READS)).body).toEqual({ granted: true, reason: 'granted' });
    expect((await post('/decide', refused)).body).toEqual({ granted: false, reason: 'invalid-context' });
    expect((await post('/decide', refused, { key: ADMIN })).body.detail).toMatch(/heartRate/);
    const withReason = await post('/access/v1/evaluation?reason', JOHN_READS_AUTHZEN);
    expect(withReason.body).toEqual({ decision: true, context: { reason: 'granted' } });
    expect((await post('/decide?explain=true', JOHN_READS)).status).toBe(403);
    const explained = { ...JOHN_READS_AUTHZEN, options: { explain: true } };
    expect((await post('/access/v1/evaluation', explained)).status).toBe(403);
    expect((await post('/access/v1/evaluations', { ...explained, evaluations: [{}] })).status).toBe(403);
    expect((await post('/access/v1/evaluation', explained, { key: ADMIN })).text).toContain('ConsultingRoom');
    expect((await get('/healthz')).body).toEqual({ status: 'ok' });
    expect((await get('/healthz', { key: ADMIN })).body).toMatchObject({ status: 'ok', watches: 0 });
  });
});

describe('Host and Origin', () => {
  it('keep pages of other sites out, whatever key they hold', async () => {
    const { url, get } = await serving({ allowedHosts: ['PDP.example.org:443'] });
    const statusWith = async (headers) => (await get('/healthz', { key: ADMIN, headers })).status;
    for (const host of ['localhost:1', '[::1]:1', 'pdp.example.org', 'pdp.example.org.:8']) {
      expect([host, await statusWith({ host })]).toEqual([host, 200]);
    }
    for (const host of ['other.example', '127.0.0.1.other.example', 'localhost@other.example', '192.0.2.1']) {
      expect([host, await statusWith({ host })]).toEqual([host, 403]);
    }
    for (const origin of [url, 'https://pdp.example.org']) expect(await statusWith({ origin })).toBe(200);
    for (const origin of ['https://other.example', 'null', 'http://127.0.0.1:1', '']) {
      expect([origin, await statusWith({ origin })]).toEqual([origin, 403]);
    }
  });

  it('let a server on the network be reached by any address, but only by the names given', () => {
    const hosts = new Hosts('0.0.0.0', ['pdp']);
    expect(['192.0.2.1:80', 'pdp:80', 'other'].map((host) => hosts.allowsHost(host))).toEqual([true, true, false]);
    expect(['127.0.0.2', '::1', '0.0.0.0', '::', '127.example'].map(isLoopback)).toEqual([
      true,
      true,
      false,
      false,
      false,
    ]);
    expect(() => new Hosts('::1', ['https://pdp/'])).toThrow('`https://pdp/` is not a host name');
  });
});
