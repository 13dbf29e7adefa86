import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished, test } from 'vitest';
import { packageFile } from '../../src/base/package-files.js';

test("the records application cuts off Jane's monitor when she leaves the emergency room", async () => {
  const app = spawn(process.execPath, [packageFile('examples/records.js'), '0'], { stdio: ['ignore', 'pipe', 2] });
  onTestFinished(() => void app.kill());
  const [url] = /http:\S+/.exec(String(await once(app.stdout, 'data')));
  const read = (path, headers = { 'x-user': 'Jane' }) => fetch(`${url}/patients/Bob/${path}`, { headers });
  const update = async (changes) => {
    const headers = { 'content-type': 'application/json' };
    return (await fetch(`${url}/context`, { method: 'PATCH', headers, body: JSON.stringify(changes) })).status;
  };

  expect((await read('EMR')).status).toBe(403);
  expect(await update({ Bob: { healthStatus: 'Critical' }, Jane: { locationAddress: 'EmergencyRoom' } })).toBe(204);
  expect(await (await read('EMR')).json()).toMatchObject({ grantedBy: 'urn:caac:hospital#emergencyAccess' });
  expect((await read('EMR', {})).status).toBe(403);
  expect(await update({ Jane: { 'caac:plays': 'EmergencyDoctor' } })).toBe(400);

  const monitor = await read('EMR/monitor');
  const isCutOff = expect(monitor.text()).rejects.toThrow('terminated');
  expect(monitor.status).toBe(200);
  await update({ Jane: { locationAddress: 'ConsultingRoom' } });
  await isCutOff;
});
