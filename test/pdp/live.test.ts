import { spawnSync } from 'node:child_process';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { packageFile } from '../../src/base/package-files.js';
import { createPdp, load } from '../../src/index.js';
import { LivePolicies } from '../../src/pdp/live/live-policies.js';
import { pdpOver } from '../../src/pdp/pdp.js';
import { loadTurtle, problemsOf } from '../support/knowledge.js';
import { CAST, pdpWith, policy, READ_DOC } from '../support/policies.js';

const HOUR = 3_600_000;
const ON_WARD = `:ann :ward "East" . :ward a owl:FunctionalProperty . ${policy('open', { when: 'User.ward = "East"' })}`;

/** Watches a request, and returns the list that its news goes to. */
function hear(pdp, request = READ_DOC) {
  const heard = [];
  pdp.watch(request, ({ granted }) => heard.push(granted));
  return heard;
}

afterEach(() => void vi.useRealTimers());

describe('updates', () => {
  test('when Mary leaves the ward, what was derived from her being there goes too', async () => {
    const now = () => Date.parse('2027-01-04T10:00:00Z');
    const pdp = await createPdp(await load(packageFile('ontology/hospital')), { now });
    const request = { user: 'Mary', action: 'write', resource: 'DMR', owner: 'Bob', at: now() };
    const heard = hear(pdp, request);
    await pdp.context.update({ Bob: { locationAddress: 'EmergencyRoom' } });
    expect([heard, pdp.decide(request).granted]).toEqual([[false], false]);
    await pdp.context.update({ Bob: { locationAddress: 'GeneralWard', healthStatus: 'Critical' } });
    await pdp.context.update({ Bob: { healthStatus: 'Normal' } });
    expect(heard).toEqual([false, true]);
  });

  test('records and owners come and go, and a new part is covered by its whole', async () => {
    const pdp = await pdpWith(policy('open', { when: 'Owner = "Z-9"' }));
    const request = { ...READ_DOC, resource: 'note' };
    const heard = hear(pdp, request);
    await pdp.context.update({
      note: { a: 'Doc', partOf: 'doc', isOwnedBy: 'zoe' },
      zoe: { a: 'Person', ownerIdentity: 'Z-9' },
    });
    await expect(pdp.context.update({ zoe: null })).rejects.toThrow('it still owns `:note`');
    await pdp.context.update({ 'Z-9': null, note: null });
    expect([heard, pdp.decide(request).reason]).toEqual([[true, false], 'unknown-name']);
  });

  test('a namesake makes a watched name ambiguous', async () => {
    const pdp = await pdpWith(ON_WARD);
    const heard = hear(pdp);
    await pdp.context.update({ 'urn:other#ann': { a: 'Person' } });
    expect([heard, pdp.decide(READ_DOC).reason]).toEqual([[false], 'ambiguous-name']);
  });

  test.each([
    [{ anne: { ward: 'West' } }, 'unknown individual `anne`'],
    [{ bob: { wrad: 'West' } }, 'unknown attribute `wrad`'],
    [{ bob: { ward: { name: 'West' } } }, 'takes text, numbers'],
    [{ bob: { ward: { value: 'West', ttlMs: -1 } } }, 'positive number'],
    [{ bob: { a: { value: 'Doc', ttlMs: 5 } } }, 'cannot expire'],
    [{ bob: 'West' }, 'give an object of attributes'],
    [{ bob: { ward: 'A' }, ':bob': { ward: 'B' } }, 'is set twice'],
    [JSON.parse('{ "__proto__": { "a": "Person" } }'), 'cannot name a new individual'],
    [{ bob: { plays: 'staff' } }, 'belongs to the policies'],
    [{ bob: { 'owl:sameAs': 'ann' } }, 'belongs to the policies'],
    [{ bob: { a: 'caac:Role' } }, 'belong to the policies'],
    [{ open: { a: 'Doc' } }, 'belongs to the policies'],
    [{ staff: { 'caac:seniorTo': 'staff' } }, 'belongs to the policies'],
    [{ doc: { partOf: 'bob' } }, 'belongs to the policies'],
    [{ doc: null }, 'the policies name it'],
    [{ x: { a: 'Doc', partOf: 'y' }, y: { a: 'Doc', partOf: 'x' } }, 'a part of itself'],
    [{ bob: { ward: ['A', 'B'] } }, 'inconsistent by rule `prp-fp`'],
    [{ bob: { a: ['Person', 'Doc'] } }, 'inconsistent by rule `cax-dw`'],
  ])('%j is rejected whole', async (bad, cause) => {
    const pdp = await pdpWith(`${ON_WARD} :Person owl:disjointWith :Doc .`);
    const heard = hear(pdp);
    const problems = await problemsOf(pdp.context.update({ ann: { ward: 'West' }, ...bad }));
    expect(problems[0].message).toContain(cause);
    expect([heard, pdp.decide(READ_DOC).granted]).toEqual([[], true]);
  });

  test('rules that need EYE give fresh answers', async () => {
    const pdp = await pdpWith(`:banned a owl:DatatypeProperty . ${policy('open', { when: 'User.clear = true' })}
      { ?p a :Person . _:all log:notIncludes { ?p :banned true } } => { ?p :clear true } .`);
    const heard = hear(pdp);
    await pdp.context.update({ ann: { banned: true } });
    expect([heard, pdp.decide(READ_DOC).granted]).toEqual([[false], false]);
  });
});

