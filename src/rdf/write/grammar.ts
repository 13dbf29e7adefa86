import type { Prefixes } from '../terms.js';

// https://www.w3.org/TR/turtle/#grammar-production-PN_CHARS_BASE, which XML and SPARQL names share.
const LETTER =
  'A-Za-z\\xc0-\\xd6\\xd8-\\xf6\\xf8-\\u02ff\\u0370-\\u037d\\u037f-\\u1fff\\u2070-\\u218f' +
  '\\u2c00-\\u2fef\\u3001-\\ud7ff\\uf900-\\ufdcf\\ufdf0-\\ufffd';
const NAME_CHARACTER = `\\u0300-\\u036f${LETTER}_\\d\\xb7\\-`;
const NAME_TAIL = `(?:\\.?[${NAME_CHARACTER}])*`;

const PREFIX = new RegExp(`^(?:[${LETTER}]${NAME_TAIL})?$`);
export const LOCAL_NAME = new RegExp(`^(?:[${LETTER}_\\d]${NAME_TAIL})?$`);
const XML_NAME_AT_END = new RegExp(`[${LETTER}_][${NAME_CHARACTER}.]*$`);

/** The longest ending of an IRI that can be the name of an XML element, which may be none. */
export function xmlLocalName(iri: string): string {
  return XML_NAME_AT_END.exec(iri)?.[0] ?? '';
}

/** Whether the text is an absolute IRI that can stand between angle brackets. */
export function isIri(text: string): boolean {
  return /^[a-z][a-z\d+.-]*:[!#-;=?-[\]_a-z~-\uffff]*$/i.test(text);
}

/** The prefixes that Turtle and SPARQL can declare. Other formats allow more. */
export function declarablePrefixes(prefixes: Prefixes = {}): [prefix: string, namespace: string][] {
  return Object.entries(prefixes).filter(([prefix, namespace]) => PREFIX.test(prefix) && isIri(namespace));
}
