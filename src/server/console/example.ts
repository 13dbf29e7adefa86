import { packageFile } from '../../base/package-files.js';
import type { Scene, Supposition } from './api.js';

/** The hospital, with the requests and the guest researcher that the paper's queries ask about. */
export const EXAMPLE_FILES: readonly string[] = ['ontology/hospital', 'ontology/evaluation'].map(packageFile);

const fact = (person: string, attribute: string, value: string): Supposition => ({
  subject: `urn:caac:hospital#${person}`,
  property: `urn:caac:context#${attribute}`,
  values: [value],
});

const request = { user: 'Jane', action: 'write', resource: 'EMR', owner: 'Bob' };

const step = (label: string, location: string, status: string): Scene['steps'][number] => ({
  label,
  question: { request, suppose: [fact('Jane', 'locationAddress', location), fact('Bob', 'healthStatus', status)] },
});

export const FIRST_SCENE: Scene = {
  title: 'An emergency',
  introduction: 'Jane is a GP, but not Bob’s. When may she write in his emergency records?',
  steps: [
    { label: 'As things stand', question: { request, suppose: [] } },
    step('Jane enters the emergency room', 'EmergencyRoom', 'Normal'),
    step('Bob turns critical', 'EmergencyRoom', 'Critical'),
    step('Jane leaves the room', 'ConsultingRoom', 'Critical'),
  ],
};
