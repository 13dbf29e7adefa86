import fc from 'fast-check';
import { expect, test } from 'vitest';
import { EX } from '../support/knowledge.js';
import { CAST, policy, READ_DOC } from '../support/policies.js';
import { openConsole } from './support.js';

const TYPE = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#type';
const MONDAY = '2027-01-04T10:00:00Z';
const JANE = { user: 'Jane', action: 'write', resource: 'EMR', owner: 'Bob' };
const HISTORY = { user: 'Mary', action: 'read', resource: 'PMH', owner: 'Bob', at: MONDAY };

const person = (name) => `urn:caac:hospital#${name}`;
const fact = (name, attribute, ...values) => ({
  subject: person(name),
  property: attribute === 'a' ? TYPE : `urn:caac:context#${attribute}`,
  values,
});
const lines = ({ subjects }) =>
  subjects.flatMap(({ label, facts }) =>
    facts.map(({ property, values }) => `${label} ${property.label}: ${values.map((value) => value.label).join()}`),
  );

test('lists the stated facts that were read, with those that were missing, and no others', async () => {
  const { explain } = await openConsole();
  const answer = await explain(JANE);
  expect(lines(answer)).toEqual([
    'Jane location address: ConsultingRoom',
    'Jane looks after: ',
    'Jane class: General practitioner',
    'Bob health status: Normal',
  ]);
  expect(answer.subjects[1].facts[0].suggestions.map(({ id }) => id)).toEqual(['Critical', 'Normal']);
});

test('lists the third parties for whom a rule failed, and changing one makes it fire', async () => {
  const { explain } = await openConsole();
  const before = await explain(HISTORY);
  expect(before.decision.granted).toBe(false);
  expect(lines(before)).toEqual(expect.arrayContaining(['John location address: ConsultingRoom', 'Nina class: Nurse']));
  const after = await explain(HISTORY, fact('John', 'locationAddress', 'GeneralWard'));
  expect(after.decision.granted).toBe(true);
  expect(after.paths[0].condition.facts[0]).toMatchObject({
    rule: 'gp-present',
    premises: [{ rule: 'colocated' }, {}],
  });
});

test('follows the supposed clock, and shows the shifts that it read', async () => {
  const { explain } = await openConsole();
  const request = { user: 'Mary', action: 'write', resource: 'DMR', owner: 'Bob' };
  const at = (time) => explain({ ...request, at: time });
  expect(await at(MONDAY)).toMatchObject({
    decision: { granted: true },
    shifts: [{ label: 'DayShift', isActive: true }],
  });
  expect(await at('2027-01-04T20:00:00Z')).toMatchObject({
    decision: { granted: false },
    shifts: [{ isActive: false }],
  });
  expect((await at(MONDAY)).staleAfter).toBeUndefined();
  expect((await at(undefined)).staleAfter).toBeTypeOf('number');
});

test('a what-if leaves no trace: not in decisions or their caches, watches, versions or the audit log', async () => {
  const { explain, service } = await openConsole();
  const request = { ...JANE, user: 'Mary' };
  const heard = [];
  service.pdp.watch(request, (decision) => heard.push(decision));
  const before = [service.state().version, await service.audit.search()];
  const answer = await explain(request, fact('Mary', 'a', person('GP')));
  expect(answer).toMatchObject({ decision: { granted: true }, isGrantedLive: false });
  expect(service.pdp.decide(request).granted).toBe(false);
  expect([service.state().version, await service.audit.search(), heard]).toEqual([...before, []]);
});

