import { once } from 'node:events';
import { Readable } from 'node:stream';
import express from 'express';
import Fastify from 'fastify';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { guard } from '../../src/index.js';
import { authorize as forExpress } from '../../src/pep/express.js';
import { authorize as forFastify } from '../../src/pep/fastify.js';
import { pdpWith, policy, READ_DOC } from '../support/policies.js';

/** A PDP that counts its open watches. */
async function countingPdp() {
  const pdp = await pdpWith(`:ann :ward "East" . ${policy('open', { when: 'User.ward = "East"' })}`);
  const source = {
    open: new Set(),
    revoke: () => pdp.context.update({ ann: { ward: 'West' } }),
    decide: pdp.decide,
    watch(...args) {
      const stop = pdp.watch(...args);
      source.open.add(stop);
      return () => source.open.delete(stop) && stop();
    },
  };
  return source;
}

describe('guard', () => {
  test('runs the work only when access is granted', async () => {
    const pdp = await countingPdp();
    const work = vi.fn(() => 'chart');
    expect(await guard(pdp, READ_DOC, work)).toBe('chart');
    await expect(guard(pdp, { ...READ_DOC, user: 'bob' }, work)).rejects.toMatchObject({
      name: 'AccessDeniedError',
      revoked: false,
      decision: { reason: 'no-grant' },
    });
    expect([work.mock.calls.length, pdp.open.size]).toEqual([1, 0]);
  });

  test('aborts the signal on revocation, and withholds the result of work that ignores it', async () => {
    const pdp = await countingPdp();
    let wasAborted = false;
    const guarded = guard(pdp, READ_DOC, async (signal) => {
      await pdp.revoke();
      wasAborted = signal.aborted;
      return 'chart';
    });
    await expect(guarded).rejects.toMatchObject({ revoked: true });
    expect([wasAborted, pdp.open.size]).toEqual([true, 0]);
  });

  test('withholds the result of work that held the thread past a time to live', async () => {
    let now = 0;
    const pdp = await pdpWith(`:ward a rdf:Property . ${policy('open', { when: 'has(User.ward)' })}`, {
      now: () => now,
    });
    await pdp.context.update({ ann: { ward: 'East' } }, { ttlMs: 10 });
    expect(await guard(pdp, READ_DOC, () => (now += 9))).toBe(9);
    const late = guard(pdp, READ_DOC, () => (now += 1));
    await expect(late).rejects.toMatchObject({ revoked: true, decision: { reason: 'no-grant' } });
  });

  test('withholds the result if access cannot be confirmed', async () => {
    const failing = { ...(await countingPdp()), decide: () => Promise.reject(new Error('gone')) };
    const guarded = guard(failing, READ_DOC, () => 'chart');
    await expect(guarded).rejects.toMatchObject({ revoked: true, decision: { reason: 'evaluation-error' } });
  });

  test('denies if the decision point fails', async () => {
    const broken = { watch: () => JSON.parse('') };
    await expect(guard(broken, READ_DOC, () => 'chart')).rejects.toMatchObject({ cause: expect.any(SyntaxError) });
  });
});

const describeRequest = ({ headers }) => ({ ...READ_DOC, user: headers.user.trim() });

/** Sends a line, then waits for ever. */
function endless() {
  const stream = new Readable({ read() {} });
  stream.push('first');
  return stream;
}

const FRAMEWORKS = {
  async express(pdp, handled) {
    const app = express().use(forExpress(pdp, describeRequest), (_request, response, next) => {
      handled.push(response.locals.access.decision.reason);
      next();
    });
    app.get('/whole', (_request, response) => response.send('chart'));
    app.get('/stream', (_request, response) => endless().pipe(response));
    app.get('/slow', async (_request, response) => {
      response.attachment('secret-name.txt');
      await pdp.revoke();
      response.send('chart');
      handled.push(response.locals.access.signal.aborted);
    });
    app.get('/twice', forExpress(pdp, describeRequest), () => pdp.revoke());
    const server = app.listen(0, '127.0.0.1');
    await once(server, 'listening');
    return server;
  },
  async fastify(pdp, handled) {
    const app = Fastify();
    app.addHook('preHandler', forFastify(pdp, describeRequest));
    app.addHook('preHandler', async (request) => void handled.push(request.access.decision.reason));
    app.get('/whole', async () => 'chart');
    app.get('/stream', (_request, reply) => reply.send(endless()));
    app.get('/slow', async (request, reply) => {
      reply.header('content-disposition', 'attachment; filename=secret-name.txt');
      await pdp.revoke();
      handled.push(request.access.signal.aborted);
      return 'chart';
    });
    app.get('/twice', { preHandler: forFastify(pdp, describeRequest) }, () => pdp.revoke());
    await app.listen({ host: '127.0.0.1', port: 0 });
    return app.server;
  },
};

describe.each(Object.keys(FRAMEWORKS))('%s middleware', (framework) => {
  async function start() {
    const pdp = await countingPdp();
    const handled = [];
    const server = await FRAMEWORKS[framework](pdp, handled);
    onTestFinished(() => server.close().closeAllConnections());
    const get = (path, headers = { user: 'ann' }) =>
      fetch(`http://127.0.0.1:${server.address().port}${path}`, { headers });
    return { pdp, handled, get };
  }

  test('lets a grant through, and answers 403 to a denial or an error', async () => {
    const { pdp, handled, get } = await start();
    expect(await (await get('/whole')).text()).toBe('chart');
    for (const headers of [{ user: 'bob' }, {}]) {
      const response = await get('/whole', headers);
      expect([response.status, await response.json()]).toEqual([403, { error: 'forbidden' }]);
    }
    expect(handled).toEqual(['granted']);
    await vi.waitFor(() => expect(pdp.open.size).toBe(0));
  });

  test('cuts off a streaming response when access ends', async () => {
    const { pdp, get } = await start();
    const reader = (await get('/stream')).body.pipeThrough(new TextDecoderStream()).getReader();
    expect((await reader.read()).value).toBe('first');
    await pdp.revoke();
    await expect(reader.read()).rejects.toThrow('terminated');
  });

  test('answers one whole 403 if two checks end at once', async () => {
    const response = await (await start()).get('/twice');
    expect([response.status, await response.json()]).toEqual([403, { error: 'forbidden' }]);
  });

  test('answers 403 if access ends while the handler is at work', async () => {
    const { handled, get } = await start();
    const response = await get('/slow');
    expect([response.status, response.headers.get('content-disposition')]).toEqual([403, null]);
    expect([await response.json(), handled]).toEqual([{ error: 'forbidden' }, ['granted', true]]);
  });
});
