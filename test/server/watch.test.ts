import { once } from 'node:events';
import { createServer, get } from 'node:http';
import { expect, it, onTestFinished } from 'vitest';
import { EventStream } from '../../src/server/routes/event-stream.js';
import { loadTurtle } from '../support/knowledge.js';
import { CAST, policy } from '../support/policies.js';
import { ADMIN, JOHN_READS, JOHN_READS_AUTHZEN, SOON, serving } from '../support/server.js';

const GRANTED = { granted: true, reason: 'granted' };
const DENIED = { granted: false, reason: 'no-grant' };

it('streams the present decision, each change, heartbeats, and a last denial', async () => {
  const { watch, patch, close } = await serving({ heartbeat: 0.02 });
  const plain = await watch(JOHN_READS, { headers: { 'x-request-id': 'w-1' } });
  const admin = await watch(JOHN_READS_AUTHZEN, { key: ADMIN });
  expect(plain.response.headers).toMatchObject({ 'content-type': 'text/event-stream', 'x-request-id': 'w-1' });
  await patch({ Bob: { heartRate: 80 } });
  await patch({ John: { looksAfter: null } });
  await patch({ John: { looksAfter: 'Bob' } });
  await expect.poll(() => plain.text, SOON).toContain(': heartbeat');
  await close();
  await expect.poll(() => plain.hasEnded && admin.hasEnded, SOON).toBe(true);
  expect(plain.decisions).toEqual([GRANTED, DENIED, GRANTED, { granted: false, reason: 'unavailable' }]);
  expect(admin.decisions[0]).toEqual({ ...GRANTED, decision: true, policy: 'urn:caac:hospital#treatingDoctorAccess' });
});

it('revokes when a value outlives its time to live', async () => {
  const { watch, patch } = await serving();
  const { decisions } = await watch(JOHN_READS);
  await patch({ John: { locationAddress: 'GeneralWard' } }, '?ttlMs=20');
  await expect.poll(() => decisions, SOON).toEqual([GRANTED, DENIED]);
});

it('refuses watches beyond the limit, until one closes', async () => {
  const { watch, post, get, service } = await serving({ maxWatches: 1 });
  const first = await watch(JOHN_READS);
  expect(await post('/watch', JOHN_READS)).toMatchObject({
    status: 429,
    body: { error: expect.stringMatching(/limit of 1/) },
  });
  first.response.destroy();
  await expect.poll(() => service.health().watches, SOON).toBe(0);
  expect((await watch(JOHN_READS)).response.statusCode).toBe(200);

  await post('/decide', { ...JOHN_READS, owner: 'Alice' });
  expect((await get('/metrics', { key: ADMIN })).text.split('\n')).toEqual(
    expect.arrayContaining([
      'caac_watches 1',
      'caac_watches_dropped_total{cause="limit"} 1',
      'caac_http_errors_total{status="429"} 1',
      'caac_decisions_total{reason="granted"} 2',
      'caac_decisions_total{reason="no-grant"} 1',
      'caac_decision_seconds_bucket{le="+Inf"} 1',
    ]),
  );
});

it('ends a watch whose ignored subject type becomes a class', async () => {
  let extra = '';
  const { watch, service } = await serving({ load: () => loadTurtle(CAST + policy('p') + extra) });
  const watching = await watch({
    subject: { type: 'robot', id: 'ann' },
    action: { name: 'read' },
    resource: { type: 'Doc', id: 'doc' },
  });
  extra = ':Robot a owl:Class .';
  await service.reload();
  await expect.poll(() => watching.hasEnded, SOON).toBe(true);
  expect(watching.decisions.map(({ granted }) => granted)).toEqual([true, false]);
});

it('drops a reader who does not keep up, rather than buffer for them', async () => {
  const server = createServer().listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const reader = get({ host: '127.0.0.1', port: server.address().port }, (unread) =>
    unread.on('error', () => undefined),
  );
  onTestFinished(() => void reader.destroy());
  const [, response] = await once(server, 'request');

  let drops = 0;
  const stream = new EventStream(response, () => drops++);
  const data = { text: 'x'.repeat(30_000) };
  for (let sent = 0; sent < 3000 && stream.isOpen; sent++) {
    stream.send('filler', data);
    await new Promise(setImmediate);
  }
  stream.heartbeat();
  expect([stream.isOpen, drops]).toEqual([false, 1]);
});
