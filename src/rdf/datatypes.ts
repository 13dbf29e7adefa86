import type { Literal } from '@rdfjs/types';
import { RDF, RDFS, XSD } from './namespaces.js';
import { type MomentType, parseDuration, parseMoment } from './temporal.js';
import { literal, namedNode } from './terms.js';

/** Reads a lexical form, and gives the one literal that stands for its value, or nothing if the form is invalid. */
type Canonicaliser = (text: string) => Literal | undefined;

export function xsdLiteral(text: string, type: string): Literal {
  return literal(text, namedNode(XSD + type));
}

function decimal(text: string): Literal | undefined {
  const [, sign, whole = '', fraction = ''] = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?$/.exec(text) ?? [];
  if (sign === undefined) return undefined;
  let end = fraction.length;
  while (fraction[end - 1] === '0') end--;
  const digits = (whole.replace(/^0+/, '') || '0') + (end > 0 ? `.${fraction.slice(0, end)}` : '');
  return xsdLiteral(sign === '-' && digits !== '0' ? `-${digits}` : digits, end > 0 ? 'decimal' : 'integer');
}

function integer(min?: bigint, max?: bigint): Canonicaliser {
  return (text) => {
    if (!/^[+-]?\d+$/.test(text)) return undefined;
    const outside = (min !== undefined && BigInt(text) < min) || (max !== undefined && BigInt(text) > max);
    return outside ? undefined : decimal(text);
  };
}

const signed = (bits: bigint): Canonicaliser => integer(-(2n ** (bits - 1n)), 2n ** (bits - 1n) - 1n);
const unsigned = (bits: bigint): Canonicaliser => integer(0n, 2n ** bits - 1n);

function floatingPoint(type: 'float' | 'double'): Canonicaliser {
  return (text) => {
    if (/^(?:[+-]?INF|NaN)$/.test(text)) return xsdLiteral(text.replace('+', ''), type);
    if (!/^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/.test(text)) return undefined;
    const value = type === 'float' ? shortestFloat(Number(text)) : Number(text);
    if (!Number.isFinite(value)) return undefined;
    const [mantissa = '', exponent] = value.toExponential().split('e');
    return xsdLiteral(`${mantissa.includes('.') ? mantissa : `${mantissa}.0`}E${Number(exponent)}`, type);
  };
}

/** The number with the fewest digits that is the same 32-bit float. */
function shortestFloat(value: number): number {
  const float = Math.fround(value);
  for (let digits = 1; digits <= 9; digits++) {
    const candidate = Number(float.toPrecision(digits));
    if (Math.fround(candidate) === float) return candidate;
  }
  return float;
}

/** The time zone stays: OWL 2 holds one instant in two zones to be equal, but not identical. */
function moment(type: MomentType): Canonicaliser {
  return (text) =>
    parseMoment(text, type) && xsdLiteral(text.replace(/(\.\d*[1-9])0*|\.0+/, '$1').replace(/[+-]00:00$/, 'Z'), type);
}

function duration(type: string, forbidden?: RegExp): Canonicaliser {
  return (text) => (parseDuration(text) && !forbidden?.test(text) ? xsdLiteral(text, type) : undefined);
}

function stringLike(pattern: RegExp): Canonicaliser {
  return (text) => (pattern.test(text) ? literal(text) : undefined);
}

function plainLiteral(text: string): Literal | undefined {
  const at = text.lastIndexOf('@');
  const language = text.slice(at + 1);
  if (at < 0) return undefined;
  if (language === '') return literal(text.slice(0, at));
  return LANGUAGE.test(language) ? literal(text.slice(0, at), language.toLowerCase()) : undefined;
}

