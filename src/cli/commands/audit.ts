import { type Command, Option } from 'commander';
import { AUDIT_KINDS, OUTCOMES } from '../../service/audit/record.js';
import { DEFAULT_STORE } from '../../service/options.js';
import type { AuditFlags } from '../audit-listing.js';
import { examples } from '../help.js';
import { positiveNumber } from '../options.js';

export function registerAudit(program: Command): void {
  program
    .command('audit')
    .description("search a server's audit log, newest first")
    .addOption(new Option('--store <path|url>', "the server's store").default(DEFAULT_STORE).env('CAAC_STORE'))
    .option('--user <name>', 'who asked')
    .option('--action <name>', 'the operation, such as read')
    .option('--resource <name>', 'what was asked for')
    .option('--owner <name>', 'whose it is')
    .option('--about <name>', 'any of these, or an individual whose context was changed')
    .addOption(new Option('--outcome <outcome>', 'what came of it').choices(OUTCOMES))
    .addOption(new Option('--kind <kind>', 'what happened').choices(AUDIT_KINDS))
    .option('--request-id <id>', 'the X-Request-ID that came with it')
    .option('--since <time>', 'from this time: 2027-01-04T22:00+01:00, or so long ago: 30m, 12h, 7d')
    .option('--until <time>', 'before this time')
    .option('--limit <count>', 'at most so many records (default: all, or 1000 in a table)', positiveNumber)
    .addOption(new Option('--format <format>', 'how to print').choices(['table', 'csv', 'json']).default('table'))
    .addOption(new Option('--json', 'short for --format json').conflicts('format'))
    .addHelpText(
      'after',
      examples(
        'caac audit --owner Bob --outcome granted --since 2027-01-04T22:00Z --until 2027-01-05T06:00Z',
        'caac audit --store postgres://caac@db/caac --kind change --about Bob --since 12h --format csv',
      ),
    )
    .action(async (flags: AuditFlags) => (await import('../audit-listing.js')).printAudit(flags));
}
