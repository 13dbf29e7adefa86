import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { caac } from '../support/command.js';
import { READ_DOC } from '../support/policies.js';
import { tempFolder } from '../support/temp-folder.js';
import { EX, eventually, LEAVE, newStore, processOn, RETURN, serviceOn, storedValue } from './support.js';

const ROUNDS = 20;
const WRITERS = 4;

test(`SIGKILL during a stream of updates, ${ROUNDS} times, loses none that was acknowledged`, async () => {
  const store = newStore();
  const acknowledged = [];
  let sent = 0;
  for (let round = 0; round < ROUNDS; round++) {
    const server = await processOn(store);
    const enough = acknowledged.length + 3 + round;
    const write = async () => {
      while (sent < 1000) {
        const count = ++sent;
        // Each update leaves a mark of its own, and the padding makes some rounds compact the log.
        const padding = 'x'.repeat(2000);
        await server.context.update({ [`mark${count}`]: { a: 'Person', count }, bob: { count, place: padding } });
        if (acknowledged.push(count) === enough) setTimeout(() => server.signal('SIGKILL'), round % 4);
      }
    };
    const ends = await Promise.allSettled(Array.from({ length: WRITERS }, write));
    expect(ends.map(({ reason }) => reason?.name)).toEqual(Array(WRITERS).fill('TypeError'));
    expect(await server.stop('SIGKILL')).toBeNull();
  }

  const service = await serviceOn(store);
  const isMark = ({ subject, predicate }) => subject !== `${EX}bob` && predicate === `${EX}count`;
  const marks = service.state().changes.filter(isMark);
  const stored = marks.map(({ objects }) => Number(objects[0].value));
  expect(acknowledged.length).toBeGreaterThan(ROUNDS * 10);
  expect(stored).toEqual(expect.arrayContaining(acknowledged));
  // An update that was cut off is there whole, with its audit record, or not at all.
  const audited = await service.audit.search({ kind: 'change', limit: 1000 });
  expect(audited.map(({ request }) => request.bob.count).reverse()).toEqual(stored);
  expect(storedValue(service, 'bob', 'count')).toBe(String(stored.at(-1)));
});

test('SIGHUP reloads, and SIGTERM writes out every decision', async () => {
  const store = newStore();
  const server = await processOn(store);
  server.signal('SIGHUP');
  await eventually(() => expect(server.log()).toContain('reloaded the files'));
  await Promise.all(Array.from({ length: 20 }, () => server.decide(READ_DOC)));
  expect(await server.stop('SIGTERM')).toBe(0);
  expect(await (await serviceOn(store)).audit.search({ outcome: 'granted' })).toHaveLength(20);
});

test('with no room on disk, an update is refused and the acknowledged ones stay', async () => {
  const store = newStore();
  const server = await processOn(store, { wrapper: ['sh', '-c', 'ulimit -f 1000; exec "$@"', 'sh'] });
  let acknowledged = 0;
  const fill = async () => {
    for (let count = 1; count < 100; count++) {
      await server.context.update({ bob: { count, place: 'x'.repeat(50_000) } });
      acknowledged = count;
    }
  };
  await expect(fill()).rejects.toThrow(/503: cannot use the store .*disk/);
  await server.stop('SIGKILL');
  expect(acknowledged).toBeGreaterThan(0);
  expect(storedValue(await serviceOn(store), 'bob', 'count')).toBe(String(acknowledged));
});

test('when the write-ahead log is deleted, an update is refused and the acknowledged ones are rescued', async () => {
  const store = newStore();
  const server = await processOn(store);
  await server.context.update(LEAVE);
  rmSync(`${store}-wal`);
  await expect(server.context.update(RETURN)).rejects.toThrow(
    /503: .*caac.db-wal` has been moved, replaced or deleted/,
  );
  await server.stop('SIGKILL');
  expect(storedValue(await serviceOn(store), 'ann', 'place')).toBe('home');
});

test('a corrupt store is one line of error', () => {
  const folder = tempFolder({ 'caac.db': 'not a database\n'.repeat(100), 'empty.ttl': '<urn:a> a <urn:B> .' });
  expect(caac(['serve', join(folder, 'empty.ttl'), '--port', '0'], { cwd: folder })).toEqual({
    status: 2,
    stdout: '',
    stderr: 'error: cannot use the store `caac.db`: file is not a database\n',
  });
});
