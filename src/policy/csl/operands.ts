import type { Literal, NamedNode } from '@rdfjs/types';
import { didYouMean } from '../../base/suggest.js';
import { isWellTyped } from '../../rdf/datatypes.js';
import { XSD } from '../../rdf/namespaces.js';
import { expandName, literal, namedNode } from '../../rdf/terms.js';
import { suggestIri } from '../suggest-iri.js';
import { ENTITIES, type Entity, type Operand } from './ast.js';
import type { Cursor } from './cursor.js';
import type { Scope } from './scope.js';
import { type Token, unquote } from './tokens.js';

const MAX_PATH_LENGTH = 32;

export function isName({ kind, operator }: Token): boolean {
  return kind === 'prefixed' || kind === 'iri' || (kind === 'word' && operator === undefined);
}

export function parseOperand(cursor: Cursor, scope: Scope): Operand {
  const token = cursor.peek();
  if (token.kind !== 'word' || token.operator) return { kind: 'constant', term: parseValue(cursor, scope) };
  const entity = parseEntity(cursor);
  const properties: string[] = [];
  while (cursor.accept('.')) {
    if (!isName(cursor.peek())) cursor.expected('an attribute');
    if (properties.length === MAX_PATH_LENGTH) cursor.fail(token, `path has more than ${MAX_PATH_LENGTH} steps`);
    properties.push(parseProperty(cursor, scope) ?? '');
  }
  return { kind: 'path', entity, properties };
}

/** The IRI of the property that the next token names, or `undefined` once the problem is reported. */
export function parseProperty(cursor: Cursor, { properties, prefixes, terse }: Scope): string | undefined {
  const token = cursor.next();
  if (token.kind === 'word') {
    const found = properties.lookup(token.text);
    if (found.kind === 'found') return found.iri;
    const problem = terse ? undefined : properties.problemWith(token.text, prefixes);
    cursor.report(token, `${found.kind} property \`${token.text}\``, problem?.hint);
    return undefined;
  }
  const iri = expand(cursor, token, prefixes);
  if (iri === undefined || properties.has(iri)) return iri;
  const hint = terse ? undefined : suggestIri(iri, properties.iris(), prefixes);
  cursor.report(token, `unknown property \`${token.text}\``, hint);
  return undefined;
}

function parseEntity(cursor: Cursor): Entity {
  const token = cursor.next();
  const entity = ENTITIES.find((name) => name === token.text);
  if (entity) return entity;
  const hint =
    didYouMean(token.text, ENTITIES) ??
    `start from one of ${ENTITIES.join(', ')}; or write text as \`"${token.text}"\`, an individual as \`:${token.text}\``;
  cursor.report(token, `unknown entity \`${token.text}\``, hint);
  return 'User';
}

function parseValue(cursor: Cursor, scope: Scope): NamedNode | Literal {
  const token = cursor.peek();
  if (token.kind === 'text') return parseLiteral(cursor, scope);
  if (isName(token)) return parseIndividual(cursor, scope);
  if (token.kind === 'number') {
    const datatype = /e/i.test(token.text) ? 'double' : token.text.includes('.') ? 'decimal' : 'integer';
    return literal(cursor.next().text, namedNode(XSD + datatype));
  }
  for (const truth of ['true', 'false']) {
    if (cursor.accept(truth)) return literal(truth, namedNode(`${XSD}boolean`));
  }
  return cursor.expected('an attribute or a value');
}

function parseIndividual(cursor: Cursor, { individuals, prefixes, terse }: Scope): NamedNode {
  const token = cursor.next();
  const iri = expand(cursor, token, prefixes);
  if (iri !== undefined && !individuals.has(iri)) {
    const hint = terse ? undefined : suggestIri(iri, individuals, prefixes);
    cursor.report(token, `undeclared individual \`${token.text}\``, hint ?? 'give it a type in one of the files');
  }
  return namedNode(iri ?? token.text);
}

function parseLiteral(cursor: Cursor, { prefixes }: Scope): Literal {
  const token = cursor.next();
  const text = unquote(cursor.source, token);
  if (cursor.peek().kind === 'language') return literal(text, cursor.next().text.slice(1));
  if (!cursor.accept('^^')) return literal(text);
  const type = cursor.peek();
  if (type.kind !== 'prefixed' && type.kind !== 'iri') cursor.expected('a datatype, such as `xsd:date`,');
  const datatype = expand(cursor, cursor.next(), prefixes) ?? `${XSD}string`;
  const value = literal(text, namedNode(datatype));
  const name = datatype.slice(XSD.length);
  if (datatype.startsWith(XSD) && !XSD_TYPES.includes(name)) {
    cursor.report(type, `unknown datatype \`${type.text}\``, didYouMean(name, XSD_TYPES));
  } else if (!isWellTyped(value)) {
    cursor.report(token, `\`${token.text}\` is not a valid \`${type.text}\``);
  }
  return value;
}

/** https://www.w3.org/TR/rdf11-concepts/#xsd-datatypes */
const XSD_TYPES = `string boolean decimal integer double float date time dateTime dateTimeStamp gYear gMonth gDay
  gYearMonth gMonthDay duration yearMonthDuration dayTimeDuration byte short int long unsignedByte unsignedShort
  unsignedInt unsignedLong positiveInteger nonNegativeInteger negativeInteger nonPositiveInteger hexBinary base64Binary
  anyURI language normalizedString token NMTOKEN Name NCName`.split(/\s+/);

function expand(cursor: Cursor, token: Token, prefixes: Scope['prefixes']): string | undefined {
  const iri = token.kind === 'iri' ? token.text.slice(1, -1) : expandName(token.text, prefixes);
  if (iri === undefined) {
    const prefix = token.text.slice(0, token.text.indexOf(':') + 1);
    cursor.report(token, `unknown prefix \`${prefix}\``, 'declare it in the file that states this condition');
  }
  return iri;
}
