import { once } from 'node:events';
import { InputError } from '../base/problem.js';
import { Refusal } from '../pdp/decision.js';
import { parseTime } from '../pdp/request/time.js';
import { writeCsv, writeTable } from '../query/tabular.js';
import { localName } from '../rdf/terms.js';
import { type AuditFilter, type AuditRecord, PARTIES, type PartyRole } from '../service/audit/record.js';
import { type Found, searchAudit } from '../service/audit/search.js';
import { openDatabase } from '../service/store/open-database.js';
import { note, print } from './output.js';

export interface AuditFlags extends Omit<AuditFilter, 'since' | 'until'> {
  readonly store: string;
  readonly since?: string;
  readonly until?: string;
  readonly format: 'table' | 'csv' | 'json';
  readonly json?: boolean;
}

/** A table is aligned, and so has to be held in memory. */
const TABLE_LIMIT = 1000;
/** One long update would otherwise widen the whole table. */
const MAX_WHY = 200;
const UNITS: Readonly<Record<string, number>> = { s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000 };
const CSV_FIELDS = [
  ...([
    'time',
    'kind',
    'outcome',
    ...PARTIES,
    'reason',
    'policy',
    'detail',
    'changed',
    'request',
    'requestId',
  ] as const),
  ...(['policyHash', 'contextVersion'] as const),
];

export async function printAudit(flags: AuditFlags): Promise<void> {
  const filter = { ...flags, since: instantOf(flags.since), until: instantOf(flags.until) };
  const format = flags.json ? 'json' : flags.format;
  const database = await openDatabase(flags.store, 'read');
  try {
    const found = searchAudit(database.connection().query, filter);
    if (format === 'table') await printTable(found, flags.limit);
    else await pour(format === 'csv' ? csv(found) : json(found));
  } finally {
    await database.close();
  }
}

function instantOf(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  const [, amount, unit = ''] = /^(\d+(?:\.\d+)?)([smhd])$/.exec(text) ?? [];
  try {
    return amount ? Date.now() - Number(amount) * (UNITS[unit] ?? 0) : parseTime(text);
  } catch (error) {
    throw new InputError({ message: Refusal.from(error).detail, hint: 'or say how long ago, such as `12h`' });
  }
}

async function printTable(found: AsyncIterable<Found>, limit = TABLE_LIMIT): Promise<void> {
  const rows: string[][] = [];
  for await (const each of found) {
    if (rows.length === limit) {
      note(`only the newest ${limit} records are shown: see --limit and --format`);
      break;
    }
    rows.push(tableRow(each));
  }
  print(writeTable(['time', 'kind', 'outcome', ...PARTIES, 'why'], rows));
}

function tableRow({ record, names }: Found): string[] {
  const { time, kind, outcome, policy, detail, reason, request } = record;
  const party = (role: PartyRole): string => {
    const asSent: unknown = kind === 'change' ? '' : Object(request)[role];
    return names.get(record[role] ?? '')?.[0] ?? (typeof asSent === 'string' ? asSent : '');
  };
  const why = policy === undefined ? (detail ?? reason ?? JSON.stringify(request ?? '')) : localName(policy);
  return [time, kind, outcome, ...PARTIES.map(party), why.length > MAX_WHY ? `${why.slice(0, MAX_WHY)}…` : why];
}

async function* csv(found: AsyncIterable<Found>): AsyncGenerator<string> {
  const cell = (value: AuditRecord[keyof AuditRecord]): string =>
    typeof value === 'string' ? value : (JSON.stringify(value) ?? '');
  let header = writeCsv(CSV_FIELDS, []);
  for await (const { record } of found) {
    yield header +
      writeCsv(
        CSV_FIELDS.map((field) => cell(record[field])),
        [],
      );
    header = '';
  }
  yield header;
}

async function* json(found: AsyncIterable<Found>): AsyncGenerator<string> {
  let isFirst = true;
  for await (const { record } of found) {
    yield `${isFirst ? '[' : ','}\n  ${JSON.stringify(record)}`;
    isFirst = false;
  }
  yield isFirst ? '[]\n' : '\n]\n';
}

/** Keeps pace with the reader, and stops if it has gone, as with `| head`. */
async function pour(pieces: AsyncIterable<string>): Promise<void> {
  for await (const piece of pieces) {
    if (!process.stdout.write(piece) && !(await once(process.stdout, 'drain').catch(() => undefined))) return;
  }
}
