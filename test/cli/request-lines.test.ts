import { expect, test } from 'vitest';
import { ignoredIn, readRequestLines } from '../../src/cli/request-lines.js';
import { Decider } from '../../src/pdp/decider.js';
import { loadTurtle } from '../support/knowledge.js';
import { CAST, policy, READ_DOC } from '../support/policies.js';

const decider = new Decider(
  await loadTurtle(`${CAST} :account rdfs:range xsd:integer . :note a owl:DatatypeProperty .
  ${policy('holder', { when: 'User.account = 9007199254740993' })}`),
);
const read = (text, at = undefined) => readRequestLines(text, 'in.jsonl', at);
const line = (fields) => JSON.stringify({ ...READ_DOC, ...fields });

test('a long integer keeps its digits, and digits in text stay text', () => {
  const note = 'a "1": 9007199254740993';
  const asking = (digits) => read(line({ context: { User: { note, account: 0 } } }).replace(':0', `:${digits}`))[0];
  expect(decider.decide(asking('9007199254740993').request).granted).toBe(true);
  expect(decider.decide(asking('9007199254740992').request).reason).toBe('no-grant');
  expect(asking('9007199254740993').request.context.User.note).toBe(note);
});

test('a request without a time takes that of the command, and a zone needs no colon', () => {
  const lines = read([line({ at: null }), line({ at: '2027-01-04T10:00:00+0130' })].join('\n'), '2027-01-01T00:00Z');
  expect(lines.map(({ request }) => decider.explain(request).request.at)).toEqual([
    '2027-01-01T00:00:00.000Z',
    '2027-01-04T08:30:00.000Z',
  ]);
});

test('a misspelt field or attribute is reported once, at its first line', () => {
  const context = { User: { acount: 1 } };
  const lines = [{}, { contxt: {} }, { user: 'nobody', context }, { context }, { context, contxt: {} }].map(line);
  expect(ignoredIn(read(lines.join('\n')), 'in.jsonl', decider)).toEqual([
    { file: 'in.jsonl', line: 2, message: 'the field `contxt` was ignored', hint: 'did you mean `context`?' },
    { file: 'in.jsonl', line: 4, message: 'the context `User.acount` was ignored' },
  ]);
});

test.each([`[${line({})}]`, JSON.stringify(READ_DOC, null, 2)])('one JSON document is refused whole: %j', (text) => {
  expect(() => read(text)).toThrow('not a request on each line');
});
