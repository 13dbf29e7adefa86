import { isUtf8 } from 'node:buffer';
import { InputError, type Problem } from '../../base/problem.js';

export interface Decoded {
  readonly text: string;
  /** Set if the encoding had to be guessed. */
  readonly warning?: Problem;
}

const SAVE_AS_UTF8 = 'save the file as UTF-8';

/** What Windows-1252 has at 0x80 to 0x9f. Some releases of Node decode it as ISO 8859-1, which has controls there. */
const WINDOWS_1252_EXTRAS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** A file's text, however it was saved: UTF-8, UTF-16, the encoding that its XML declares, or Windows-1252. */
export function decode(bytes: Buffer, file: string): Decoded {
  const encoding = markedEncoding(bytes) ?? declaredEncoding(bytes);
  if (encoding) return { text: cleanText(decodeAs(encoding, bytes, file)) };
  if (isUtf8(bytes)) return { text: cleanText(bytes.toString('utf8')) };

  const lenient = bytes.toString('utf8');
  const place = { file, line: lineAt(lenient, lenient.indexOf('\ufffd')), hint: SAVE_AS_UTF8 };
  // Where some characters are sound UTF-8, reading the file as Windows-1252 would garble them.
  if (/[^\0-\x7f\ufffd]/.test(lenient)) {
    throw new InputError({ ...place, message: 'the file mixes UTF-8 with another encoding, perhaps Windows-1252' });
  }
  return {
    text: cleanText(decodeWindows1252(bytes)),
    warning: { ...place, message: 'the file is not UTF-8, so it was read as Windows-1252' },
  };
}

/** The text without a byte-order mark, and with Unix line ends. Among those, a lone carriage return is data. */
export function cleanText(text: string): string {
  const unmarked = text.replace(/^\ufeff+/, '');
  if (!unmarked.includes('\r')) return unmarked;
  return unmarked.replace(unmarked.includes('\n') ? /\r{1,2}\n/g : /\r/g, '\n');
}

/** The line, counting from 1, of the character at `offset`. */
export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return line;
}

/** Every format begins with an ASCII character, so zero bytes give away a wide encoding that has no mark. */
function markedEncoding(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 4);
  if (/^(?:fffe0000|0000....|..000000)/.test(start)) return 'UTF-32';
  if (/^(?:fffe|..00)/.test(start)) return 'UTF-16LE';
  if (/^(?:feff|00..)/.test(start)) return 'UTF-16BE';
  return undefined;
}

/** Editors re-save a file without touching its declaration, so bytes that are sound UTF-8 outrank it. */
function declaredEncoding(bytes: Buffer): string | undefined {
  const declared = /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([^"']+)/.exec(bytes.toString('latin1', 0, 200))?.[1];
  return declared === undefined || /^utf-?(?:8|16)/i.test(declared) || isUtf8(bytes) ? undefined : declared;
}

function decodeAs(encoding: string, bytes: Buffer, file: string): string {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    return decoder.encoding === 'windows-1252' ? decodeWindows1252(bytes) : decoder.decode(bytes);
  } catch {
    throw new InputError({ file, message: `the file cannot be read as \`${encoding}\` text`, hint: SAVE_AS_UTF8 });
  }
}

function decodeWindows1252(bytes: Buffer): string {
  return bytes
    .toString('latin1')
    .replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252_EXTRAS.charAt(byte.charCodeAt(0) - 0x80));
}
