import type { BaseQuad, Quad } from '@rdfjs/types';
import type { SwrlText } from '../swrl/parse.js';
import type { Prefixes } from '../terms.js';
import type { ReadLimits } from './limits.js';

/** Decoded text, ready for a reader. */
export interface Document {
  readonly name: string;
  readonly text: string;
  readonly baseIRI: string;
  readonly limits?: ReadLimits;
}

/** Takes a document's plain statements as they are parsed, so that no reader has to hold a large file's worth. */
export interface Sink {
  add(statement: Quad, line?: number): void;
  /** Forgets what this document has added, before it is tried as another format. */
  clear(): void;
}

/** What a document holds besides plain statements. */
export interface Reading {
  readonly prefixes: Prefixes;
  /** See `N3Document.quads`. */
  readonly n3?: readonly BaseQuad[];
  readonly swrl?: SwrlText;
}

/** Reads one format. A fault in the document is an `InputError`. */
export type Reader = (document: Document, sink: Sink) => Reading | Promise<Reading>;
