import type { Term } from '@rdfjs/types';
import { DataFactory, type Term as N3Term, termToId } from 'n3';
import { XSD } from './namespaces.js';

export const { namedNode, blankNode, literal, quad, variable } = DataFactory;

export type Prefixes = Readonly<Record<string, string>>;

/** A string that two terms share only if they are the same term. For an IRI it is the IRI. */
export function termKey(term: Term): string {
  return termToId(term as N3Term);
}

/** What follows the last `#`, `/` or `:` of an IRI. */
export function localName(iri: string): string {
  return iri.slice(Math.max(iri.lastIndexOf('#'), iri.lastIndexOf('/'), iri.lastIndexOf(':')) + 1);
}

const SAFE_LOCAL_NAME = /^[\p{L}\p{N}_](?:[\p{L}\p{N}_.-]*[\p{L}\p{N}_-])?$/u;

/** The IRI as a prefixed name if a prefix fits, else in angle brackets. */
export function shortenIri(iri: string, prefixes: Prefixes): string {
  let shortest: string | undefined;
  for (const [prefix, namespace] of Object.entries(prefixes)) {
    if (!iri.startsWith(namespace) || !SAFE_LOCAL_NAME.test(iri.slice(namespace.length))) continue;
    const name = `${prefix}:${iri.slice(namespace.length)}`;
    if (shortest === undefined || name.length < shortest.length) shortest = name;
  }
  return shortest ?? `<${iri}>`;
}

/** The IRI that a prefixed name stands for, if its prefix is known. */
export function expandName(name: string, prefixes: Prefixes): string | undefined {
  const colon = name.indexOf(':');
  const prefix = name.slice(0, colon);
  return colon >= 0 && Object.hasOwn(prefixes, prefix) ? prefixes[prefix] + name.slice(colon + 1) : undefined;
}

const BARE_LITERALS: ReadonlyMap<string, RegExp> = new Map([
  [`${XSD}integer`, /^[+-]?\d+$/],
  [`${XSD}decimal`, /^[+-]?\d*\.\d+$/],
  [`${XSD}boolean`, /^(?:true|false)$/],
]);

/** The term as Turtle writes it. */
export function showTerm(term: Term, prefixes: Prefixes): string {
  switch (term.termType) {
    case 'NamedNode':
      return shortenIri(term.value, prefixes);
    case 'BlankNode':
      return `_:${term.value}`;
    case 'Variable':
      return `?${term.value}`;
    case 'Literal': {
      const datatype = term.datatype.value;
      if (BARE_LITERALS.get(datatype)?.test(term.value)) return term.value;
      const text = JSON.stringify(term.value);
      if (term.language) return `${text}@${term.language}`;
      return datatype === `${XSD}string` ? text : `${text}^^${shortenIri(datatype, prefixes)}`;
    }
    case 'Quad':
      return `<<( ${[term.subject, term.predicate, term.object].map((part) => showTerm(part, prefixes)).join(' ')} )>>`;
    case 'DefaultGraph':
      return '';
  }
}
