import type { BlankNode, Literal, NamedNode } from '@rdfjs/types';
import { InputError } from '../../../base/problem.js';
import { showTerm } from '../../terms.js';
import { quoted } from '../wording.js';

export type Leaf = NamedNode | BlankNode | Literal;

/** A part of an ontology, named and ordered as in https://www.w3.org/TR/owl2-syntax/. */
export interface Construct {
  readonly name: string;
  readonly parts: Part[];
  readonly line: number;
}

export type Part = Construct | Leaf;

/** The name of brackets with no keyword before them, which only `HasKey` has. */
export const GROUP = '';

export function isConstruct(part: Part | undefined): part is Construct {
  return part !== undefined && 'parts' in part;
}

export function describePart(part: Part): string {
  return quoted(isConstruct(part) ? part.name || '(' : showTerm(part, {}));
}

/** Hands out a construct's parts in order, and words the faults in them. */
export class Parts {
  readonly #construct: Construct;
  readonly #file: string;
  #next = 0;

  constructor(construct: Construct, file: string) {
    this.#construct = construct;
    this.#file = file;
  }

  get remaining(): number {
    return this.#construct.parts.length - this.#next;
  }

  #peek(): Part | undefined {
    return this.#construct.parts[this.#next];
  }

  /** `expected` is for the message, such as "a literal". */
  take(expected: string): Part {
    const part = this.#peek();
    if (part === undefined) throw this.fault(`${describePart(this.#construct)} lacks ${expected}`);
    this.#next++;
    return part;
  }

  /** The next part, if it is a construct of this name. */
  takeIf(name: string): Construct | undefined {
    const part = this.#peek();
    if (!isConstruct(part) || part.name !== name) return undefined;
    this.#next++;
    return part;
  }

  takeAll(name: string): Construct[] {
    const taken: Construct[] = [];
    for (let part = this.takeIf(name); part; part = this.takeIf(name)) taken.push(part);
    return taken;
  }

  finish(): void {
    const extra = this.#peek();
    if (extra) throw this.fault(`${describePart(this.#construct)} has a part too many: ${describePart(extra)}`, extra);
  }

  mismatch(expected: string, found: Part, hint?: string): InputError {
    return this.fault(`${describePart(this.#construct)} needs ${expected}, not ${describePart(found)}`, found, hint);
  }

  fault(message: string, at?: Part, hint?: string): InputError {
    return new InputError({ file: this.#file, line: (isConstruct(at) ? at : this.#construct).line, message, hint });
  }
}
