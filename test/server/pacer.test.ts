import { expect, it, onTestFinished, vi } from 'vitest';
import { LivePolicies } from '../../src/pdp/live/live-policies.js';
import { Pacer } from '../../src/server/pacer.js';
import { loadTurtle } from '../support/knowledge.js';
import { CAST, policy, READ_DOC } from '../support/policies.js';
import { JOHN_READS, JOHN_READS_AUTHZEN, SOON, serving } from '../support/server.js';

const present = { socket: { destroyed: false } };

it('on EYE, lets other work in between answers, skips clients that have gone, and bounds the queue', async () => {
  const pacer = new Pacer({ decider: { isNative: false } });
  const events = [];
  const answer = () => {
    events.push('answer');
    setImmediate(() => events.push('other'));
  };
  const gone = Array.from({ length: 14 }, () => pacer.run({ socket: { destroyed: true } }, answer));
  const all = Promise.allSettled([...gone, pacer.run(present, answer), pacer.run(present, answer)]);
  expect(() => pacer.run(present, answer)).toThrow('16 requests are waiting');
  expect((await all).map(({ reason }) => reason?.status)).toEqual([...Array(14).fill(408), undefined, undefined]);
  expect(events.slice(0, 3)).toEqual(['answer', 'other', 'answer']);
});

it('answers on every route when requests take turns', async () => {
  const { service, post, watch } = await serving();
  vi.spyOn(service.live.decider, 'isNative', 'get').mockReturnValue(false);
  const { decisions } = await watch(JOHN_READS);
  const answers = await Promise.all([
    post('/decide', JOHN_READS),
    post('/access/v1/evaluation', JOHN_READS_AUTHZEN),
    post('/access/v1/evaluations', { ...JOHN_READS_AUTHZEN, evaluations: [{}, { action: { name: 'burn' } }] }),
    post('/access/v1/search/subject', JOHN_READS_AUTHZEN),
  ]);
  expect(answers.map(({ body }) => body)).toMatchObject([
    { granted: true },
    { decision: true },
    { evaluations: [{ decision: true }, { decision: false }] },
    { results: [{ id: 'John00X' }] },
  ]);
  await expect.poll(() => decisions, SOON).toMatchObject([{ granted: true }]);
});

it('does not decide watches again for a suspension, yet follows what changed during it', async () => {
  const kb = await loadTurtle(`${CAST} :ann :place "ward" . ${policy('p', { when: 'User.place = "ward"' })}`);
  const live = new LivePolicies(kb, {});
  const told = [];
  onTestFinished(live.watch(READ_DOC, ({ reason }) => told.push(reason)));
  const decide = vi.spyOn(live.decider.evaluator, 'decide');
  live.suspend('away');
  live.suspend(undefined);
  expect(decide).not.toHaveBeenCalled();
  live.suspend('away');
  live.update({ ann: { place: 'home' } });
  live.suspend(undefined);
  expect(told).toEqual(['unavailable', 'granted', 'unavailable']);
});
