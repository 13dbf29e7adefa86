import { type EngineOptions, engineLimits } from '../base/engine-options.js';
import { InputError } from '../base/problem.js';
import { isLoopback } from '../server/access/hosts.js';
import { generateKeys, KEY_VARIABLES, type Keys, keysFrom } from '../server/access/keys.js';
import { Ticket } from '../server/access/ticket.js';
import { readTls } from '../server/access/tls.js';
import { EXAMPLE_FILES, FIRST_SCENE } from '../server/console/example.js';
import type { HttpLimits } from '../server/limits.js';
import { startServer } from '../server/server.js';
import { openService } from '../service/open.js';
import type { Log } from '../service/options.js';
import { loadFiles } from './input.js';
import { counted, note, print, report } from './output.js';

export interface ServeOptions extends EngineOptions, HttpLimits {
  readonly example?: boolean;
  readonly host: string;
  readonly port: number;
  readonly store: string;
  readonly tlsCert?: string;
  readonly tlsKey?: string;
  readonly allowHost?: readonly string[];
  readonly publicUrl?: string;
  readonly maxStaleness: number;
}

const log: Log = (level, message) => note(`${new Date().toISOString()} ${level}: ${message}`);

/** Runs the server until a signal stops it. */
export async function serve(named: readonly string[], options: ServeOptions): Promise<void> {
  const files = options.example ? [...EXAMPLE_FILES, ...named] : named;
  const { host, store, engine } = options;
  const givenKeys = keysFrom(process.env);
  checkSettings(files, host, givenKeys);
  const keys = givenKeys ?? generateKeys();
  const ticket = ticketFor(givenKeys, options);
  const scene = options.example ? FIRST_SCENE : undefined;
  const tls = await readTls(options.tlsCert, options.tlsKey);

  // A log that cannot be written, as on a full disk, must not end the process and its unwritten audit records.
  process.stderr.removeAllListeners('error').on('error', () => undefined);
  // Until there is a service to reload, the signal would end the process. A change to the files is noticed anyway.
  process.on('SIGHUP', () => undefined);

  const reasoning = { engine, ...engineLimits(options) };
  const service = await openService({
    ...reasoning,
    load: () => loadFiles(files),
    watchPaths: files,
    store,
    maxStalenessMs: options.maxStaleness * 1000,
    log,
  });
  report('warning', service.pdp.warnings);
  // The default store is relative, and a start from another folder would otherwise drop every change unnoticed.
  const { contextVersion, policyHash } = service.health();
  log('info', `the policy set is ${policyHash}, and the store holds ${counted(contextVersion, 'update')}`);
  if (engine === 'eye') log('warning', 'on EYE each decision takes about a second, and they are made one at a time');
  const server = await startServer(service, {
    ...options,
    allowedHosts: options.allowHost,
    keys,
    tls,
    reasoning,
    log,
    ticket,
    scene,
  });

  process.on('SIGHUP', () => void service.reload());
  // The handlers stay: npm and a terminal may each pass on the same signal, and a second must not cut the flush short.
  const stopped = new Promise((resolve) => process.on('SIGTERM', resolve).on('SIGINT', resolve));
  if (givenKeys) warnOfMissing(givenKeys);
  else printKeys(keys);
  if (!tls && !isLoopback(host))
    log('warning', 'without `--tls-cert`, keys and context cross the network in the clear');
  const link = `${options.publicUrl ?? server.url}/${ticket ? `#ticket=${ticket.text}` : ''}`;
  print(`caac is listening on ${server.url}${keys.admin ? `\nOpen the console at ${link}` : ''}`);

  log('info', `stopping on ${await stopped}`);
  await server.close();
}

function checkSettings(files: readonly string[], host: string, keys: Keys | undefined): void {
  if (files.length === 0) {
    throw new InputError({ message: 'there is nothing to serve', hint: 'name files or folders, or try `--example`' });
  }
  if (files.includes('-')) {
    throw new InputError({ message: 'a server cannot reload standard input', hint: 'name files or folders' });
  }
  if (!keys && !isLoopback(host)) {
    throw new InputError({
      message: `\`${host}\` is not a loopback address, and no keys are set`,
      hint: `set ${KEY_VARIABLES.api} and ${KEY_VARIABLES.admin}, each to the output of \`openssl rand -hex 32\``,
    });
  }
}

/** The link may end up in a log. Beside keys that were set, it signs in only where its reader must be on this machine. */
function ticketFor(givenKeys: Keys | undefined, { host, publicUrl, allowHost }: ServeOptions): Ticket | undefined {
  if (!givenKeys) return new Ticket('lasting');
  return givenKeys.admin && isLoopback(host) && !publicUrl && !allowHost ? new Ticket('once') : undefined;
}

function printKeys({ api, admin }: Keys): void {
  note('No keys are set, so these were generated. They last until the server stops.');
  print(`${KEY_VARIABLES.api}=${api}\n${KEY_VARIABLES.admin}=${admin}`);
}

function warnOfMissing({ api, admin }: Keys): void {
  if (!api) log('warning', `${KEY_VARIABLES.api} is not set, so only the admin key works`);
  if (!admin) log('warning', `${KEY_VARIABLES.admin} is not set, so nothing can change or read the context here`);
}
