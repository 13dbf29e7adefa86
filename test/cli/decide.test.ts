import { expect, test } from 'vitest';
import { caac } from '../support/command.js';
import { PREAMBLE } from '../support/knowledge.js';
import { CAST, policy } from '../support/policies.js';
import { tempFolder } from '../support/temp-folder.js';

const POLICY = `${PREAMBLE} ${CAST} :code rdfs:range xsd:string . :age a owl:DatatypeProperty .
  # [adult]
  { ?p :age ?n . ?n math:greaterThan 17 } => { ?p :adult true } .
  ${policy('open', { when: 'User.adult = true and User.code = "12"' })}`;
const ASK = ['--user', 'ann', '--action', 'read', '--resource', 'doc'];

const decide = (args, { text = POLICY, input = undefined } = {}) =>
  caac(['decide', 'policy.ttl', ...args], { cwd: tempFolder({ 'policy.ttl': text }), input });

test('a grant exits 0, and typed-in values take the kind that fits', () => {
  expect(decide([...ASK, '--set', 'User.age=30', '--set', 'User.code=12'])).toEqual({
    status: 0,
    stdout: 'granted by :open\n',
    stderr: '',
  });
});

test('a denial exits 1, and its explanation shows values, rules, and what was missing or ignored', () => {
  const at = ['--at', '2027-01-04T10:00+01:00'];
  const { status, stdout, stderr } = decide([
    ...ASK,
    ...at,
    '--set',
    'User.age=30',
    '--set',
    'User.cod=12',
    '--explain',
  ]);
  expect(status).toBe(1);
  expect(stdout).toBe(`denied (no-grant): no policy grants it
├─ request: :ann asks for caac:Read on :doc at 2027-01-04T09:00:00.000Z
├─ roles
│  └─ ✓ :staff: played
│     └─ ✓ outright
│        └─ :ann caac:plays :staff
├─ policies
│  └─ ✗ :open (Granted): does not apply
│     ├─ ✓ role :staff
│     ├─ ✓ User.adult = true  (User.adult is true)
│     │  └─ :ann :adult true  (by rule adult)
│     │     └─ :ann :age 30  (from the request)
│     └─ ? User.code = "12"  (User.code is missing)
└─ ignored context: User.cod
`);
  expect(stderr).toContain('`User.cod` was ignored');
});

test('an unknown name is a denial with a suggestion', () => {
  const { status, stdout, stderr } = decide([...ASK.with(1, 'anne'), '--json']);
  expect([status, JSON.parse(stdout).reason, stderr]).toEqual([1, 'unknown-name', 'hint: did you mean `ann`?\n']);
});

test('each line of requests gets its answer, in order, even after a bad one', () => {
  const request = { user: 'ann', action: 'read', resource: 'doc' };
  const lines = [{ ...request, context: { User: { age: 30, code: 12 } } }, request].map((each) => JSON.stringify(each));
  const run = (input) => decide(['--requests', '-', '--engine', 'native'], { input });
  const good = run(`\uFEFF${lines.join('\r\n\r\n')}`);
  const bad = run(['{oops', ...lines].join('\n'));
  const reasons = ({ stdout }) =>
    stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line).reason);
  expect([good.status, reasons(good)]).toEqual([0, ['granted', 'no-grant']]);
  expect([bad.status, reasons(bad)]).toEqual([2, ['invalid-request', 'granted', 'no-grant']]);
  expect(bad.stderr).toContain('<stdin>:1: error: not JSON');
});

test.each([
  [ASK.slice(0, 4), POLICY, 2, 'the request lacks `--resource`'],
  [[...ASK, '--set', 'Usr.age=3'], POLICY, 2, 'did you mean `User`?'],
  [[...ASK, '--at', 'noon'], POLICY, 2, 'is not a time with a zone'],
  [ASK, POLICY.replace('User.adult', 'User.adlut'), 2, 'did you mean `adult`?'],
  [ASK, `${POLICY} :ann :code 5 .`, 1, 'inconsistent by rule `dt-not-type`'],
])('bad input is named, without a stack trace: %j', (args, text, expected, message) => {
  const { status, stderr } = decide(args, { text });
  expect([status, stderr]).toEqual([expected, expect.stringContaining(message)]);
  expect(stderr).not.toContain('    at ');
});
