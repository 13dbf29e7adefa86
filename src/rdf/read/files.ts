import { createReadStream } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { InputError, messageOf } from '../../base/problem.js';
import { type Decoded, decode } from './decode.js';
import { maxBytes, type ReadLimits, tooLarge } from './limits.js';

const SAMPLE_BYTES = 64 * 1024;

const FILE_FAULTS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'there is no such file or folder',
  EACCES: 'there is no permission to read it',
  EISDIR: 'a file is needed here, not a folder',
};

/** Reads, inflates and decodes any text file of the user's, within the size limit. */
export async function readTextFile(file: string, limits: ReadLimits = {}): Promise<Decoded> {
  try {
    const stats = await stat(file);
    if (!stats.isFile()) return await readTextStream(createReadStream(file), file, limits);
    if (stats.size > maxBytes(limits)) throw tooLarge(file, limits);
    return decode(await inflate(await readFile(file), file, limits), file);
  } catch (error) {
    throw asFileError(error, file);
  }
}

/** The same for input whose size is not known beforehand, such as a pipe's. */
export async function readTextStream(
  stream: AsyncIterable<Buffer>,
  file: string,
  limits: ReadLimits,
): Promise<Decoded> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    if (size > maxBytes(limits)) throw tooLarge(file, limits);
    chunks.push(chunk);
  }
  return decode(await inflate(Buffer.concat(chunks), file, limits), file);
}

/** The start of a file, inflated as far as it goes. */
export async function readSample(file: string): Promise<Buffer> {
  const bytes = Buffer.concat(await createReadStream(file, { end: SAMPLE_BYTES }).toArray());
  if (!isGzip(bytes)) return bytes;
  const { gunzipSync, constants } = await import('node:zlib');
  return gunzipSync(bytes, { finishFlush: constants.Z_SYNC_FLUSH }).subarray(0, SAMPLE_BYTES);
}

function isGzip(bytes: Buffer): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

async function inflate(bytes: Buffer, file: string, limits: ReadLimits): Promise<Buffer> {
  if (!isGzip(bytes)) return bytes;
  const { gunzipSync } = await import('node:zlib');
  try {
    return gunzipSync(bytes, { maxOutputLength: maxBytes(limits) });
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ERR_BUFFER_TOO_LARGE') throw tooLarge(file, limits, 'the file inflates beyond');
    throw new InputError({ file, message: `the gzip data is damaged: ${messageOf(error)}` });
  }
}

/** A failure of the file system, in the user's words. */
export function asFileError(error: unknown, file: string): InputError {
  if (error instanceof InputError) return error;
  const message = FILE_FAULTS[(error as NodeJS.ErrnoException).code ?? ''] ?? `cannot be read: ${messageOf(error)}`;
  const hint = /^https?:\/\//i.test(file) ? 'caac never fetches: download the file first' : undefined;
  return new InputError({ file, message, hint });
}
