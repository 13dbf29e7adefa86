import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { packageFile } from '../../src/base/package-files.js';
import { caac } from '../support/command.js';
import { tempFolder } from '../support/temp-folder.js';

describe('caac remove', () => {
  test('prints the rest, lists what went, and leaves its input alone', () => {
    const text = '@prefix : <urn:x#> . :a :p 1 . :b :p 2 . :c :p 3 .';
    const cwd = tempFolder({ 'in.ttl': text });
    const { status, stdout, stderr } = caac(['remove', 'in.ttl', '--name', 'a', '--name', ':c'], { cwd });
    expect(status).toBe(0);
    expect(stdout.match(/:\w :p \d/g)).toEqual([':b :p 2']);
    expect(stderr).toBe('removed :a\nremoved :c\n2 of 3 statements dropped\n');
    expect(readFileSync(join(cwd, 'in.ttl'), 'utf8')).toBe(text);
  });

  test('prints nothing when it refuses, and says where and why', () => {
    const { status, stdout, stderr } = caac([
      'remove',
      packageFile('ontology/hospital'),
      '--name',
      'MentalHealthNotes',
    ]);
    expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
    expect(stderr).toMatch(/permissions\.ttl:\d+: error: cannot remove `:MentalHealthNotes`: policy `:privateRecords`/);
  });

  test('needs a name', () => {
    const { status, stderr } = caac(['remove', 'in.ttl']);
    expect(status).toBe(2);
    expect(stderr).toContain('--name');
  });
});
