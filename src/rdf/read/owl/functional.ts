import type { Literal, NamedNode } from '@rdfjs/types';
import { InputError, type Problem } from '../../../base/problem.js';
import { RDF, XSD } from '../../namespaces.js';
import { literal, namedNode } from '../../terms.js';
import { MAX_NESTING, TOO_DEEP } from '../limits.js';
import type { Document, Reading, Sink } from '../reader.js';
import { scopedFactory } from '../scoped-factory.js';
import { quoted } from '../wording.js';
import { Names } from './names.js';
import { OntologyMapper } from './ontology.js';
import { type Construct, GROUP, type Part } from './tree.js';

/** In turn: a comment, an IRI, a text, a language tag, `^^`, a word, and any other character. */
const TOKEN = /#[^\n]*|<[^<>\n]*>|"[^"\\]*(?:\\.[^"\\]*)*"|@[a-zA-Z]+(?:-[a-zA-Z\d]+)*|\^\^|[^\s()<>"=^@]+|\S/gs;
const END = '';

/** Reads https://www.w3.org/TR/owl2-syntax/, with the OWL API's `DLSafeRule`. */
export function readFunctional(document: Document, sink: Sink): Reading {
  return new FunctionalParser(document).read(sink);
}

class FunctionalParser {
  readonly #document: Document;
  readonly #tokens: Iterator<RegExpExecArray>;
  readonly #names = new Names((problem) => this.#fault(problem));
  readonly #factory = scopedFactory();
  #token = END;
  #line = 1;
  #nextLineBreak: number;

  constructor(document: Document) {
    this.#document = document;
    this.#tokens = document.text.matchAll(TOKEN);
    this.#nextLineBreak = document.text.indexOf('\n');
    this.#advance();
  }

  read(sink: Sink): Reading {
    while (this.#accept('Prefix')) this.#prefix();
    if (this.#token !== END) this.#ontology(sink);
    if (this.#token !== END) throw this.#unexpected('the end of the file');
    return { prefixes: this.#names.prefixes };
  }

  #prefix(): void {
    this.#expect('(');
    if (!this.#token.endsWith(':')) throw this.#unexpected('a prefix such as `ex:`');
    const prefix = this.#advance().slice(0, -1);
    this.#expect('=');
    this.#names.declare(prefix, this.#iri().value);
    this.#expect(')');
  }

  #ontology(sink: Sink): void {
    const line = this.#line;
    this.#expect('Ontology');
    this.#expect('(');
    const iri = this.#atIri() ? this.#iri() : undefined;
    const version = this.#atIri() ? this.#iri() : undefined;
    const output = { file: this.#document.name, sink, blankNode: this.#factory.blankNode };
    const ontology = new OntologyMapper({ iri, version, line }, output);
    while (this.#continues({ name: 'Ontology', line })) {
      const start = this.#line;
      ontology.add(this.#part(1), start);
    }
    ontology.finish();
  }

  #part(depth: number): Part {
    const token = this.#token;
    if (this.#atIri()) return this.#iri();
    if (/^"./s.test(token)) return this.#literal();
    if (token.startsWith('_:')) return this.#factory.blankNode(this.#advance().slice(2));
    if (/^\d+$/.test(token)) return literal(this.#advance(), namedNode(`${XSD}integer`));
    if (!/^[A-Za-z(]/.test(token)) throw this.#unexpected();

    if (depth > MAX_NESTING) throw this.#fault(TOO_DEEP);
    const construct: Construct = { line: this.#line, name: token === '(' ? GROUP : this.#advance(), parts: [] };
    if (!this.#accept('(')) {
      const hint = `a name needs a prefix, as in \`:${token}\``;
      throw this.#fault({ line: construct.line, message: `unexpected ${quoted(token)}`, hint });
    }
    while (this.#continues(construct)) construct.parts.push(this.#part(depth + 1));
    return construct;
  }

  #continues({ name, line }: Omit<Construct, 'parts'>): boolean {
    if (this.#token === END) throw this.#fault({ line, message: `\`${name}(\` is never closed`, hint: 'add a `)`' });
    return !this.#accept(')');
  }

  #atIri(): boolean {
    return /^(?:<.|(?!_:)[^":]*:)/.test(this.#token);
  }

  #iri(): NamedNode {
    if (!this.#atIri()) throw this.#unexpected('an IRI');
    const token = this.#token;
    const iri = token.startsWith('<')
      ? this.#names.full(token.slice(1, -1), this.#document.baseIRI)
      : this.#names.abbreviated(token);
    this.#advance();
    return iri;
  }

  #literal(): Literal {
    const text = this.#advance()
      .slice(1, -1)
      .replace(/\\(["\\])/g, '$1');
    if (/^@./.test(this.#token)) return literal(text, this.#advance().slice(1));
    if (!this.#accept('^^')) return literal(text);
    const datatype = this.#iri();
    if (datatype.value !== `${RDF}PlainLiteral`) return literal(text, datatype);
    const tag = /@([a-z]+(?:-[a-z\d]+)*)?$/i.exec(text);
    return literal(text.slice(0, tag?.index), tag?.[1]);
  }

  /** Moves to the next token, and returns the one left behind. */
  #advance(): string {
    const left = this.#token;
    let next = this.#tokens.next();
    while (!next.done && next.value[0].startsWith('#')) next = this.#tokens.next();
    this.#token = next.done ? END : next.value[0];
    while (!next.done && this.#nextLineBreak >= 0 && this.#nextLineBreak < next.value.index) {
      this.#line++;
      this.#nextLineBreak = this.#document.text.indexOf('\n', this.#nextLineBreak + 1);
    }
    return left;
  }

  #accept(token: string): boolean {
    if (this.#token !== token) return false;
    this.#advance();
    return true;
  }

  #expect(token: string): void {
    if (!this.#accept(token)) throw this.#unexpected(`\`${token}\``);
  }

  #unexpected(expected?: string): InputError {
    const token = this.#token;
    const message = `unexpected ${token === END ? 'end of file' : quoted(token)}`;
    if (token === '"') return this.#fault({ message, hint: 'close the quote' });
    if (/^[“”‘’']/.test(token)) return this.#fault({ message, hint: 'use straight double quotes' });
    return this.#fault({ message, hint: expected && `expected ${expected}` });
  }

  #fault(problem: Problem): InputError {
    return new InputError({ file: this.#document.name, line: this.#line, ...problem });
  }
}