const XML_TEXT = /[^<&]+|&(?:lt|gt|amp|quot|apos|#\d+|#x[\da-fA-F]+);/;
const XML_ASIDE = /<!--.*?-->|<!\[CDATA\[.*?\]\]>|<\?.*?\?>/;
const XML_TAG = /<(\/?)([^\s<>/!?]+)(?:\s+[^\s<>=]+\s*=\s*(?:"[^<"]*"|'[^<']*'))*\s*(\/?)>/;
const XML_PART = new RegExp([XML_TEXT, XML_ASIDE, XML_TAG].map(({ source }) => source).join('|'), 'gsy');

/** Text and elements, each of them closed. */
function xmlLiteral(text: string): Literal | undefined {
  const open: string[] = [];
  let length = 0;
  for (const [part, closes, name, isEmpty] of text.matchAll(XML_PART)) {
    length += part.length;
    if (closes && open.pop() !== name) return undefined;
    if (name && !closes && !isEmpty) open.push(name);
  }
  return length === text.length && open.length === 0 ? literal(text, namedNode(`${RDF}XMLLiteral`)) : undefined;
}

const LANGUAGE = /^[a-zA-Z]{1,8}(?:-[a-zA-Z0-9]{1,8})*$/;
const BASE64 = /^(?:[A-Za-z0-9+/]{4})*(?:[A-Za-z0-9+/]{2}[AEIMQUYcgkosw048]=|[A-Za-z0-9+/][AQgw]==)?$/;
const BOOLEANS: ReadonlyMap<string, Literal> = new Map(
  Object.entries({ true: 'true', 1: 'true', false: 'false', 0: 'false' }).map(([text, value]) => [
    text,
    xsdLiteral(value, 'boolean'),
  ]),
);

const TEXT_TYPES: Readonly<Record<string, Canonicaliser>> = {
  string: (text) => literal(text),
  normalizedString: stringLike(/^[^\t\n\r]*$/),
  token: stringLike(/^(?:[^\t\n\r ]+(?: [^\t\n\r ]+)*)?$/),
  language: stringLike(LANGUAGE),
  Name: stringLike(/^[\p{L}_:][\p{L}\p{M}\p{N}_:.·-]*$/u),
  NCName: stringLike(/^[\p{L}_][\p{L}\p{M}\p{N}_.·-]*$/u),
  NMTOKEN: stringLike(/^[\p{L}\p{M}\p{N}_:.·-]+$/u),
};

const NUMBER_TYPES: Readonly<Record<string, Canonicaliser>> = {
  decimal,
  integer: integer(),
  nonNegativeInteger: integer(0n),
  positiveInteger: integer(1n),
  nonPositiveInteger: integer(undefined, 0n),
  negativeInteger: integer(undefined, -1n),
  long: signed(64n),
  int: signed(32n),
  short: signed(16n),
  byte: signed(8n),
  unsignedLong: unsigned(64n),
  unsignedInt: unsigned(32n),
  unsignedShort: unsigned(16n),
  unsignedByte: unsigned(8n),
};

const OTHER_TYPES: Readonly<Record<string, Canonicaliser>> = {
  double: floatingPoint('double'),
  float: floatingPoint('float'),
  boolean: (text) => BOOLEANS.get(text),
  date: moment('date'),
  time: moment('time'),
  dateTime: moment('dateTime'),
  dateTimeStamp: (text) => (/(?:Z|[+-]\d\d:\d\d)$/.test(text) ? moment('dateTime')(text) : undefined),
  duration: duration('duration'),
  yearMonthDuration: duration('yearMonthDuration', /[DT]/),
  dayTimeDuration: duration('dayTimeDuration', /^[^T]*[YM]/),
  anyURI: (text) => (text.startsWith(':') ? undefined : xsdLiteral(text, 'anyURI')),
  hexBinary: (text) => (/^(?:[0-9a-fA-F]{2})*$/.test(text) ? xsdLiteral(text.toUpperCase(), 'hexBinary') : undefined),
  base64Binary: (text) => {
    const compact = text.replace(/\s/g, '');
    return BASE64.test(compact) ? xsdLiteral(compact, 'base64Binary') : undefined;
  },
};

const CANONICALISERS: ReadonlyMap<string, Canonicaliser> = new Map([
  ...Object.entries(TEXT_TYPES).map(([type, read]) => [XSD + type, read] as const),
  // Outside text, XSD ignores the white space that XML editors leave around a value.
  ...Object.entries({ ...NUMBER_TYPES, ...OTHER_TYPES }).map(
    ([type, read]) => [XSD + type, (text: string) => read(text.trim())] as const,
  ),
  [`${RDF}PlainLiteral`, plainLiteral],
  [`${RDF}XMLLiteral`, xmlLiteral],
]);

/** Whether the datatype's lexical forms and values are known here. */
export function isKnownDatatype(iri: string): boolean {
  return CANONICALISERS.has(iri);
}

/** False only for a known datatype and a lexical form that it does not allow. */
export function isWellTyped({ value, datatype }: Literal): boolean {
  const read = CANONICALISERS.get(datatype.value);
  return !read || read(value) !== undefined;
}

/** The one literal that stands for this literal's value: `"02"^^xsd:int` and `2.0` both give `2`. */
export function canonicalLiteral(term: Literal): Literal {
  if (term.language) return literal(term.value, term.language.toLowerCase());
  if (term.datatype.value === `${XSD}string`) return term;
  return CANONICALISERS.get(term.datatype.value)?.(term.value) ?? term;
}

/** Whether the literal's value lies in the datatype, or `undefined` if that cannot be told. */
export function isInDatatype(term: Literal, datatype: string): boolean | undefined {
  if (datatype === `${RDFS}Literal`) return true;
  if (!isWellTyped(term)) return false;
  if (term.datatype.value === datatype) return true;
  const value = canonicalLiteral(term);
  if (datatype === `${RDF}PlainLiteral`) return value.language !== '' || value.datatype.value === `${XSD}string`;
  const read = CANONICALISERS.get(datatype);
  if (!read || !(value.language || isKnownDatatype(value.datatype.value))) return undefined;
  const reread = read(value.value);
  if (datatype.endsWith('uration')) return reread !== undefined && value.datatype.value.endsWith('uration');
  return reread?.equals(value) ?? false;
}
