import type { NamedNode, Quad } from '@rdfjs/types';
import { type IActiveTag, type IRdfXmlParserArgs, RdfXmlParser } from 'rdfxml-streaming-parser';
import { getOrCreate } from '../../base/collections.js';
import type { InputError, Problem } from '../../base/problem.js';
import { RDF } from '../namespaces.js';
import { MAX_NESTING, TOO_DEEP } from './limits.js';
import type { Document, Reading, Sink } from './reader.js';
import { scopedFactory } from './scoped-factory.js';
import { parseXml, type XmlParser, xmlFault } from './xml.js';

type Tag = Parameters<RdfXmlParser['onTag']>[0];

export function readRdfXml(document: Document, sink: Sink): Reading {
  return new DocumentParser(document, sink).readAll();
}

/** Runs the streaming parser in one go, and closes the gaps through which it would lose data without a word. */
class DocumentParser extends RdfXmlParser {
  readonly #document: Document;
  readonly #sink: Sink;
  /** The XML parser inside `RdfXmlParser`, which alone knows the line and the entities. */
  readonly #xml = (this as unknown as { saxParser: XmlParser }).saxParser;
  readonly #prefixes = new Map<string, string>();
  /** Checking an IRI is slow, and most recur. */
  readonly #checked = new Map<string, NamedNode>();
  #depth = 0;
  #text = '';

  constructor(document: Document, sink: Sink) {
    super({ baseIRI: document.baseIRI, dataFactory: scopedFactory() as unknown as IRdfXmlParserArgs['dataFactory'] });
    this.#document = document;
    this.#sink = sink;
  }

  readAll(): Reading {
    parseXml(this.#xml, this.#document);
    return { prefixes: Object.fromEntries(this.#prefixes) };
  }

  override push(statement: Quad): boolean {
    this.#sink.add(statement, this.#xml.line);
    return true;
  }

  override uriToNamedNode(iri: string): NamedNode {
    return getOrCreate(this.#checked, iri, () => super.uriToNamedNode(iri));
  }

  override valueToUri(reference: string, tag: IActiveTag): NamedNode {
    // An absolute IRI changes only if it has dot segments.
    const isFinal = /^https?:\/\//.test(reference) && !reference.includes('/.');
    return isFinal ? this.uriToNamedNode(reference) : super.valueToUri(reference, tag);
  }

  protected override onTag(tag: Tag): void {
    this.#flushText();
    if (this.#depth === 0 && (tag.uri !== RDF || tag.local !== 'RDF')) this.#openImpliedRoot(tag);
    if (++this.#depth > MAX_NESTING) throw this.#fault(TOO_DEEP);
    for (const prefix in tag.ns) {
      const namespace = tag.ns[prefix];
      if (namespace && prefix !== 'xml' && !this.#prefixes.has(prefix)) this.#prefixes.set(prefix, namespace);
    }
    super.onTag(tag);
  }

  /** The parser keeps only the last piece of a text that a comment or CDATA section divides. */
  protected override onText(text: string): void {
    this.#text += text;
  }

  protected override onCloseTag(): void {
    this.#flushText();
    this.#depth--;
    super.onCloseTag();
  }

  #flushText(): void {
    if (this.#text) super.onText(this.#text);
    this.#text = '';
  }

  /** `rdf:RDF` is optional around a single node, but without it the parser ignores that node's `rdf:about`. */
  #openImpliedRoot(tag: Tag): void {
    if (!/[#/]$/.test(tag.uri) && !this.#document.text.includes(RDF)) {
      throw this.#fault({ message: `the file is XML but not RDF/XML: it starts with \`<${tag.name}>\`` });
    }
    super.onTag({ ...tag, uri: RDF, local: 'RDF', attributes: {} });
  }

  #fault(problem: Problem): InputError {
    return xmlFault(this.#xml, this.#document, problem);
  }
}
