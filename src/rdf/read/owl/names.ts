import type { NamedNode } from '@rdfjs/types';
import { resolve } from 'relative-to-absolute-iri';
import { messageOf, type Problem } from '../../../base/problem.js';
import { didYouMean } from '../../../base/suggest.js';
import { STANDARD_PREFIXES } from '../../namespaces.js';
import { expandName, namedNode, type Prefixes } from '../../terms.js';
import { asProblemMessage, quoted } from '../wording.js';

const ABSOLUTE = /^[a-z][a-z\d+.-]*:/i;
const NOT_IN_AN_IRI = /[\0- <>"{}|^`\\]/;

export function isAbsolute(iri: string): boolean {
  return ABSOLUTE.test(iri);
}

/** The prefixes of one document, and the IRIs that its names stand for. */
export class Names {
  readonly #declared: Record<string, string> = Object.create(null);
  readonly #fault: (problem: Problem) => Error;

  constructor(fault: (problem: Problem) => Error) {
    this.#fault = fault;
  }

  get prefixes(): Prefixes {
    return { ...this.#declared };
  }

  declare(prefix: string, namespace: string): void {
    if ((this.#declared[prefix] ?? namespace) !== namespace) {
      throw this.#fault({ message: `the prefix \`${prefix}:\` is declared twice, with different IRIs` });
    }
    this.#declared[prefix] = namespace;
  }

  full(reference: string, base: string): NamedNode {
    if (isAbsolute(reference)) return this.#checked(reference);
    let iri: string;
    try {
      iri = resolve(reference, base);
    } catch (error) {
      throw this.#fault({ message: asProblemMessage(messageOf(error)) });
    }
    return this.#checked(iri);
  }

  abbreviated(name: string): NamedNode {
    const iri = expandName(name, this.#declared) ?? expandName(name, STANDARD_PREFIXES);
    if (iri !== undefined) return this.#checked(iri);
    const prefix = name.slice(0, name.indexOf(':') + 1);
    const known = Object.keys(this.#declared).map((other) => `${other}:`);
    const hint = didYouMean(prefix, known) ?? 'declare it with `Prefix`';
    throw this.#fault({ message: `undefined prefix ${quoted(prefix)}`, hint });
  }

  #checked(iri: string): NamedNode {
    if (!NOT_IN_AN_IRI.test(iri)) return namedNode(iri);
    throw this.#fault({
      message: `invalid IRI ${quoted(iri)}`,
      hint: 'percent-encode spaces and the like, as in `%20`',
    });
  }
}
