import { createHash, randomUUID } from 'node:crypto';
import type { Change } from '../../pdp/live/change.js';
import { Ledger } from '../../pdp/live/ledger.js';
import type { Connection, Query } from './database.js';
import { StoreError } from './store-error.js';

/** A place in the log. The token tells it from the same number in a database that was restored and written again. */
export interface Position {
  readonly seq: number;
  readonly token: string;
}

/** The updates from `firstSeq` to `seq`. Only the log's first entry, which compaction makes, holds more than one. */
export interface Entry extends Position {
  readonly firstSeq: number;
  /** An array of `Change`s, as JSON. */
  readonly text: string;
}

/** PostgreSQL's driver gives a BIGINT as text. */
interface Row {
  readonly seq: number | string;
  readonly first_seq: number | string;
  readonly token: string;
  readonly checksum: string;
  readonly changes: string;
}

const checksumOf = (text: string): string => createHash('sha256').update(text).digest('base64url');

export function firstEntry(): Entry {
  return entryAfter({ seq: -1 }, []);
}

export function entryAfter({ seq }: Pick<Position, 'seq'>, changes: readonly Change[]): Entry {
  return { seq: seq + 1, firstSeq: seq + 1, token: randomUUID(), text: JSON.stringify(changes) };
}

export function changesIn({ text }: Entry): Change[] {
  return JSON.parse(text);
}

export async function insertEntry(query: Query, { seq, firstSeq, token, text }: Entry): Promise<void> {
  await query('INSERT INTO caac_changes VALUES ($1, $2, $3, $4, $5)', [seq, firstSeq, token, checksumOf(text), text]);
}

/** The whole log. One statement reads it, so a compaction cannot come between its parts. */
export async function readLog(query: Query): Promise<[Entry, ...Entry[]]> {
  const [first, ...rest] = checked(await query<Row>('SELECT * FROM caac_changes ORDER BY seq'), 0);
  if (!first) throw corrupt('it is empty');
  return [first, ...rest];
}

/** What follows a position, or nothing if the log no longer has that position. */
export async function readAfter(query: Query, { seq, token }: Position): Promise<Entry[] | undefined> {
  const [known, ...rows] = await query<Row>(
    `SELECT seq, first_seq, token, checksum, CASE WHEN seq > $1 THEN changes ELSE '' END AS changes
     FROM caac_changes WHERE seq >= $1 ORDER BY seq`,
    [seq],
  );
  return known?.token === token ? checked(rows, seq + 1) : undefined;
}

/** The net effect of the entries, under any files and at any time: every removal and every deadline is kept. */
export function fold(entries: readonly Entry[]): Change[] {
  const ledger = new Ledger();
  for (const entry of entries) for (const change of changesIn(entry)) ledger.record(change, () => true);
  return ledger.changes();
}

/** Folds all but the last `keep` entries into one, and returns its size. Writers wait only while it is swapped in. */
export async function compact(connection: Connection, keep: number): Promise<number> {
  const log = await readLog(connection.query);
  const old = log.slice(0, -keep);
  const last = old.at(-1);
  if (!last || old.length === 1) return log[0].text.length;
  const folded = { ...last, firstSeq: 0, text: JSON.stringify(fold(old)) };
  await connection.transaction(async (query) => {
    const found = await query('SELECT 1 FROM caac_changes WHERE seq = $1 AND token = $2', [last.seq, last.token]);
    // Another replica has compacted further meanwhile.
    if (found.length === 0) return;
    await query('DELETE FROM caac_changes WHERE seq <= $1', [last.seq]);
    await insertEntry(query, folded);
  });
  return folded.text.length;
}

function checked(rows: readonly Row[], firstExpected: number): Entry[] {
  let expected = firstExpected;
  return rows.map(({ seq, first_seq, token, checksum, changes }) => {
    if (Number(first_seq) !== expected) throw corrupt(`update ${expected} is missing`);
    if (typeof changes !== 'string' || checksumOf(changes) !== checksum) throw corrupt(`update ${seq} is damaged`);
    expected = Number(seq) + 1;
    return { seq: Number(seq), firstSeq: Number(first_seq), token, text: changes };
  });
}

function corrupt(how: string): StoreError {
  return new StoreError(`the store's change log is corrupt: ${how}; restore it from a backup`);
}
