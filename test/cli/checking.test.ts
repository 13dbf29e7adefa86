import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { caac } from '../support/command.js';
import { EX, PREAMBLE } from '../support/knowledge.js';
import { CAST, policy } from '../support/policies.js';
import { tempFolder } from '../support/temp-folder.js';

const FILES = {
  'policy.ttl': `${PREAMBLE} ${CAST} :ann caac:userIdentity "=1+1" . :level a owl:DatatypeProperty .
    ${policy('open')} ${policy('closed', { effect: 'Denied', when: 'User.level = 1' })}`,
  'cases.yaml': 'cases: [{ name: one, request: { user: ann, action: read, resource: doc }, expect: granted }]',
};
const run = (command, flags, cwd = tempFolder(FILES)) => caac([command, 'policy.ttl', ...flags.split(' ')], { cwd });

test('check --strict fails on a warning, which --json prints with its witness', () => {
  const { status, stdout } = run('check', '--strict --json');
  const witness = { user: 'ann', action: 'Read', resource: 'doc', context: { User: { level: 1 } } };
  const finding = { kind: 'conflict', severity: 'warning', policies: [`${EX}open`, `${EX}closed`], witness };
  expect([status, JSON.parse(stdout)]).toEqual([1, { findings: [expect.objectContaining(finding)] }]);
});

test('a failing case exits 1, and is in the JUnit report', () => {
  const folder = tempFolder(FILES);
  expect(run('test', '--cases cases.yaml --junit out/report.xml', folder).status).toBe(1);
  expect(readFileSync(join(folder, 'out/report.xml'), 'utf8')).toContain('tests="1" failures="1"');
});

test('who takes context, and its CSV keeps a formula as text', () => {
  const { stdout } = run('who', '--action read --resource doc --set User.level=2 --format csv');
  expect(stdout).toBe(`user,name,policy\r\n${EX}ann,'=1+1,${EX}open\r\n`);
});
