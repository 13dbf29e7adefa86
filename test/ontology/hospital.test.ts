import { describe, expect, test } from 'vitest';
import { packageFile } from '../../src/base/package-files.js';
import { createPdp, load } from '../../src/index.js';

const MONDAY = '2027-01-04T10:00:00Z';
const SATURDAY = '2027-01-09T10:00:00Z';
const at = (locationAddress) => ({ locationAddress });
const critical = { healthStatus: 'Critical' };

// The requests of the two scenes are in ontology/evaluation/scenes.ttl. These are the cases around them.
const CASES = [
  ['Jane write EMR Bob', {}, false],
  ['Jane write EMR Bob', { context: { User: at('EmergencyRoom'), Owner: critical } }, true],
  ['Mary write EMR Bob', { context: { User: at('EmergencyRoom'), Owner: critical } }, false],
  ['John read EMR Bob', { context: { User: at('EmergencyRoom') } }, true],
  ['John read EMR Bob', { context: { User: at('Home') } }, false],
  ['John read EMR Alice', {}, false],
  ['Mary write DMR Bob', { context: { User: at('GeneralWard') } }, true],
  ['Mary write DMR Bob', { context: { Owner: critical } }, false],
  ['Mary write DMR Bob', { context: { Owner: at('EmergencyRoom') } }, false],
  ['Mary write DMR Bob', { at: SATURDAY }, false],
  ['Mary write DMR Bob', { at: '2027-07-05T06:30:00Z' }, true],
  ['Mary write DMR Bob', { at: '2027-01-04T06:30:00Z' }, false],
  ['Mary write VitalSigns Bob', {}, true],
  ['Mary read MedicalRecords Bob', {}, false],
  ['Nina write DMR Alice', { at: '2027-01-09T03:00:00Z' }, true],
  ['Nina write DMR Alice', { at: '2027-01-04T03:00:00Z' }, false],
  ['Mary read MentalHealthNotes Bob', {}, true],
  ['Mary read MentalHealthNotes Alice', {}, false],
  ['Mary read PMR Alice', {}, false],
  ['Mary read ContactDetails Alice', {}, true],
  ['Mary write PMR Bob', {}, false],
];

const requests = CASES.map(([words, rest]) => {
  const [user, action, resource, owner] = words.split(' ');
  return { user, action, resource, owner, at: MONDAY, ...rest };
});

describe('the hospital', () => {
  test.each(['ontology/hospital', 'ontology'])('decides as the policies say, loaded from %s', async (path) => {
    const pdp = await createPdp(await load(packageFile(path)));
    const decisions = pdp.decideAll(requests);
    expect(CASES.map(([words, rest], index) => [words, rest, decisions[index].granted])).toEqual(CASES);
  });

  test('opens past history to a nurse only while a GP is with her', async () => {
    const request = { user: 'Mary', action: 'read', resource: 'PMH', owner: 'Bob', at: MONDAY };
    const visit = {
      text: '@prefix : <urn:caac:hospital#> . :Visitor a :GP ; <urn:caac:context#locationAddress> "GeneralWard" .',
    };
    const decide = async (...more) =>
      (await createPdp(await load([packageFile('ontology/hospital'), ...more]))).decide(request);
    expect((await decide()).granted).toBe(false);
    expect((await decide(visit)).granted).toBe(true);
  });

  test('states none of the derived context', async () => {
    const { quads } = await load(packageFile('ontology/hospital'));
    const derived = /#(AssignedNurse|TreatingDoctor|Colocated|requestTime|gpPresent)$/;
    expect(quads.filter(({ predicate }) => derived.test(predicate.value))).toEqual([]);
  });
});
