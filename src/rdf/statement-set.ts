import type { Quad, Term } from '@rdfjs/types';
import { DataFactory, termFromId } from 'n3';
import { quad, termKey } from './terms.js';

const EMPTY = -1;

/**
 * Distinct triples in order of arrival, with one object for each distinct term.
 * It is a hash table over term numbers, as a `Set` of a million joined keys would outweigh the statements.
 */
export class StatementSet {
  readonly quads: Quad[] = [];
  readonly #terms: Term[] = [];
  readonly #termNumbers = new Map<string, number>();
  /** The term numbers of `quads`, three for each. */
  readonly #triples: number[] = [];
  /** Indexes into `quads`, by open addressing. At most half are in use. */
  #slots = new Int32Array(1024).fill(EMPTY);

  /** Adds the statement to the default graph, and tells whether it is new. */
  add(statement: Quad): boolean {
    const subject = this.#number(statement.subject);
    const predicate = this.#number(statement.predicate);
    const object = this.#number(statement.object);
    const slot = this.#slot(subject, predicate, object);
    if (this.#slots[slot] !== EMPTY) return false;
    this.#slots[slot] = this.quads.length;
    this.#triples.push(subject, predicate, object);
    const terms = this.#terms;
    this.quads.push(
      quad(terms[subject] as Quad['subject'], terms[predicate] as Quad['predicate'], terms[object] as Quad['object']),
    );
    if (this.quads.length * 2 > this.#slots.length) this.#rehash(this.#slots.length * 4);
    return true;
  }

  /** The position in `quads` of an equal statement, or -1. */
  indexOf({ subject, predicate, object }: Quad): number {
    const known = (term: Term): number => this.#termNumbers.get(termKey(term)) ?? EMPTY;
    return this.#slots[this.#slot(known(subject), known(predicate), known(object))] ?? EMPTY;
  }

  /** Keeps only the first `length` statements. */
  truncate(length: number): void {
    if (length === this.quads.length) return;
    this.quads.length = length;
    this.#triples.length = length * 3;
    this.#rehash(this.#slots.length);
  }

  #number(term: Term): number {
    const key = termKey(term);
    let number = this.#termNumbers.get(key);
    if (number === undefined) {
      // A parser's strings are slices of the whole file, and would keep it in memory.
      const copy = JSON.parse(JSON.stringify(key));
      number = this.#terms.push(termFromId(copy, DataFactory)) - 1;
      this.#termNumbers.set(copy, number);
    }
    return number;
  }

  /** The slot that holds this triple, or else the empty one where it belongs. */
  #slot(subject: number, predicate: number, object: number): number {
    const triples = this.#triples;
    const mask = this.#slots.length - 1;
    const hash = Math.imul(subject, 0x9e3779b1) ^ Math.imul(predicate, 0x85ebca6b) ^ Math.imul(object, 0xc2b2ae35);
    for (let slot = (hash ^ (hash >>> 15)) & mask; ; slot = (slot + 1) & mask) {
      const index = this.#slots[slot] ?? EMPTY;
      if (index === EMPTY) return slot;
      const at = index * 3;
      if (triples[at] === subject && triples[at + 1] === predicate && triples[at + 2] === object) return slot;
    }
  }

  #rehash(size: number): void {
    this.#slots = new Int32Array(size).fill(EMPTY);
    const number = (at: number): number => this.#triples[at] ?? EMPTY;
    for (let index = 0, at = 0; index < this.quads.length; index++, at += 3) {
      this.#slots[this.#slot(number(at), number(at + 1), number(at + 2))] = index;
    }
  }
}