test('a what-if decides as saving it does', async () => {
  const { explain, send, service } = await openConsole();
  const one = (...choices) => fc.constantFrom(...choices);
  const some = (...names) => fc.subarray(names.map(person));
  const staff = one('Jane', 'John', 'Mary');
  const supposition = fc.oneof(
    fc.tuple(one('Jane', 'Mary', 'Bob'), one('locationAddress'), one(['EmergencyRoom'], ['GeneralWard'], [])),
    fc.tuple(one('Bob'), one('healthStatus'), one(['Critical'], ['Normal'], [])),
    fc.tuple(staff, one('looksAfter'), some('Bob', 'Alice')),
    fc.tuple(staff, one('a'), some('GP', 'Nurse')),
  );
  const suppositions = fc.uniqueArray(supposition, { maxLength: 4, selector: ([name, key]) => name + key });
  const seen = new Set();
  const agrees = async (user, resource, changes) => {
    const request = { ...HISTORY, user, resource };
    const answer = await explain(request, ...changes.map(([name, key, values]) => fact(name, key, ...values)));
    expect((await send('PATCH', '/context', answer.update)).statusCode).toBe(200);
    expect(service.pdp.decide(request)).toEqual(answer.decision);
    seen.add(answer.decision.granted);
  };
  await fc.assert(fc.asyncProperty(staff, one('EMR', 'DMR', 'PMH'), suppositions, agrees), { seed: 7, numRuns: 60 });
  expect(seen.size).toBe(2);
});

test('refuses what could not be saved', async () => {
  const { explain } = await openConsole();
  expect((await explain(JANE, fact('Bob', 'heartRate', 'fast'))).error).toContain('which `fast` is not');
  expect((await explain(JANE, fact('Bob', 'healthStatus', 'Normal', 'Critical'))).error).toContain('cannot hold');
  const plays = { subject: person('Jane'), property: 'urn:caac:core#plays', values: [person('EmergencyDoctor')] };
  expect((await explain(JANE, plays)).error).toContain('belongs to the policies');
  expect((await explain(JANE, { subject: 1 })).error).toBe('`suppose[0].subject` must be a string');
  expect((await explain({ ...JANE, user: 'Jame' })).decision).toMatchObject({ reason: 'unknown-name' });
});

test('a fact that nobody has can be listed, but a name that means nothing is refused', async () => {
  const { explain } = await openConsole();
  const listed = { ...fact('Nina', 'heartRate'), values: undefined };
  expect(lines(await explain(JANE, listed))).toContain('Nina heart rate: ');
  expect((await explain(JANE, { ...listed, subject: 'Nobody' })).error).toContain('unknown individual `Nobody`');
  expect((await explain(JANE, { ...listed, property: 'pulse' })).error).toContain('unknown attribute `pulse`');
});

test('without a range, text is read as the other values of its property are', async () => {
  const when = 'User.level > 2 and User.code = "7" and Env.alarm = true';
  const { explain, send, service } = await openConsole(
    `${CAST} :ann :level 1 ; :code "6" . :alarm a owl:DatatypeProperty . ${policy('p', { when })}`,
  );
  const answer = await explain(
    READ_DOC,
    { subject: `${EX}ann`, property: `${EX}level`, values: ['2.5'] },
    { subject: `${EX}ann`, property: `${EX}code`, values: ['7'] },
    { subject: 'urn:caac:core#env', property: `${EX}alarm`, values: ['true'] },
  );
  expect(answer.decision.granted).toBe(true);
  await send('PATCH', '/context', answer.update);
  expect(service.pdp.decide(READ_DOC).granted).toBe(true);
});

test('shows the context that a request brings, as a witness does', async () => {
  const { explain } = await openConsole();
  const answer = await explain({
    ...JANE,
    context: { User: { locationAddress: 'EmergencyRoom' }, Owner: { healthStatus: 'Critical' } },
  });
  expect(answer).toMatchObject({ decision: { granted: true }, isGrantedLive: false });
  expect(answer.subjects[1].facts[0]).toMatchObject({
    values: [{ id: 'Critical' }],
    live: [{ id: 'Normal' }],
    sentAs: ['Owner', 'healthStatus'],
  });
});

test('of many policies, the deciding one is drawn first', async () => {
  const misses = Array.from({ length: 40 }, (_, index) => policy(`a${index}`, { when: `User.level = ${index + 2}` }));
  const { explain } = await openConsole(`${CAST} :ann :level 1 . ${misses.join('')} ${policy('z')}`);
  const { paths, pathsLeftOut } = await explain(READ_DOC);
  expect([paths[0].policy.label, paths.length, pathsLeftOut]).toEqual(['z', 25, 16]);
});
