import { InputError } from '../base/problem.js';
import type { LiveOptions } from '../pdp/live/live-policies.js';
import type { KnowledgeBase } from '../rdf/knowledge-base.js';

export type Log = (level: 'info' | 'warning' | 'error', message: string) => void;

/** Relative to the working folder. */
export const DEFAULT_STORE = 'caac.db';

export interface Limits {
  /** How long a replica may go on without word from the store, and an audit record may wait to be written. */
  readonly maxStalenessMs: number;
  /** How many characters of audit records may wait to be written. */
  readonly maxAuditBacklog: number;
  readonly maxPendingUpdates: number;
  /** The change log is compacted once it has grown by this many characters, and by the size of the state. */
  readonly compactAfter: number;
}

export const DEFAULT_LIMITS: Limits = {
  maxStalenessMs: 5000,
  maxAuditBacklog: 64 * 2 ** 20,
  maxPendingUpdates: 1000,
  compactAfter: 256 * 2 ** 10,
};

export interface ServiceOptions extends LiveOptions, Partial<Limits> {
  /** Reads the files: at the start, and for each reload. */
  readonly load: () => Promise<KnowledgeBase>;
  /** The files and folders whose changes cause a reload. */
  readonly watchPaths?: readonly string[] | undefined;
  /** `:memory:`, the path of a SQLite file, or a `postgres://` URL. */
  readonly store?: string | undefined;
  readonly log?: Log | undefined;
}

/** Any less, and the time that audit records wait for company would count as a fault. */
const LEAST_STALENESS_MS = 200;
/** Timers cannot wait longer. */
const LARGEST_LIMIT = 2 ** 31 - 1;

/** @throws InputError */
export function limitsIn(options: Partial<Limits>): Limits {
  const limits = { ...DEFAULT_LIMITS };
  for (const name of Object.keys(limits) as (keyof Limits)[]) {
    limits[name] = options[name] ?? limits[name];
    const least = name === 'maxStalenessMs' ? LEAST_STALENESS_MS : 1;
    if (!(limits[name] >= least && limits[name] <= LARGEST_LIMIT)) {
      throw new InputError({ message: `\`${name}\` must be between ${least} and ${LARGEST_LIMIT}` });
    }
  }
  return limits;
}
