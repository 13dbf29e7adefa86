import { randomUUID } from 'node:crypto';
import { promisify } from 'node:util';
import { constants, gunzip, gzip, gzipSync } from 'node:zlib';
import { append } from '../../base/collections.js';
import type { Query } from '../store/database.js';
import type { Party } from './parties.js';
import { type AuditRecord, PARTIES } from './record.js';

/** A record as it is stored, with its time in milliseconds since 1970. */
export interface StoredRecord extends Omit<AuditRecord, 'time'> {
  readonly time: number;
}

/** The names of each party, by IRI. */
export type NameTable = ReadonlyMap<string, readonly string[]>;

/** So that a thousand requests with one huge context cannot fill the backlog. */
const MAX_RECORD = 16_384;
const MAX_TEXT = 1000;
/** Below this, handing the work to another thread costs more than doing it. */
const SMALL_BATCH = 4096;

const writerId = randomUUID();
let batchCount = 0;

/**
 * Records that are stored as one row: gzipped JSON lines, of which the first lists the parties' names.
 * A row for each decision would cost several times as much as the decision and its HTTP together.
 */
export class Batch {
  /** Sorts in the order of creation, and lets a write whose outcome is unknown be repeated. */
  readonly #id = `${writerId}-${String(batchCount++).padStart(12, '0')}`;
  readonly #lines: string[] = [];
  readonly #parties = new Set<Party>();
  #firstAt = Number.POSITIVE_INFINITY;
  #lastAt = 0;
  readonly openedAt = performance.now();
  /** In characters. */
  size = 0;

  get count(): number {
    return this.#lines.length;
  }

  add(record: StoredRecord, parties: readonly (Party | undefined)[]): void {
    const line = lineFor(record);
    this.#lines.push(line);
    this.size += line.length;
    this.#firstAt = Math.min(this.#firstAt, record.time);
    this.#lastAt = Math.max(this.#lastAt, record.time);
    for (const party of parties) if (party) this.#parties.add(party);
  }

  async write(query: Query): Promise<void> {
    const text = `${JSON.stringify([...this.#parties])}\n${this.#lines.join('\n')}`;
    const options = { level: constants.Z_BEST_SPEED };
    const records = text.length < SMALL_BATCH ? gzipSync(text, options) : await promisify(gzip)(text, options);
    const row = [this.#lastAt, this.#id, this.#firstAt, records];
    await query('INSERT INTO caac_audit VALUES ($1, $2, $3, $4) ON CONFLICT DO NOTHING', row);
  }
}

export async function readBatch(records: Uint8Array): Promise<{ names: NameTable; lines: string[] }> {
  const [header = '', ...lines] = (await promisify(gunzip)(records)).toString().split('\n');
  const names = new Map<string, string[]>();
  for (const party of JSON.parse(header) as Party[]) for (const name of party.names) append(names, party.iri, name);
  return { names, lines };
}

function lineFor(record: StoredRecord): string {
  try {
    const line = JSON.stringify(record);
    if (line.length <= MAX_RECORD || record.outcome === 'applied') return line;
  } catch {
    // A request that is too deep, or is no JSON, is abridged like one that is too long.
  }
  const cut = (text: unknown): string | undefined => (typeof text === 'string' ? text.slice(0, MAX_TEXT) : undefined);
  const given: Record<string, unknown> = Object(record.request);
  const request = Object.fromEntries([...PARTIES, 'resourceType', 'at'].map((field) => [field, cut(given[field])]));
  const { detail, requestId } = record;
  return JSON.stringify({ ...record, request, detail: cut(detail), requestId: cut(requestId), isAbridged: true });
}
