import { type Command, InvalidArgumentError, Option } from 'commander';
import { DEFAULT_HTTP_LIMITS } from '../../server/limits.js';
import { DEFAULT_LIMITS, DEFAULT_STORE } from '../../service/options.js';
import { examples, filesArgument } from '../help.js';
import { addEngineOptions, collect, positiveNumber } from '../options.js';
import type { ServeOptions } from '../serve.js';

const KEYS_HELP = `
Keys are read from the environment, and sent as "Authorization: Bearer KEY":
  CAAC_API_KEY    may decide, search and watch
  CAAC_ADMIN_KEY  may do everything
If neither is set, both are generated and printed. SIGHUP reloads the files; SIGTERM drains and stops.`;

/** A longer timer would fire at once. */
const MAX_SECONDS = 2_000_000;

export function registerServe(program: Command): void {
  const { maxBody, maxBatch, maxWatches, heartbeat, queryTime, queryMemory } = DEFAULT_HTTP_LIMITS;
  const staleness = DEFAULT_LIMITS.maxStalenessMs / 1000;
  const command = program
    .command('serve')
    .description('decide over HTTP: AuthZEN, watches, live context, SPARQL and a console')
    .addArgument(filesArgument().argOptional())
    .option('--example', 'serve the hospital of the paper, in memory unless --store is given')
    .option('--host <address>', 'where to listen; any but loopback needs keys to be set', address, '127.0.0.1')
    .option('--port <number>', '0 picks a free one', port, 8080)
    .addOption(
      new Option('--store <path|url>', 'for context and the audit log: a SQLite file, postgres://... or :memory:')
        .default(DEFAULT_STORE)
        .env('CAAC_STORE'),
    )
    .option('--tls-cert <file>', 'serve HTTPS with this PEM certificate chain')
    .option('--tls-key <file>', "the certificate's PEM key")
    .option('--allow-host <name>', 'a name by which clients reach the server; may be repeated', collect)
    .option('--public-url <url>', 'the address that AuthZEN metadata gives, behind a proxy', baseUrl)
    .option('--max-body <bytes>', 'the largest request body', count, maxBody)
    .option('--max-batch <count>', 'the most evaluations in a batch, and results on a page', count, maxBatch)
    .option('--max-watches <count>', 'the most watches open at once', count, maxWatches)
    .option('--heartbeat <seconds>', 'the time between heartbeats on a watch', seconds, heartbeat)
    .option('--query-time <seconds>', 'how long a SPARQL query may take', seconds, queryTime)
    .option('--query-memory <megabytes>', 'how much heap SPARQL queries may use', count, queryMemory)
    .option('--max-staleness <seconds>', 'how long to go on deciding without the store', seconds, staleness);
  addEngineOptions(command, 'native, and eye for rules that need it')
    .addHelpText('after', KEYS_HELP)
    .addHelpText(
      'after',
      examples(
        'caac serve --example',
        'caac serve hospital/',
        'caac serve hospital/ --host 0.0.0.0 --allow-host pdp --store postgres://db/caac',
      ),
    )
    .action(async (files: string[], options: ServeOptions) => {
      const isInMemory = options.example && command.getOptionValueSource('store') === 'default';
      await (await import('../serve.js')).serve(files, isInMemory ? { ...options, store: ':memory:' } : options);
    });
}

function address(text: string): string {
  if (text.trim() === '') throw new InvalidArgumentError('It must be an address or a host name.');
  return text.replace(/^\[(.*)\]$/, '$1');
}

function port(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535) throw new InvalidArgumentError('It must be from 0 to 65535.');
  return Number(text);
}

function count(text: string): number {
  if (!Number.isSafeInteger(positiveNumber(text))) throw new InvalidArgumentError('It must be a whole number.');
  return Number(text);
}

function seconds(text: string): number {
  if (positiveNumber(text) > MAX_SECONDS) throw new InvalidArgumentError(`It must be at most ${MAX_SECONDS}.`);
  return Number(text);
}

function baseUrl(text: string): string {
  if (!/^https?:\/\/[^?#@]+$/i.test(text) || !URL.canParse(text)) {
    throw new InvalidArgumentError('It must be an http or https URL with no query, such as https://pdp.example.org.');
  }
  return new URL(text).href.replace(/\/$/, '');
}