describe('time', () => {
  test('a value that nobody refreshes becomes missing, and does not go back to that of the files', async () => {
    const pdp = await pdpWith(ON_WARD);
    vi.useFakeTimers();
    const heard = hear(pdp);
    await pdp.context.update({ ann: { ward: 'East' } }, { ttlMs: 5000 });
    vi.advanceTimersByTime(4000);
    await pdp.context.update({ ann: { ward: { value: 'East', ttlMs: 5000 } } });
    vi.advanceTimersByTime(4999);
    expect(heard).toEqual([]);
    vi.advanceTimersByTime(1);
    expect(heard).toEqual([false]);
  });

  test('a decision sees an expiry that no timer has, whatever time it claims', async () => {
    let now = 0;
    const pdp = await pdpWith(ON_WARD, { now: () => now });
    await pdp.context.update({ ann: { ward: { value: 'East', ttlMs: 10 } } });
    now = 10;
    expect(pdp.decide({ ...READ_DOC, at: 5 }).granted).toBe(false);
  });

  test.each([
    ['an ordinary night', '2027-01-09T21:00:00Z', '2027-01-10T05:00:00Z'],
    ['the night that the clocks go forward', '2027-03-27T21:00:00Z', '2027-03-28T04:00:00Z'],
    ['the night that they go back', '2027-10-30T20:00:00Z', '2027-10-31T05:00:00Z'],
  ])('a watch follows a shift through %s', async (_night, start, end) => {
    const pdp = await pdpWith(`:ann :shift :nights . ${policy('open', { when: 'User.shift.isActive = true' })}
      :nights a caac:Schedule ; caac:days "Sat" ; caac:from "22:00" ; caac:until "06:00" ; caac:timeZone "Europe/Paris" .`);
    vi.useFakeTimers({ now: Date.parse(start) - HOUR });
    const heard = [];
    const stop = pdp.watch(READ_DOC, ({ granted }) => heard.push([granted, Date.now()]));
    vi.advanceTimersByTime(11 * HOUR);
    expect(heard).toEqual([
      [true, Date.parse(start)],
      [false, Date.parse(end)],
    ]);
    stop();
    expect(vi.getTimerCount()).toBe(0);
  });

  test('a watch on the time itself notices a deadline', async () => {
    const pdp = await pdpWith(policy('open', { when: 'Env.time < "2027-01-04T10:00:00Z"^^xsd:dateTime' }));
    vi.useFakeTimers({ now: Date.parse('2027-01-04T09:59:57.500Z') });
    const heard = hear(pdp);
    vi.advanceTimersByTime(2500);
    expect(heard).toEqual([false]);
  });

  test('in another time zone a shift ends on time, and the process then ends by itself', () => {
    const script = `import { createPdp, load } from 'caac';
      let now = Date.parse('2027-01-04T18:59:59.900Z');
      const pdp = await createPdp(await load('ontology/hospital'), { now: () => now });
      const stop = pdp.watch({ user: 'Mary', action: 'read', resource: 'DMR', owner: 'Bob' }, ({ granted }) => {
        console.log(granted);
        if (!granted) stop();
      }, { immediate: true });
      now += 100;`;
    const options = { cwd: packageFile('.'), env: { ...process.env, TZ: 'Pacific/Auckland' }, timeout: 60_000 };
    const { status, stdout } = spawnSync(process.execPath, ['--input-type=module', '-e', script], options);
    expect([status, String(stdout)]).toEqual([0, 'true\nfalse\n']);
  });
});

