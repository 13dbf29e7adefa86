import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { readPolicies } from '../../src/policy/read.js';
import { parseDays } from '../../src/policy/schedule.js';
import { loadTurtle } from '../support/knowledge.js';

async function schedule(days, from, until, zone) {
  const text = `:s caac:days "${days}" ; caac:from "${from}" ; caac:until "${until}" ; caac:timeZone "${zone}" .`;
  return readPolicies(await loadTurtle(text)).schedules[0];
}

test.each([
  ['Mon-Fri', [0, 1, 2, 3, 4]],
  ['Fri-Mon', [4, 5, 6, 0]],
  ['saturday, SUN', [5, 6]],
  ['Mon,', undefined],
  ['Mon-Wed-Fri', undefined],
  ['T', undefined],
])('days %s', (text, days) => {
  expect(parseDays(text)).toEqual(days);
});

test.each([
  ['an overnight shift', ['Fri', '22:00', '06:00', 'UTC'], ['01-08T22:00', '01-09T06:00', '01-15T22:00']],
  ['whole days in a row', ['Fri-Mon', '00:00', '24:00', 'Asia/Kolkata'], ['01-07T18:30', '01-11T18:30']],
  ['a short night', ['Sat', '22:00', '06:00', 'Europe/Paris'], ['03-27T21:00', '03-28T04:00']],
  ['a long night', ['Sat', '22:00', '06:00', 'Europe/Paris'], ['10-30T20:00', '10-31T05:00']],
  ['a start that is skipped', ['Sun', '02:30', '04:00', 'Europe/Paris'], ['03-28T01:00', '03-28T02:00']],
  [
    'an end that is shown twice',
    ['Sun', '01:00', '02:30', 'Europe/Paris'],
    ['10-30T23:00', '10-31T00:30', '10-31T01:00', '10-31T01:30'],
  ],
])('%s changes exactly on time', async (_, parts, times) => {
  const shift = await schedule(...parts);
  const changes = times.map((time) => Date.parse(`2027-${time}Z`));
  changes.forEach((change, index) => {
    const starts = index % 2 === 0;
    expect(shift.nextChange(changes[index - 1] ?? change - 86_400_000)).toBe(change);
    expect([shift.isActive(change), shift.isActive(change - 1)]).toEqual([starts, !starts]);
  });
});

test('a schedule that never changes still names a later instant', async () => {
  expect((await schedule('Mon-Sun', '00:00', '24:00', 'UTC')).nextChange(5)).toBeGreaterThan(5);
});

test.each(['America/New_York', 'Australia/Lord_Howe', 'Pacific/Apia'])(
  'agrees with the clock in %s',
  async (timeZone) => {
    const shift = await schedule('Sat-Mon', '21:15', '02:15', timeZone);
    const parts = { timeZone, weekday: 'short', hour: '2-digit', minute: '2-digit', hourCycle: 'h23' };
    const clock = new Intl.DateTimeFormat('en-US', parts);
    const wrong = [];
    for (let step = 0; step < 17_520; step++) {
      // Every half hour of 2011, in which Apia skipped a day, in a scattered order that tries the cache.
      const instant = Date.UTC(2011, 0, 1) + ((step * 7919) % 17_520) * 1_800_000;
      const [day, time] = clock.format(instant).split(/,?\s/);
      const expected = (/Sat|Sun|Mon/.test(day) && time >= '21:15') || (/Sun|Mon|Tue/.test(day) && time < '02:15');
      if (shift.isActive(instant) !== expected) wrong.push(instant);
    }
    expect(wrong).toEqual([]);
  },
);

test.each(['Pacific/Kiritimati', 'America/Los_Angeles'])('ignores the time zone of a process in %s', (TZ) => {
  const module = (name) => JSON.stringify(new URL(`../../src/policy/${name}.ts`, import.meta.url));
  const script = `import { WeeklySchedule } from ${module('schedule')}; import { TimeZone } from ${module('time-zone')};
    const shift = { days: new Set([0]), from: 9 * 36e5, until: 17 * 36e5, zone: TimeZone.named('Europe/Paris') };
    console.log(new Date(new WeeklySchedule(undefined, shift).nextChange(Date.UTC(2027, 0, 3))).toISOString());`;
  const args = ['--import', 'tsx', '--input-type=module', '--eval', script];
  const output = execFileSync(process.execPath, args, { env: { ...process.env, TZ }, encoding: 'utf8' });
  expect(output.trim()).toBe('2027-01-04T08:00:00.000Z');
});
