import { join } from 'node:path';
import { expect, onTestFinished, vi } from 'vitest';
import { createClient } from '../../src/client/index.js';
import { load } from '../../src/index.js';
import { openService } from '../../src/service/open.js';
import { openDatabase } from '../../src/service/store/open-database.js';
import { CAST, policy, READ_DOC } from '../support/policies.js';
import { ADMIN_KEY, spawnServe } from '../support/serve-process.js';
import { tempFolder } from '../support/temp-folder.js';

export const EX = 'http://example.org/';
export const PREFIXES = `@prefix : <${EX}> . @prefix caac: <urn:caac:core#> .
  @prefix owl: <http://www.w3.org/2002/07/owl#> .\n`;

/** `:ann` may read `:doc`, which is `:bob`'s, while she is on the ward. */
export const WARD = `${PREFIXES}${CAST}
  :ann :place "ward" ; :count 0 ; caac:userIdentity "a.smith" .
  :bob caac:ownerIdentity "patient-17" . :doc caac:isOwnedBy :bob .
  ${policy('onWard', { when: 'User.place = "ward"' })}`;

export const LEAVE = { ann: { place: 'home' } };
export const RETURN = { ann: { place: 'ward' } };

export const newStore = () => join(tempFolder(), 'caac.db');

/** A service that is closed when the test ends. `logged` collects its log. */
export async function serviceOn(store, { text = WARD, ...options } = {}) {
  const logged = [];
  const log = (level, message) => logged.push(`${level}: ${message}`);
  // A busy machine must not pass for a lost store.
  const service = await openService({ load: () => load({ text }), store, log, maxStalenessMs: 60_000, ...options });
  onTestFinished(() => service.close().catch(() => undefined));
  return Object.assign(service, { logged });
}

export async function sql(store, statement, parameters = []) {
  const database = await openDatabase(store, 'write');
  return database
    .connection()
    .query(statement, parameters)
    .finally(() => database.close());
}

export const eventually = (check) => vi.waitFor(check, { timeout: 60_000, interval: 10 });

/** The decisions that a watch is told of. */
export function watching(service, request) {
  const told = [];
  service.pdp.watch(request, ({ reason }) => told.push(reason));
  return told;
}

/** The stored value of an attribute, as text. */
export function storedValue(service, name, attribute) {
  const isIt = ({ subject, predicate }) => subject === EX + name && predicate === EX + attribute;
  return service.state().changes.find(isIt)?.objects[0]?.value;
}

/** Checks a store that began as one of the fixtures of schema version 1. */
export async function expectVersionOne(store) {
  const service = await serviceOn(store);
  expect(service.decide(READ_DOC).reason).toBe('no-grant');
  expect(service.decide({ ...READ_DOC, user: 'cat' }).reason).toBe('unknown-name');
  expect(storedValue(service, 'ann', 'count')).toBe('2');
  expect(await service.audit.search({ owner: 'patient-17', outcome: 'granted' })).toMatchObject([
    { user: `${EX}ann`, policy: `${EX}onWard`, time: '2026-01-05T23:00:00.000Z' },
  ]);
  await service.update(RETURN);
  expect(service.decide(READ_DOC).granted).toBe(true);
}

/** A real `caac serve` with a client for it. It is killed when the test ends. */
export async function processOn(store, { flags = [], wrapper = [] } = {}) {
  const files = tempFolder({ 'ward.ttl': WARD });
  const server = await spawnServe([files, '--store', store, '--max-staleness', '60', ...flags], wrapper);
  onTestFinished(() => server.stop('SIGKILL'));
  return { ...server, ...createClient({ url: server.url, key: ADMIN_KEY, timeoutMs: 60_000 }) };
}
