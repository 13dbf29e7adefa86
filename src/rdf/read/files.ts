import { createReadStream } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { InputError, messageOf } from '../../base/problem.js';
import { type Decoded, decode } from './decode.js';
import { MAX_FILE_BYTES, TOO_LARGE } from './limits.js';

const FILE_FAULTS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'there is no such file or folder',
  EACCES: 'there is no permission to read it',
  EISDIR: 'a file is needed here, not a folder',
};

/** Reads and decodes any text file of the user's, within the size limit. */
export async function readTextFile(file: string): Promise<Decoded> {
  try {
    const stats = await stat(file);
    if (stats.size > MAX_FILE_BYTES) throw new InputError({ file, ...TOO_LARGE });
    return decode(await (stats.isFile() ? readFile(file) : readStream(createReadStream(file), file)), file);
  } catch (error) {
    throw asFileError(error, file);
  }
}

/** Collects input whose size is not known beforehand, such as a pipe's. */
export async function readStream(stream: AsyncIterable<Buffer>, file: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    if (size > MAX_FILE_BYTES) throw new InputError({ file, ...TOO_LARGE });
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** A failure of the file system, in the user's words. */
export function asFileError(error: unknown, file: string): InputError {
  if (error instanceof InputError) return error;
  const message = FILE_FAULTS[(error as NodeJS.ErrnoException).code ?? ''] ?? `cannot be read: ${messageOf(error)}`;
  const hint = /^https?:\/\//i.test(file) ? 'caac never fetches: download the file first' : undefined;
  return new InputError({ file, message, hint });
}
