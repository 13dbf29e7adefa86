import type { Quad } from '@rdfjs/types';
import { type IRdfXmlParserArgs, RdfXmlParser } from 'rdfxml-streaming-parser';
import { InputError, messageOf } from '../../base/problem.js';
import { RDF } from '../namespaces.js';
import { MAX_NESTING, TOO_DEEP } from './limits.js';
import type { Document, Reading, Sink } from './reader.js';
import { scopedFactory } from './scoped-factory.js';
import { asProblemMessage } from './wording.js';
import { declaredEntities } from './xml-entities.js';

type Tag = Parameters<RdfXmlParser['onTag']>[0];

/** The XML parser inside `RdfXmlParser`, which alone knows the line and the entities. */
interface XmlParser {
  readonly line: number;
  readonly position: number;
  readonly ENTITIES: Record<string, string>;
  write(text: string): XmlParser;
  close(): void;
}

export function readRdfXml(document: Document, sink: Sink): Reading {
  return new DocumentParser(document, sink).readAll();
}

/** Runs the streaming parser in one go, and closes the gaps through which it would lose data without a word. */
class DocumentParser extends RdfXmlParser {
  readonly #document: Document;
  readonly #sink: Sink;
  readonly #xml = (this as unknown as { saxParser: XmlParser }).saxParser;
  readonly #prefixes = new Map<string, string>();
  #depth = 0;
  #text = '';

  constructor(document: Document, sink: Sink) {
    super({ baseIRI: document.baseIRI, dataFactory: scopedFactory() as unknown as IRdfXmlParserArgs['dataFactory'] });
    this.#document = document;
    this.#sink = sink;
  }

  readAll(): Reading {
    // XML allows no space before its declaration. Moving it behind keeps the lines as they are.
    const text = this.#document.text.replace(/^(\s+)(<\?xml[^>]*>)/, '$2$1');
    try {
      // Only closing reveals that a file was cut short.
      this.#xml.write(text).close();
    } catch (error) {
      if (error instanceof InputError) throw error;
      const message = asProblemMessage(messageOf(error).replace(/^\d+:\d+: /, ''));
      const entity = message === 'undefined entity' && /&[^&]*$/.exec(text.slice(0, this.#xml.position))?.[0];
      throw this.#fault(
        entity ? { message: `${message} \`${entity}\``, hint: 'declare it in the DOCTYPE' } : { message },
      );
    }
    return { prefixes: Object.fromEntries(this.#prefixes) };
  }

  override push(statement: Quad): boolean {
    this.#sink.add(statement, this.#xml.line);
    return true;
  }

  protected override onDoctype(doctype: string): void {
    for (const [name, text] of declaredEntities(doctype, this.#document)) this.#xml.ENTITIES[name] = text;
  }

  protected override onTag(tag: Tag): void {
    this.#flushText();
    if (this.#depth === 0 && (tag.uri !== RDF || tag.local !== 'RDF')) this.#openImpliedRoot(tag);
    if (++this.#depth > MAX_NESTING) throw this.#fault(TOO_DEEP);
    for (const [prefix, namespace] of Object.entries(tag.ns)) {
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

  #fault(problem: { message: string; hint?: string }): InputError {
    return new InputError({ file: this.#document.name, line: this.#xml.line, ...problem });
  }
}
