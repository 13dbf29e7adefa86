import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { COMMAND } from './command.js';

export const ADMIN_KEY = 'the-admin-key-of-tests-and-benchmarks';
export const API_KEY = 'the-api-key-of-tests-and-benchmarks';

export interface ServeProcess {
  readonly url: string;
  signal(name: NodeJS.Signals): void;
  /** Sends the signal, and gives the exit status, if there is one. */
  stop(name: NodeJS.Signals): Promise<number | null>;
  /** What it has written to standard error. */
  log(): string;
}

/** `caac serve` in a process of its own, on a free port of loopback. `wrapper` is a command that execs the rest. */
export async function spawnServe(args: readonly string[], wrapper: readonly string[] = []): Promise<ServeProcess> {
  const [program = '', ...rest] = [...wrapper, process.execPath, COMMAND, 'serve', '--port', '0', ...args];
  const env = { ...process.env, CAAC_ADMIN_KEY: ADMIN_KEY, CAAC_API_KEY: API_KEY };
  const child = spawn(program, rest, { env, stdio: ['ignore', 'pipe', 'pipe'] });
  const closed = once(child, 'close');
  let log = '';
  child.stderr.on('data', (text) => {
    log += text;
  });
  const url = await new Promise<string>((resolve, reject) => {
    child.stdout.on('data', (text) => {
      const found = /http:\S+/.exec(String(text));
      if (found) resolve(found[0]);
    });
    closed.then(() => reject(new Error(`caac serve ended: ${log}`)), reject);
  });
  return {
    url,
    signal: (name) => void child.kill(name),
    async stop(name) {
      child.kill(name);
      return (await closed)[0];
    },
    log: () => log,
  };
}
