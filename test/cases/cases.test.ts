import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { packageFile } from '../../src/base/package-files.js';
import { toJUnit } from '../../src/cases/junit.js';
import { readCases } from '../../src/cases/read.js';
import { runCases } from '../../src/cases/run.js';
import { load } from '../../src/index.js';
import { EX, loadTurtle } from '../support/knowledge.js';
import { CAST, policy } from '../support/policies.js';
import { tempFolder } from '../support/temp-folder.js';

const REQUEST = 'request: { user: ann, action: read, resource: doc }';
const kb = await loadTurtle(`${CAST} :guest a caac:Role . :code rdfs:range xsd:string . :level a owl:DatatypeProperty .
  ${policy('agents', { when: 'User.code = "007"' })} ${policy('seniors', { when: 'User.level > 2' })}`);

const run = async (text) => runCases(kb, readCases(text, 'cases.yaml'));
const oneCase = (...lines) => ['cases:', '  - name: one', ...lines.map((line) => `    ${line}`)].join('\n');
const failuresOf = ({ results }) =>
  results.flatMap(({ failures }) => failures.map(({ line, message }) => `${line}: ${message}`));

test('the hospital passes its cases, which exercise every policy', async () => {
  const text = readFileSync(packageFile('ontology/hospital/cases.yaml'), 'utf8');
  const report = await runCases(await load([packageFile('ontology/hospital')]), readCases(text, 'cases.yaml'));
  expect(failuresOf(report)).toEqual([]);
  expect(report).toMatchObject({ results: { length: 13 }, unexercised: [] });
});

test.each([
  ['', 1, 'the file has no cases', 'list them under `cases:` or `scenarios:`'],
  ['cases: []', 1, 'the file has no cases'],
  [oneCase(REQUEST, 'expect: denied', 'polcy: agents'), 5, 'unknown key `polcy` in a case', 'did you mean `policy`?'],
  ['cases:\n\t- name: one\n\t  expect: denied', 2, 'tabs are not allowed as indentation'],
  [
    oneCase(REQUEST, 'expect:\u00a0denied'),
    4,
    'implicit map keys need to be followed by map values',
    'line 4 has a no-break space where YAML needs a plain one',
  ],
  [oneCase(REQUEST), 2, '`expect` is missing'],
  [oneCase(REQUEST, 'expect: false'), 4, 'cannot expect `false`'],
  [oneCase(REQUEST, 'expect:'), 4, '`expect` must be text'],
  [oneCase(REQUEST, 'expect: denied', 'expect: granted'), 5, 'map keys must be unique'],
  [oneCase('request: { user: ann, action: read }', 'expect: denied'), 3, '`request` lacks `resource`'],
  [oneCase(REQUEST, 'context: { Usr: { level: 1 } }', 'expect: denied'), 4, 'unknown key `Usr` in `context`'],
  [oneCase(REQUEST, 'context: { User: { level:1 } }', 'expect: denied'), 4, '`level:1` has no value'],
  [oneCase(REQUEST, 'at: 2027-01-04 10:00', 'expect: denied'), 4, expect.stringContaining('is not a time with a zone')],
  [oneCase(REQUEST, 'expect: denied', 'policy: agent'), 5, 'unknown CARPA policy `agent`', 'did you mean `agents`?'],
  [`${oneCase(REQUEST, 'expect: denied')}\n---\ncases: []`, 5, 'a second YAML document starts here'],
  [
    'scenarios:\n  - name: s\n    steps:\n      - update: { ann: { level: 1 } }',
    4,
    'a scenario must end with a step that has `expect`',
  ],
])('refuses %j', async (text, line, message, hint) => {
  await expect(run(text)).rejects.toMatchObject({
    problems: [{ file: 'cases.yaml', line, message, ...(hint && { hint }) }],
  });
});

test.each([
  [[REQUEST, 'expect: granted'], 'expected granted, but it was denied (no-grant): no policy grants it'],
  [[REQUEST, 'context: { User: { levle: 1 } }', 'expect: denied'], 'the context `User.levle` has no effect'],
  [[REQUEST, 'expect: denied', 'role: guest'], 'expected the user to play `guest`'],
  [[REQUEST, 'expect: denied', 'reason: denied-by-policy'], 'expected the reason `denied-by-policy`, not `no-grant`'],
  [
    [REQUEST, 'context: { User: { level: 3 } }', 'expect: granted', 'policy: agents'],
    'expected `agents` to decide, but it was granted by :seniors',
  ],
  [
    [REQUEST.replace('ann', 'anne'), 'expect: denied'],
    'the request never reached the policies; if that is the point, add `reason: unknown-name`',
  ],
])('fails %j', async (lines, message) => {
  expect(failuresOf(await run(oneCase(...lines)))).toEqual([`2: ${message}`]);
});

test('values keep their digits, anchors merge, and unexercised policies are listed', async () => {
  const report = await run(`cases:
  - &first { name: code, ${REQUEST}, context: { User: { code: 007 } }, expect: granted }
  - { <<: *first, name: text, context: { User: { level: "3" } }, expect: denied }`);
  expect(failuresOf(report)).toEqual([]);
  expect(report.unexercised).toEqual([`${EX}seniors`]);
});

test('each scenario starts from the files, and its clock expires values', async () => {
  const report = await run(`at: 2027-01-04T10:00:00Z
scenarios:
  - name: promoted
    ${REQUEST}
    steps:
      - { update: { ann: { level: { value: 3, ttlMs: 60000 } } }, expect: granted }
      - { at: 2027-01-04T10:01:00Z, expect: denied }
      - { update: { ann: { level: 3 } }, expect: granted }
  - name: afresh
    ${REQUEST}
    steps:
      - expect: denied
      - update: { ann: { levle: 3 } }
      - expect: granted`);
  expect(failuresOf(report)).toEqual(['13: step 2: the update was refused']);
});

test('JUnit XML keeps names as text', async () => {
  const { results } = await run(`cases: [{ name: "<a> & \\"b\\" \\0", ${REQUEST}, expect: granted }]`);
  const xml = toJUnit(results);
  expect(xml).toContain('<testsuite name="cases.yaml" tests="1" failures="1" errors="0">');
  expect(xml).toContain('<testcase name="&#60;a&#62; &#38; &#34;b&#34; \\u0000"');
  expect(xml).toMatch(/<failure message="expected granted.*User\.level &#62; 2.*<\/failure>/s);
});

test('a cases file in a policy folder is not loaded, whatever it quotes', async () => {
  const folder = tempFolder({
    'a.ttl': '<urn:a> <urn:b> <urn:c> .',
    'cases.yml': '# one per caac:CARPAPolicy\ncases: []',
  });
  expect(await load([folder])).toMatchObject({ quads: { length: 1 }, warnings: [] });
});
