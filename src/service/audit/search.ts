import { InputError, type Problem } from '../../base/problem.js';
import type { Query } from '../store/database.js';
import { StoreError } from '../store/store-error.js';
import { type NameTable, readBatch, type StoredRecord } from './batch.js';
import { AUDIT_KINDS, type AuditFilter, type AuditRecord, OUTCOMES, PARTIES, type PartyRole } from './record.js';

export interface Found {
  readonly record: AuditRecord;
  readonly names: NameTable;
}

interface Row {
  readonly last_at: number | string;
  readonly id: string;
  readonly records: Uint8Array;
}

interface Match {
  readonly record: StoredRecord;
  readonly names: NameTable;
}

const PAGE = `SELECT last_at, id, records FROM caac_audit
  WHERE (last_at, id) < ($1, $2) AND last_at >= $3 AND first_at < $4 ORDER BY last_at DESC, id DESC LIMIT 64`;

/** The records that fit, newest first, however many there are. It holds no lock. @throws InputError, StoreError */
export async function* searchAudit(query: Query, filter: AuditFilter): AsyncGenerator<Found> {
  checkFilter(filter);
  let left = filter.limit ?? Number.POSITIVE_INFINITY;
  for await (const { record, names } of matchesInOrder(query, filter)) {
    yield { record: { ...record, time: new Date(record.time).toISOString() }, names };
    if (--left === 0) return;
  }
}

/** Batches overlap in time, so a record is held back until no later batch can hold a newer one. */
async function* matchesInOrder(query: Query, filter: AuditFilter): AsyncGenerator<Match> {
  const { since = 0, until = Number.MAX_SAFE_INTEGER } = filter;
  let held: Match[] = [];
  let cursor: readonly [number, string] = [Number.MAX_SAFE_INTEGER, ''];
  for (;;) {
    const rows: Row[] = await query<Row>(PAGE, [...cursor, Math.floor(since), Math.ceil(until)]);
    if (rows.length === 0) break;
    for (const row of rows) {
      const lastAt = Number(row.last_at);
      yield* held.filter(({ record }) => record.time > lastAt);
      held = [...held.filter(({ record }) => record.time <= lastAt), ...(await matchesIn(row, filter))].sort(
        newestFirst,
      );
      cursor = [lastAt, row.id];
    }
  }
  yield* held;
}

/** Within one millisecond, a change comes before the decisions that saw it. */
function newestFirst({ record: a }: Match, { record: b }: Match): number {
  const isChange = ({ kind, outcome }: StoredRecord): number => Number(kind === 'change' && outcome === 'applied');
  return b.time - a.time || b.contextVersion - a.contextVersion || isChange(a) - isChange(b);
}

async function matchesIn(row: Row, filter: AuditFilter): Promise<Match[]> {
  const { names, lines } = await readBatch(row.records).catch(() => {
    const time = new Date(Number(row.last_at)).toISOString();
    throw new StoreError(`the store's audit log is corrupt: the records that end at ${time} cannot be read`);
  });
  return lines
    .map((line): StoredRecord => JSON.parse(line))
    .filter((record) => fits(record, names, filter))
    .reverse()
    .map((record) => ({ record, names }));
}

function fits(record: StoredRecord, names: NameTable, filter: AuditFilter): boolean {
  const { since = 0, until = Number.POSITIVE_INFINITY, about } = filter;
  const namesOf = (iri: string | undefined): readonly unknown[] => (iri === undefined ? [] : (names.get(iri) ?? []));
  const plays = (role: PartyRole, name: string): boolean => {
    const asSent = record.kind === 'change' ? undefined : Object(record.request)[role];
    return [asSent, ...namesOf(record[role])].some((known) => isSameName(known, name, role === 'action'));
  };
  const concerns = (name: string): boolean =>
    PARTIES.some((role) => plays(role, name)) ||
    (record.changed ?? []).flatMap(namesOf).some((known) => isSameName(known, name, false));
  return (
    record.time >= since &&
    record.time < until &&
    (['kind', 'outcome', 'requestId'] as const).every(
      (key) => filter[key] === undefined || filter[key] === record[key],
    ) &&
    PARTIES.every((role) => filter[role] === undefined || plays(role, filter[role])) &&
    (about === undefined || concerns(about))
  );
}

function isSameName(known: unknown, wanted: string, inAnyCase: boolean): boolean {
  const plain = (name: string): string => {
    const text = (name.startsWith('<') && name.endsWith('>') ? name.slice(1, -1) : name).normalize();
    return inAnyCase ? text.toLowerCase() : text;
  };
  return typeof known === 'string' && plain(known) === plain(wanted);
}

/** A filter that can fit nothing is refused: its empty answer would read as "nobody did". */
function checkFilter(filter: AuditFilter): void {
  const { kind, outcome, since, until, limit } = filter;
  const problems: Problem[] = [];
  const choose = (what: string, given: string | undefined, choices: readonly string[]): void => {
    if (given === undefined || choices.includes(given)) return;
    problems.push({ message: `unknown ${what} \`${given}\``, hint: `use one of ${choices.join(', ')}` });
  };
  choose('kind', kind, AUDIT_KINDS);
  choose('outcome', outcome, OUTCOMES);
  for (const key of [...PARTIES, 'about', 'requestId'] as const) {
    const name = filter[key];
    if (name !== undefined && (typeof name !== 'string' || name === '')) {
      problems.push({ message: `\`${key}\` must be a name` });
    }
  }
  for (const [key, time] of Object.entries({ since, until })) {
    if (time !== undefined && !(Math.abs(time) <= Number.MAX_SAFE_INTEGER)) {
      problems.push({ message: `\`${key}\` must be a time` });
    }
  }
  if (since !== undefined && until !== undefined && since >= until) {
    problems.push({ message: '`since` must be earlier than `until`' });
  }
  if (limit !== undefined && !(Number.isInteger(limit) && limit > 0)) {
    problems.push({ message: '`limit` must be a positive whole number' });
  }
  if (problems.length > 0) throw new InputError(problems);
}
