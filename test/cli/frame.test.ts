import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { describe, expect, it } from 'vitest';
import { COMMAND, caac } from '../support/command.js';
import { EX, PREAMBLE } from '../support/knowledge.js';
import { tempFolder } from '../support/temp-folder.js';

const LARGE = PREAMBLE + Array.from({ length: 20_000 }, (_, index) => `:a :p ${index} .`).join('\n');
const inFolder = (files) => ({ cwd: tempFolder(files) });

describe('caac', () => {
  it('prints its version, and help with examples', () => {
    expect(caac(['--version'])).toMatchObject({ status: 0, stdout: expect.stringMatching(/^\d+\.\d+\.\d+\n$/) });
    expect(caac(['convert', '--help'])).toMatchObject({ status: 0, stdout: expect.stringContaining('Examples:') });
  });

  it.each([[[]], [['convrt']], [['convert', 'a.ttl', '--format', 'pdf']], [['query', 'a.ttl']]])(
    'exits 2 for %j',
    (args) => {
      expect(caac(args)).toMatchObject({ status: 2, stdout: '', stderr: expect.not.stringContaining('    at ') });
    },
  );

  it('reports every fault with its place', () => {
    expect(caac(['convert', 'a.ttl', 'b.ttl'], inFolder({ 'a.ttl': '\n\x1b[2J' }))).toEqual({
      status: 2,
      stdout: '',
      stderr: 'a.ttl:2: error: unexpected `\\u001b[2J`\nb.ttl: error: there is no such file or folder\n',
    });
  });

  it('writes all of a large result', () => {
    const { stdout } = caac(['convert', '-', '--format', 'ntriples'], { input: LARGE });
    expect(stdout.trimEnd().split('\n')).toHaveLength(20_000);
  });

  it('is quiet when its reader leaves early', async () => {
    const child = spawn(
      process.execPath,
      [COMMAND, 'convert', 'a.ttl', '--format', 'ntriples'],
      inFolder({ 'a.ttl': LARGE }),
    );
    child.stdout.once('data', () => child.stdout.destroy());
    const [errors, [status]] = await Promise.all([child.stderr.toArray(), once(child, 'close')]);
    expect({ errors, status }).toEqual({ errors: [], status: 0 });
  });
});

describe('convert', () => {
  it('resolves against --base, and warns on standard error', () => {
    const options = inFolder({ 'a.ttl': Buffer.from('<a> <p> "é" .', 'latin1') });
    expect(caac(['convert', 'a.ttl', '--base', EX, '--format', 'ntriples'], options)).toEqual({
      status: 0,
      stdout: `<${EX}a> <${EX}p> "é" .\n`,
      stderr: expect.stringContaining('a.ttl:1: warning: '),
    });
  });

  it('refuses to lose rules', () => {
    const result = caac(['convert', '-'], { input: `${PREAMBLE} { ?x :p 1 } => { ?x :q 1 } .` });
    expect(result).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining('N3 rules') });
  });
});

describe('query', () => {
  const files = { 'a.ttl': `${PREAMBLE} :mary :ward :W3 .`, 'bad.rq': 'SELECT *\n{ ?s }' };

  it('prints a table, or Turtle for a graph', () => {
    expect(caac(['query', 'a.ttl', '-q', 'SELECT ?s { ?s :ward :W3 }'], inFolder(files)).stdout).toBe(
      's\n-----\n:mary\n',
    );
    const graph = caac(['query', 'a.ttl', '-q', 'CONSTRUCT WHERE { ?s :ward ?o }'], inFolder(files));
    expect(graph.stdout).toBe(`@prefix : <${EX}> .\n\n:mary :ward :W3 .\n`);
  });

  it('names the file of a faulty query', () => {
    const result = caac(['query', 'a.ttl', '-f', 'bad.rq'], inFolder(files));
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining('bad.rq:2: error: unexpected `}`') });
  });
});
