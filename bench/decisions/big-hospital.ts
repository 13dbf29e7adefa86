import { readdirSync, readFileSync } from 'node:fs';
import { type AccessRequest, createPdp, load, type Pdp } from 'caac';
import { seeded, times } from '../../test/support/random.js';

const EXAMPLE = new URL('../../ontology/hospital/', import.meta.url);
const [NURSES, DOCTORS, PATIENTS, WARDS] = [9000, 1000, 100_000, 1000];

/** A Monday morning. */
const NOW = Date.parse('2027-01-04T10:00:00Z');

export const wardOf = (index: number): string => `Ward${index % WARDS}`;

/** The index of a nurse's nth patient, who is on her ward. */
const patientOf = (nurse: number, nth: number): number => (nurse + nth * NURSES) % PATIENTS;

/** The example's policies and rules, with 10,000 staff and 100,000 patients on 1,000 wards. */
export async function bigHospital(): Promise<Pdp> {
  const { chance, below } = seeded(1);
  const example = readdirSync(EXAMPLE)
    .filter((name) => /\.(?:ttl|n3|swrl)$/.test(name))
    .map((name) => ({ name, text: readFileSync(new URL(name, EXAMPLE), 'utf8') }))
    // The example has one ward. Here a role may be played on any.
    .map(({ name, text }) => ({
      name,
      text: text.replace(/User\.locationAddress (?:= "GeneralWard"|in \[.*?\])/g, 'User.locationAddress != "Away"'),
    }));
  const looksAfter = (nurse: number): string => times(11, (nth) => `:patient${patientOf(nurse, nth)}`).join();
  const people = [
    '@prefix : <urn:caac:hospital#> . @prefix ctx: <urn:caac:context#> .',
    ...times(PATIENTS, (index) => {
      const health = `ctx:healthStatus "${chance(0.9) ? 'Normal' : 'Critical'}"`;
      return `:patient${index} a :Patient ; ctx:locationAddress "${wardOf(index)}" ; ${health} ; ctx:consent "Given" .`;
    }),
    ...times(NURSES, (index) => {
      const duties = `ctx:shift :${chance(0.8) ? 'Day' : 'Night'}Shift ; ctx:looksAfter ${looksAfter(index)}`;
      return `:nurse${index} a :Nurse ; ctx:locationAddress "${wardOf(index)}" ; ${duties} .`;
    }),
    ...times(DOCTORS, (index) => {
      const place = `ctx:locationAddress "${wardOf(below(WARDS))}"`;
      return `:doctor${index} a :GP ; ${place} ; ctx:looksAfter ${looksAfter(index)} .`;
    }),
  ];
  return createPdp(await load([...example, { text: people.join('\n') }]), { now: () => NOW });
}

/** A request to read, by the staff member with this index about their nth patient. */
export function reading(resource: string, index: number, nth: number): AccessRequest {
  const [user, own] = resource === 'EMR' ? ['doctor', index % DOCTORS] : ['nurse', index % NURSES];
  return { user: `${user}${own}`, action: 'read', resource, owner: `patient${patientOf(own, nth)}` };
}
