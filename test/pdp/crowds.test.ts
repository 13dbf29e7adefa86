import { expect, test } from 'vitest';
import { createPdp } from '../../src/index.js';
import { loadTurtle } from '../support/knowledge.js';
import { seeded, times } from '../support/random.js';

const WARDS = ['East', 'West', 'North'];
const PEOPLE = times(90, (index) => `p${index}`);

const DIRECT = '{ ?a :ward ?w . ?b :ward ?w . ?a log:notEqualTo ?b . ?b a :Doctor } => { ?a :attended true } .';
const IN_TWO_STEPS = `{ ?a :ward ?w . ?b :ward ?w . ?a log:notEqualTo ?b } => { ?a :beside ?b } .
  { ?a :beside ?b . ?b a :Doctor } => { ?a :attended true } .`;

// Rows this long are searched through an index of each class's members, which must never be behind the facts.
test.each([
  ['one rule', DIRECT],
  ['two rules', IN_TWO_STEPS],
])('a doctor is found on a crowded ward by %s, as people move, qualify and bring context', async (_, rules) => {
  const r = seeded(1);
  const wards = new Map(PEOPLE.map((name) => [name, r.pick(WARDS)]));
  const doctors = new Set();
  const pdp = await createPdp(
    await loadTurtle(`${rules}
      :Doctor rdfs:subClassOf :Person . :GP rdfs:subClassOf :Doctor . :chart a caac:Resource . :Reader a caac:Role .
      ${PEOPLE.map((name) => `:${name} a :Person ; :ward "${wards.get(name)}" .`).join('\n')}
      :all a caac:CAURAPolicy ; caac:hasUserClass :Person ; caac:hasRole :Reader .
      :read a caac:CARPAPolicy ; caac:hasRole :Reader ; caac:hasDecision caac:Granted ; caac:when 'User.attended = true' ;
        caac:hasPermission [ caac:hasResource :chart ; caac:hasOperation caac:Read ] .`),
  );
  const reading = (user) => ({ user, action: 'read', resource: 'chart' });
  const isAttended = (user, ward = wards.get(user)) =>
    [...doctors].some((doctor) => doctor !== user && wards.get(doctor) === ward);
  const watched = PEOPLE.slice(0, 12);
  const heard = [];
  for (const [index, user] of watched.entries()) {
    pdp.watch(reading(user), ({ granted }) => heard.splice(index, 1, granted), { immediate: true });
  }

  const outcomes = new Set();
  for (let step = 0; step < 400; step++) {
    const name = r.pick(PEOPLE.slice(0, 4));
    if (r.chance(0.5)) {
      wards.set(name, r.pick(WARDS));
      await pdp.context.update({ [name]: { ward: wards.get(name) } });
    } else {
      if (!doctors.delete(name)) doctors.add(name);
      await pdp.context.update({ [name]: { a: doctors.has(name) ? r.pick(['GP', 'Doctor']) : 'Person' } });
    }
    expect(heard, `step ${step}`).toEqual(watched.map((user) => isAttended(user)));
    const [user, ward] = [r.pick(watched), r.pick(WARDS)];
    expect(pdp.decide({ ...reading(user), context: { User: { ward } } }).granted).toBe(isAttended(user, ward));
    outcomes.add(isAttended(user));
  }
  expect(outcomes.size).toBe(2);
});
