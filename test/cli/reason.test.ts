import { expect, test } from 'vitest';
import { packageFile } from '../../src/base/package-files.js';
import { caac } from '../support/command.js';
import { PREAMBLE } from '../support/knowledge.js';

const run = (args, text) => caac(args, { input: PREAMBLE + text });

test('reason prints what is new, and query sees it', () => {
  const text = ':Nurse rdfs:subClassOf :Staff . :mary a :Nurse .';
  expect(run(['reason', '-'], text).stdout).toBe('@prefix : <http://example.org/> .\n\n:mary a :Staff .\n');
  expect(run(['query', '-', '-q', 'ASK { :mary a :Staff }'], text).stdout).toBe('true\n');
});

test('an inconsistency exits 1 with the facts that clash', () => {
  const { status, stderr } = run(['reason', '-'], ':A owl:disjointWith :B . :x a :A, :B .');
  expect([status, stderr]).toEqual([
    1,
    'error: inconsistent by rule `cax-dw`: `:A owl:disjointWith :B`, `:x a :A`, `:x a :B`\n',
  ]);
});

test('the whole closure of a policy set loads again', () => {
  const at = ['--at', '2027-01-04T10:00:00Z'];
  const input = caac(['reason', packageFile('ontology/hospital'), '--all', ...at]).stdout;
  const request = ['--user', 'Mary', '--action', 'write', '--resource', 'DMR', '--owner', 'Bob', '--engine', 'native'];
  expect(caac(['decide', '-', ...request, ...at], { input })).toMatchObject({ status: 0, stderr: '' });
});

test('--explain traces an inconsistency to stated facts, and exits 1 for a fact that does not follow', () => {
  const text = ':A owl:disjointWith :B . :p rdfs:domain :A . :x a :B ; :p :y .';
  expect(run(['reason', '-', '--explain'], text).stdout).toContain('│  └─ :x :p :y  [stated, <stdin>:1]');
  expect(run(['reason', '-', '--explain', 'y a A'], ':x a :A ; :p :y .')).toMatchObject({
    status: 1,
    stdout: '`y a A` does not follow\n',
  });
});
