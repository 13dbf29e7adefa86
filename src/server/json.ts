import { isUtf8 } from 'node:buffer';
import type { FastifyInstance } from 'fastify';
import { messageOf } from '../base/problem.js';
import { isRecord } from '../pdp/request/context.js';
import { HttpError } from './errors.js';

export type JsonObject = Readonly<Record<string, unknown>>;

/** Whatever is accepted must be safe to walk and to write to the audit log. */
const MAX_DEPTH = 32;

/** JSON is the only kind of body, unless a plugin adds its own. A page cannot send it without asking first. */
export function acceptJson(app: FastifyInstance): void {
  app.removeAllContentTypeParsers();
  const types = ['application/json', 'application/merge-patch+json'];
  app.addContentTypeParser<Buffer>(types, { parseAs: 'buffer' }, (_request, body, done) => {
    let value: unknown;
    try {
      value = parse(textOf(body));
    } catch (error) {
      return done(error as Error);
    }
    done(null, value);
  });
}

export function textOf(body: Buffer): string {
  if (!isUtf8(body)) throw new HttpError(400, 'the body is not UTF-8');
  const text = body.toString();
  return text.startsWith('\uFEFF') ? text.slice(1) : text;
}

function parse(text: string): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    throw new HttpError(400, text === '' ? 'the body is empty' : `the body is not JSON: ${messageOf(error)}`);
  }
  inspect(value, 1);
  return value;
}

function inspect(value: unknown, depth: number): void {
  if (typeof value !== 'object' || value === null) return;
  if (depth > MAX_DEPTH) throw new HttpError(400, `the body is nested more than ${MAX_DEPTH} deep`);
  if (Array.isArray(value)) {
    for (const item of value) inspect(item, depth + 1);
    return;
  }
  for (const key in value) {
    if (key === '__proto__') throw new HttpError(400, 'the key `__proto__` is not allowed');
    inspect((value as JsonObject)[key], depth + 1);
  }
}

export function wrongType(path: string, value: unknown, wanted: string): HttpError {
  return new HttpError(400, value === undefined ? `\`${path}\` is missing` : `\`${path}\` must be ${wanted}`);
}

export function bodyOf(body: unknown): JsonObject {
  if (!isRecord(body)) throw new HttpError(400, 'the body must be a JSON object');
  return body;
}

export function objectAt(path: string, value: unknown): JsonObject {
  if (!isRecord(value)) throw wrongType(path, value, 'an object');
  return value;
}

export function stringAt(path: string, value: unknown): string {
  if (typeof value !== 'string') throw wrongType(path, value, 'a string');
  return value;
}

/** Many serializers write `null` for a member that was left out. */
export function optional<T>(read: (path: string, value: unknown) => T, path: string, value: unknown): T | undefined {
  return value === undefined || value === null ? undefined : read(path, value);
}
