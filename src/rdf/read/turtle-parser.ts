import { EventEmitter } from 'node:events';
import type { BlankNode, Quad, Term } from '@rdfjs/types';
import { Parser, type ParserOptions } from 'n3';
import { InputError, type Problem } from '../../base/problem.js';
import { RDF, STANDARD_PREFIXES } from '../namespaces.js';
import type { Prefixes } from '../terms.js';
import { lineAt } from './decode.js';
import { MAX_NESTING, TOO_DEEP } from './limits.js';
import type { Document, Sink } from './reader.js';
import { scopedFactory } from './scoped-factory.js';
import { asProblemMessage, quoted } from './wording.js';

export type Dialect = 'turtle' | 'trig' | 'ntriples' | 'nquads' | 'n3';

export interface Parsed {
  readonly prefixes: Prefixes;
  /** In N3, the labels of the blank nodes that stand for formulas. */
  readonly formulas: ReadonlySet<string>;
}

// The published types of N3.js lag behind it: they lack these callbacks and several options.
interface Token {
  readonly type: string;
  readonly line: number;
  readonly start: number;
  readonly end: number;
}

interface ParseError {
  readonly message: string;
  readonly context?: { readonly line: number; readonly token?: Token };
}

interface ObservableParser {
  parse(
    input: EventEmitter,
    callbacks: {
      onQuad(error: ParseError | null, statement?: Quad | null): void;
      onPrefix(prefix: string, namespace: Term): void;
      onToken(token: Token): void;
    },
  ): void;
}

const OPENERS = new Set(['[', '(', '{', '<<', '<<(', '{|']);
const CLOSERS = new Set([']', ')', '}', '>>', ')>>', '|}']);
const RDF_FIRST = `${RDF}first`;

/** Parses one dialect strictly. Each statement comes with the line on which its object starts. */
export function parseDialect(document: Document, dialect: Dialect, add: Sink['add']): Parsed {
  const prefixes = new Map<string, string>();
  const formulas = new Set<string>();
  const openingLines = new Map<Term, number>();
  const factory = scopedFactory();
  let current: Token = { type: '', line: 1, start: 0, end: 0 };
  let lastOpened: BlankNode | undefined;
  let termLine = 1;
  let depth = 0;

  const blankNode = (label?: string): BlankNode => {
    const node = factory.blankNode(label);
    if (label === undefined) openingLines.set(node, current.line);
    if (current.type === '{') lastOpened = node;
    return node;
  };

  const options = {
    format: dialect,
    baseIRI: document.baseIRI,
    factory: { ...factory, blankNode },
    blankNodePrefix: '_:',
    isImpliedBy: true,
    formulaScopedBlankNodes: true,
  };
  // Fed as a stream, the parser runs synchronously, so that a callback can stop it by throwing.
  const input = new EventEmitter();
  (new Parser(options as ParserOptions) as unknown as ObservableParser).parse(input, {
    onToken(token) {
      if (current.type === '{' && lastOpened) formulas.add(lastOpened.value);
      current = token;
      if (CLOSERS.has(token.type)) depth--;
      else if (OPENERS.has(token.type) && ++depth > MAX_NESTING) {
        throw new InputError({ file: document.name, line: token.line, ...TOO_DEEP });
      } else if (token.type !== '.' && token.type !== ';' && token.type !== ',') termLine = token.line;
    },
    onPrefix(prefix, namespace) {
      if (!prefixes.has(prefix)) prefixes.set(prefix, namespace.value);
    },
    onQuad(error, statement) {
      if (error) throw new InputError(describe(error, document));
      if (!statement) return;
      const node = statement.predicate.value === RDF_FIRST ? statement.subject : statement.object;
      add(statement, (node.termType === 'BlankNode' ? openingLines.get(node) : undefined) ?? termLine);
    },
  });
  try {
    // The line break lets the lexer finish a last token, and gives an empty document some data.
    input.emit('data', document.text.endsWith('\n') ? document.text : `${document.text}\n`);
    input.emit('end');
  } catch (error) {
    // N3.js trips while wording some faults, such as a stray token after `@forAll`.
    if (!(error instanceof TypeError)) throw error;
    throw new InputError(
      describe({ message: 'syntax error', context: { line: current.line, token: current } }, document),
    );
  }
  return { prefixes: Object.fromEntries(prefixes), formulas };
}

function describe(error: ParseError, { name, text }: Document): Problem {
  const token = error.context?.token;
  const message = asProblemMessage(error.message.replace(/ on line \d+\.$/, '').replace(/ eof$/, ' end of file'));
  const found = token && text.split('\n', token.line)[token.line - 1]?.slice(token.start, token.end);
  const namesWord = !found || message.startsWith('undefined prefix');
  const line = token?.type === 'eof' ? lineAt(text, text.trimEnd().length) : error.context?.line;
  return { file: name, line, message: namesWord ? message : `${message}, at ${quoted(found)}`, hint: hintFor(message) };
}

function hintFor(message: string): string | undefined {
  const prefix = /^undefined prefix `(.*):`/.exec(message)?.[1];
  if (prefix !== undefined) {
    const namespace = Object.hasOwn(STANDARD_PREFIXES, prefix) ? STANDARD_PREFIXES[prefix] : '…';
    return `declare it first: \`@prefix ${prefix}: <${namespace}> .\``;
  }
  if (message.startsWith('expected punctuation')) return 'is a `.`, `;` or `,` missing before it?';
  if (/^unexpected `[“”‘’]/.test(message)) return 'use straight quotes';
  if (/^unexpected `["']/.test(message)) return 'close the quote on the same line, or use `"""` for several lines';
  if (message.includes('graph')) return 'named graphs belong in a `.trig` file, and formulas in an `.n3` file';
  return undefined;
}
