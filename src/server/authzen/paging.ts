import { createHash } from 'node:crypto';
import { isRecord } from '../../pdp/request/context.js';
import { compareText } from '../../pdp/search/search.js';
import { HttpError } from '../errors.js';
import { objectAt, optional, stringAt, wrongType } from '../json.js';

/** Where a page starts, and how long it is. */
export interface Cursor {
  readonly search: string;
  readonly limit: number;
  /** The last name on the page before. Unlike an offset, it skips and repeats nothing if the results change. */
  readonly after: string;
}

export interface Page {
  readonly page: { readonly next_token: string; readonly count: number; readonly total: number };
  readonly names: readonly string[];
}

/**
 * A token holds a digest of its search, and no secret: any replica can continue it, and a forged one finds nothing
 * that the same key could not page to.
 * @throws HttpError
 */
export function readCursor(given: unknown, search: unknown, maxLimit: number): Cursor {
  const page = optional(objectAt, 'page', given);
  const asked = optional(countAt, 'page.limit', page?.limit);
  const limit = Math.min(asked ?? maxLimit, maxLimit);
  const digest = createHash('sha256').update(JSON.stringify(search, sortKeys)).digest('base64url').slice(0, 22);
  const token = optional(stringAt, 'page.token', page?.token);
  if (!token) return { search: digest, limit, after: '' };

  const [, tokenDigest, tokenLimit, after] = /^(.{22})(\d+):(.*)$/s.exec(decode(token)) ?? [];
  if (tokenDigest !== digest || after === undefined) throw new HttpError(400, '`page.token` is not from this search');
  const earlier = Math.min(Number(tokenLimit), maxLimit);
  // A first page of none only counts the results, so the next may be of any length.
  if (earlier === 0) return { search: digest, limit, after };
  if (asked !== undefined && limit !== earlier) throw new HttpError(400, '`page.limit` cannot change between pages');
  return { search: digest, limit: earlier, after };
}

export function pageOf(all: readonly string[], { search, limit, after }: Cursor): Page {
  const rest = all.filter((name) => name > after).sort(compareText);
  const names = rest.slice(0, limit);
  const token = rest.length > limit ? encode(`${search}${limit}:${names.at(-1) ?? after}`) : '';
  return { page: { next_token: token, count: names.length, total: all.length }, names };
}

function countAt(path: string, value: unknown): number {
  if (!Number.isInteger(value) || Number(value) < 0) throw wrongType(path, value, 'a whole number, 0 or more');
  return Number(value);
}

function sortKeys(_key: string, value: unknown): unknown {
  return isRecord(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => compareText(a, b))) : value;
}

const encode = (text: string): string => Buffer.from(text).toString('base64url');
const decode = (token: string): string => Buffer.from(token, 'base64url').toString();
