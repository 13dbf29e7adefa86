import type { BaseQuad, Quad, Term } from '@rdfjs/types';
import * as rdflib from 'rdflib';
import { append, getOrCreate } from '../../base/collections.js';
import { RDF, RDF_TYPE } from '../namespaces.js';
import type { Prefixes } from '../terms.js';
import { declarablePrefixes, xmlLocalName } from './grammar.js';
import { assertExpressible, blankLabeller, rdf12Feature, type WriteOptions } from './writer.js';

/** https://www.w3.org/TR/rdf-syntax-grammar/#propertyElementURIs, and `li`, which would be renumbered. */
const SYNTAX_TERMS = new Set(
  'RDF ID about bagID parseType resource nodeID datatype Description aboutEach aboutEachPrefix li'
    .split(' ')
    .map((name) => RDF + name),
);
/** https://www.w3.org/TR/xml/#charsets */
const NOT_XML = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;
const STAND_IN = 'urn:caac:namespace:';

/**
 * Writes RDF/XML with one element for each subject. rdflib loses data when it nests blank nodes or folds lists, so it
 * is shown neither: every blank node is labelled, and list cells are ordinary statements.
 */
export function writeRdfXml(quads: readonly Quad[], { prefixes = {} }: WriteOptions): string {
  assertExpressible(quads, 'RDF/XML', obstacle);
  const serializer = rdflib.Serializer(rdflib.graph());
  const names = new ElementNames(prefixes, serializer.prefixes as unknown as Record<string, string>);
  const label = blankLabeller();
  const node = (term: Term): rdflib.BlankNode | rdflib.NamedNode | rdflib.Literal => {
    if (term.termType === 'Literal') return new rdflib.Literal(term.value, term.language, iri(term.datatype.value));
    return term.termType === 'BlankNode' ? new rdflib.BlankNode(label(term)) : iri(term.value);
  };

  const bySubject = new Map<string, Quad[]>();
  for (const statement of quads) append(bySubject, node(statement.subject).toNT(), statement);
  const roots = [...bySubject.values()].flatMap(([first]) => (first ? node(first.subject) : []));
  const subjects = [...bySubject].map(([key, statements]) => {
    // rdflib names the element after the first statement with the predicate `rdf:type`; the others have stand-ins.
    const type = statements.find(canNameElement);
    const properties = statements
      .filter((statement) => statement !== type)
      .map(({ predicate, object }) => ({ predicate: names.standIn(predicate), object: node(object) }));
    return [key, type ? [{ predicate: iri(RDF_TYPE), object: names.standIn(type.object) }, ...properties] : properties];
  });
  // A node that has no single referrer is never nested.
  const incoming = new Proxy({}, { get: () => [] });
  serializer.rootSubjects = () => ({ roots, subjects: Object.fromEntries(subjects), rootsHash: {}, incoming });

  const xml = names.restore(serializer.statementsToXML([]));
  return `<?xml version="1.0" encoding="UTF-8"?>\n${xml.replaceAll('\r', '&#13;').replaceAll(']]>', ']]&gt;')}`;
}

/**
 * rdflib splits an IRI only at `#` or `/`, and renumbers `rdf:_1`. So it is given each name in a stand-in namespace,
 * whose declaration is put right afterwards.
 */
class ElementNames {
  readonly #preferred: Map<string, string>;
  readonly #prefixes = new Map([[RDF, 'rdf']]);
  readonly #registry: Record<string, string>;

  /** `registry` is rdflib's table from namespace to prefix. */
  constructor(prefixes: Prefixes, registry: Record<string, string>) {
    const usable = declarablePrefixes(prefixes).filter(([prefix]) => !/^(?:|rdf|xml.*|ns\d+)$/i.test(prefix));
    this.#preferred = new Map(usable.map(([prefix, namespace]) => [namespace, prefix]));
    this.#registry = registry;
  }

  standIn({ value }: Term): rdflib.NamedNode {
    const local = xmlLocalName(value);
    const namespace = value.slice(0, -local.length);
    const prefix = getOrCreate(
      this.#prefixes,
      namespace,
      () => this.#preferred.get(namespace) ?? `ns${this.#prefixes.size}`,
    );
    this.#registry[`${STAND_IN}${prefix}#`] = prefix;
    return iri(`${STAND_IN}${prefix}#${local}`);
  }

  restore(xml: string): string {
    const declarations = [...this.#prefixes].map(
      ([namespace, prefix]) => `\n  xmlns:${prefix}="${namespace.replaceAll('&', '&amp;')}"`,
    );
    return xml.replace(/^\s*<rdf:RDF[^>]*>/, () => `<rdf:RDF${declarations.join('')}>`);
  }
}

function obstacle(statement: BaseQuad): string | undefined {
  const { subject, predicate, object } = statement;
  if (!isElementName(predicate.value)) return 'a property whose IRI does not end in an XML name of its own';
  if ([subject, predicate, object].some((term) => NOT_XML.test(term.value))) return 'a character that XML forbids';
  if ([subject, object].some(hasDotSegment)) return 'an IRI with `.` or `..` in its path, which readers would resolve';
  return rdf12Feature(statement);
}

function hasDotSegment(term: Term): boolean {
  return term.termType === 'NamedNode' && /^[^?#]*\/\.\.?(?:[/?#]|$)/.test(term.value);
}

function canNameElement({ predicate, object }: Quad): boolean {
  return predicate.value === RDF_TYPE && object.termType === 'NamedNode' && isElementName(object.value);
}

function isElementName(value: string): boolean {
  return xmlLocalName(value) !== '' && !SYNTAX_TERMS.has(value);
}

function iri(value: string): rdflib.NamedNode {
  return new rdflib.NamedNode(value);
}
