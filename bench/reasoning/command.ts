import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { packageFile } from '../../dist/base/package-files.js';
import type { Result } from '../benchmark.js';

export const CAAC = packageFile('dist/cli/main.js');

const REPORT_MEMORY = `data:text/javascript,import { writeSync } from 'node:fs';
  process.on('exit', () => writeSync(3, String(process.resourceUsage().maxRSS)));`;

/** Runs Node to its end, discarding its output. Settings that slow every start, or raise the heap, are left out. */
export function runNode(...args: string[]): string {
  const env = { ...process.env, NODE_OPTIONS: undefined, NODE_EXTRA_CA_CERTS: undefined };
  const { status, output } = spawnSync(process.execPath, args, { env, stdio: ['ignore', 'ignore', 'pipe', 'pipe'] });
  if (status !== 0) throw new Error(`\`node ${args.join(' ')}\` failed: ${output[2]}`);
  return String(output[3]);
}

/** The time in milliseconds, and the peak memory in megabytes, of `caac reason`. */
export function measureReason(...args: string[]): { time: number; memory: number } {
  const start = performance.now();
  const kilobytes = Number(runNode('--import', REPORT_MEMORY, CAAC, 'reason', ...args));
  return { time: performance.now() - start, memory: (kilobytes * 1024) / 1e6 };
}

export async function* inTempFolder(measure: (folder: string) => AsyncIterable<Result>): AsyncIterable<Result> {
  const folder = mkdtempSync(join(tmpdir(), 'caac-bench-'));
  try {
    yield* measure(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