describe('watches', () => {
  test('a listener that throws, stops another or updates the context disturbs no one', async () => {
    const errors = [];
    const pdp = await pdpWith(ON_WARD, { onListenerError: (error) => errors.push(error.message) });
    pdp.watch(READ_DOC, () => Promise.reject(new Error('later')));
    pdp.watch(READ_DOC, ({ granted }) => {
      stopNext();
      if (!granted) pdp.context.update({ ann: { ward: 'East' } });
      throw new Error('now');
    });
    const stopNext = pdp.watch(READ_DOC, () => errors.push('a stopped listener was called'));
    const heard = hear(pdp);
    await pdp.context.update({ ann: { ward: 'West' } });
    expect(heard).toEqual([false, true]);
    expect(errors.sort()).toEqual(['later', 'later', 'now', 'now']);
  });

  test('only the watches that read a fact are decided again, and nothing is left behind', async () => {
    const live = new LivePolicies(await loadTurtle(`${CAST + ON_WARD} :bob caac:plays :staff .`), {});
    const pdp = pdpOver(live);
    const { dictionary } = live.decider.knowledge;
    const terms = dictionary.size;
    const stops = ['ann', 'bob', 'bob'].map((user) => pdp.watch({ ...READ_DOC, user }, () => {}));
    stops.push(pdp.watch({ ...READ_DOC, context: { Resource: { ward: 'passing' } } }, () => {}));
    const decide = vi.spyOn(live.decider.evaluator, 'decide');
    await pdp.context.update({ bob: { ward: 'West' } });
    expect(decide).toHaveBeenCalledTimes(2);

    for (let index = 0; index < 50; index++) {
      await pdp.context.update({ [`guest${index}`]: { a: 'Person', ward: `W${index}` }, bob: { ward: `V${index}` } });
      pdp.decide({ ...READ_DOC, context: { User: { ward: `U${index}` } } });
      await pdp.context.update({ [`guest${index}`]: null, bob: { ward: null } });
    }
    for (const stop of stops) stop();
    pdp.decide(READ_DOC);
    expect([dictionary.size, live.watchCount, live.changes().length]).toEqual([terms, 0, 1]);
  });
});

describe('reloading', () => {
  test('keeps the live context, and tells watchers', async () => {
    const pdp = await pdpWith(ON_WARD);
    await pdp.context.update({ ann: { ward: 'West' }, bob: null });
    const heard = hear(pdp);
    await pdp.reload(await loadTurtle(CAST + ON_WARD.replace('= "East"', '= "West"')));
    expect([heard, pdp.decide({ ...READ_DOC, user: 'bob' }).reason]).toEqual([[true], 'unknown-name']);
  });

  test.each([
    [ON_WARD.replace('User.ward', 'User.wrad'), 'unknown property'],
    [`${ON_WARD} { :bob :ward "East" } => false .`, 'the files contradict the live context'],
  ])('leaves the old policies in force if the new ones cannot be', async (text, cause) => {
    const pdp = await pdpWith(ON_WARD);
    await pdp.context.update({ bob: { ward: 'East' } });
    const heard = hear(pdp);
    await expect(pdp.reload(await loadTurtle(CAST + text))).rejects.toThrow(cause);
    await pdp.context.update({ ann: { ward: null } });
    expect(heard).toEqual([false]);
  });
});

test('stored changes that contradict the files deny everything until they are mended', async () => {
  const text = `${CAST + ON_WARD} :size a owl:DatatypeProperty .`;
  const writer = new LivePolicies(await loadTurtle(text), {});
  const reader = new LivePolicies(await loadTurtle(`${text} :size rdfs:range xsd:integer .`), {});
  const heard = hear(pdpOver(reader));
  const changes = writer.prepare({ bob: { size: 'large' } });
  expect(writer.changes()).toEqual([]);
  reader.apply(JSON.parse(JSON.stringify(changes)));
  expect(pdpOver(reader).decide(READ_DOC).reason).toBe('inconsistent-context');
  reader.apply(writer.prepare({ bob: { size: null } }));
  expect(heard).toEqual([false, true]);
});
