import type { Quad, Term } from '@rdfjs/types';
import { append } from '../../base/collections.js';
import { RDF, RDF_TYPE } from '../namespaces.js';
import { termKey } from '../terms.js';
import { termText } from './ntriples.js';
import { TurtleTerms } from './turtle-terms.js';
import { assertExpressible, blankLabeller, type WriteOptions } from './writer.js';

const INDENT = '  ';
const LINE_WIDTH = 100;
/** Blank nodes below this depth get a label, which bounds both indentation and recursion. */
const MAX_DEPTH = 24;
const NIL = `${RDF}nil`;

/** Writes Turtle for people: a paragraph for each subject, with blank nodes and lists in place. */
export function writeTurtle(quads: readonly Quad[], options: WriteOptions): string {
  assertExpressible(quads, 'Turtle');
  const terms = new TurtleTerms(options);
  const paragraphs = new Layout(quads, terms).paragraphs();
  return [terms.directives().join('\n'), ...paragraphs]
    .filter((paragraph) => paragraph !== '')
    .map((paragraph) => `${paragraph}\n`)
    .join('\n');
}

class Layout {
  readonly #terms: TurtleTerms;
  readonly #label = blankLabeller();
  readonly #bySubject = new Map<string, Quad[]>();
  /** How often each blank node is referred to. */
  readonly #references = new Map<string, number>();
  readonly #written = new Set<string>();

  constructor(quads: readonly Quad[], terms: TurtleTerms) {
    this.#terms = terms;
    for (const statement of quads) {
      append(this.#bySubject, termKey(statement.subject), statement);
      this.#countReferences(statement.object, 1);
    }
  }

  paragraphs(): string[] {
    const subjects = [...this.#bySubject.values()].flatMap(([first]) => first?.subject ?? []);
    const paragraphs: string[] = [];
    const write = (subject: Term): void => {
      const key = termKey(subject);
      this.#written.add(key);
      const name = subject.termType === 'BlankNode' && !this.#references.has(key) ? '[]' : this.#term(subject, 0);
      paragraphs.push(`${name} ${this.#properties(key, 1).join(` ;\n${INDENT}`)} .`);
    };
    for (const subject of subjects) if (this.#references.get(termKey(subject)) !== 1) write(subject);
    // What is left lies on a cycle of blank nodes, or too deep.
    for (const subject of subjects) if (!this.#written.has(termKey(subject))) write(subject);
    return paragraphs;
  }

  /** A blank node inside a triple term needs a label, so it counts as shared. */
  #countReferences(term: Term, weight: number): void {
    if (term.termType === 'Quad') for (const part of [term.subject, term.object]) this.#countReferences(part, 2);
    if (term.termType !== 'BlankNode') return;
    this.#references.set(termKey(term), (this.#references.get(termKey(term)) ?? 0) + weight);
  }

  #properties(subject: string, depth: number): string[] {
    const objects = new Map<string, Term[]>([[RDF_TYPE, []]]);
    for (const { predicate, object } of this.#bySubject.get(subject) ?? []) append(objects, predicate.value, object);
    return [...objects]
      .filter(([, terms]) => terms.length > 0)
      .map(([predicate, terms]) => {
        const texts = terms.map((term) => this.#term(term, depth));
        const separator = fitsOneLine(texts) || texts.some(isBlock) ? ', ' : `,\n${INDENT.repeat(depth + 1)}`;
        return `${predicate === RDF_TYPE ? 'a' : this.#terms.iri(predicate)} ${texts.join(separator)}`;
      });
  }

  #term(term: Term, depth: number): string {
    if (term.termType === 'NamedNode') return this.#terms.iri(term.value);
    if (term.termType === 'Literal') return this.#terms.literal(term);
    const key = termKey(term);
    if (depth > MAX_DEPTH || !this.#canInline(key)) return termText(term, this.#label);

    const members = this.#takeList(key)?.map((member) => this.#term(member, depth + 1));
    if (members) return enclose('(', members, '', ')', depth);
    this.#written.add(key);
    return enclose('[', this.#properties(key, depth + 1), ' ;', ']', depth);
  }

  #canInline(key: string): boolean {
    return this.#references.get(key) === 1 && !this.#written.has(key);
  }

  /** The members of a list whose cells say nothing else and are not shared. Its cells then count as written. */
  #takeList(head: string): Term[] | undefined {
    const cells = new Map<string, Term>();
    for (let cell = head; cell !== NIL; ) {
      const statements = this.#bySubject.get(cell) ?? [];
      const first = statements.find(({ predicate }) => predicate.value === `${RDF}first`);
      const rest = statements.find(({ predicate }) => predicate.value === `${RDF}rest`);
      if (!first || !rest || statements.length > 2 || !this.#canInline(cell)) return undefined;
      cells.set(cell, first.object);
      cell = termKey(rest.object);
    }
    for (const cell of cells.keys()) this.#written.add(cell);
    return [...cells.values()];
  }
}

function enclose(open: string, parts: readonly string[], separator: string, close: string, depth: number): string {
  if (parts.length === 0) return open + close;
  if (fitsOneLine(parts)) return `${open} ${parts.join(`${separator} `)} ${close}`;
  const lineBreak = `\n${INDENT.repeat(depth)}`;
  return `${open}${parts.map((part) => lineBreak + INDENT + part).join(separator)}${lineBreak}${close}`;
}

function fitsOneLine(parts: readonly string[]): boolean {
  return !parts.some(isBlock) && parts.reduce((width, part) => width + part.length + 2, 0) <= LINE_WIDTH;
}

function isBlock(text: string): boolean {
  return text.includes('\n');
}
