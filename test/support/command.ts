import { spawnSync } from 'node:child_process';
import { packageFile } from '../../src/base/package-files.js';

/** The built command: `npm test` compiles it first. */
export const COMMAND = packageFile('dist/cli/main.js');

export function caac(args: string[], options: { cwd?: string; input?: string } = {}) {
  const { status, stdout, stderr, error } = spawnSync(process.execPath, [COMMAND, ...args], {
    ...options,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    timeout: 170_000,
  });
  if (error) throw error;
  return { status, stdout, stderr };
}
