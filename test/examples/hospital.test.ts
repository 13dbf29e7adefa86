import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { packageFile } from '../../src/base/package-files.js';

test('npm start plays both scenes, with reasons, and runs both queries', () => {
  const output = execFileSync(process.execPath, [packageFile('examples/hospital.js')], { encoding: 'utf8' });
  expect(output.match(/GRANTED|DENIED/g)).toEqual(['GRANTED', 'DENIED', 'DENIED', 'GRANTED', 'DENIED', 'DENIED']);
  expect(output).toContain('by policy emergencyAccess');
  expect(output).toContain('role RegisteredNurse needs User.requestTime = "DutyTime"');
  expect(output).toMatch(/Before: no rows\n.*After adding.*\n +Tom, GR, Read, Granted\n/);
  expect(output).toMatch(/Before:\n +Mary00X, RN00X, Read, Granted\n.*After removing RegisteredNurse: no rows/s);
});
