import { expect, it } from 'vitest';
import { decode } from '../../src/rdf/read/decode.js';

const TEXT = '# Zoë’s €\n:a :b """x\ny""" .\n';
const utf16 = (text) => Buffer.from(text, 'utf16le');

it.each([
  ['a byte-order mark', Buffer.from(`\ufeff${TEXT}`)],
  ['CRLF', Buffer.from(TEXT.replaceAll('\n', '\r\n'))],
  ['CR', Buffer.from(TEXT.replaceAll('\n', '\r'))],
  ['UTF-16LE', utf16(`\ufeff${TEXT}`)],
  ['UTF-16BE', utf16(`\ufeff${TEXT}`).swap16()],
  ['unmarked UTF-16LE', utf16(TEXT)],
  ['unmarked UTF-16BE', utf16(TEXT).swap16()],
])('reads %s as the clean text', (_, bytes) => expect(decode(bytes, 'f')).toEqual({ text: TEXT }));

it('falls back to Windows-1252, and says so', () => {
  const { text, warning } = decode(Buffer.from('#\nZo\xeb\x92s \x80', 'latin1'), 'f');
  expect(text).toBe('#\nZoë’s €');
  expect(warning).toMatchObject({ file: 'f', line: 2, message: expect.stringContaining('Windows-1252') });
});

it('follows the encoding that XML declares, unless the file is UTF-8', () => {
  const declaration = '<?xml version="1.0" encoding="ISO-8859-2"?>';
  expect(decode(Buffer.from(`${declaration}\xb3`, 'latin1'), 'f')).toEqual({ text: `${declaration}ł` });
  expect(decode(Buffer.from(`${declaration}ł`), 'f')).toEqual({ text: `${declaration}ł` });
});

it('refuses what it could only garble', () => {
  expect(() => decode(Buffer.concat([Buffer.from('é\n'), Buffer.from([0xe9])]), 'f')).toThrow('f:2: the file mixes');
  expect(() => decode(Buffer.from([0xff, 0xfe, 0, 0, 35, 0, 0, 0]), 'f')).toThrow('`UTF-32`');
});
