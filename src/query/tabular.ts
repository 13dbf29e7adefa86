import { printable } from '../base/printable.js';

type Rows = readonly (readonly string[])[];

const COLUMN_GAP = '  ';
const NUMBER = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;
/** https://owasp.org/www-community/attacks/CSV_Injection */
const FORMULA = /^\s*[=+\-@＝＋－＠]|^[\t\r]/;
const WIDE =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\u{20000}-\u{3fffd}\p{Emoji_Presentation}]/gu;

/** An aligned table for a terminal, with control characters escaped. */
export function writeTable(header: readonly string[], rows: Rows): string {
  const [titles = [], ...body] = [header, ...rows].map((row) => row.map(printable));
  const widths = titles.map((title, column) =>
    body.reduce((widest, row) => Math.max(widest, displayWidth(row[column] ?? '')), displayWidth(title)),
  );
  const pad = (cell: string, column: number): string => cell + ' '.repeat((widths[column] ?? 0) - displayWidth(cell));
  return [titles, widths.map((width) => '-'.repeat(width)), ...body]
    .map((row) => `${row.map(pad).join(COLUMN_GAP).trimEnd()}\n`)
    .join('');
}

/** RFC 4180 CSV. Text that a spreadsheet would run as a formula gets an apostrophe before it; numbers do not. */
export function writeCsv(header: readonly string[], rows: Rows): string {
  return [header, ...rows].map((row) => `${row.map(csvField).join(',')}\r\n`).join('');
}

function csvField(value: string): string {
  const text = FORMULA.test(value) && !NUMBER.test(value) ? `'${value}` : value;
  // Spreadsheets in many locales also split at semicolons and tabs, which would start a cell in the middle of a text.
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Terminals give East Asian characters and emoji two cells, and combining marks none. */
function displayWidth(text: string): number {
  return /^[ -~]*$/.test(text) ? text.length : [...text.replace(/\p{Mn}|\p{Cf}/gu, '').replace(WIDE, '  ')].length;
}
