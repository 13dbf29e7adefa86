import type { Literal } from '@rdfjs/types';
import { getOrCreate } from '../../base/collections.js';
import { showTerm } from '../terms.js';
import { declarablePrefixes, isIri, LOCAL_NAME } from './grammar.js';
import { literalSuffix } from './ntriples.js';
import type { WriteOptions } from './writer.js';

/** Spells IRIs and literals in Turtle, and keeps track of the directives that this calls for. */
export class TurtleTerms {
  readonly #prefixes: [prefix: string, namespace: string][];
  readonly #used: Set<string>;
  readonly #base: string | undefined;
  readonly #spellings = new Map<string, string>();

  constructor({ prefixes, keepPrefixes, baseIRI = '' }: WriteOptions) {
    this.#prefixes = declarablePrefixes(prefixes);
    this.#used = new Set(keepPrefixes);
    this.#base = isIri(baseIRI) ? baseIRI.replace(/#.*/, '') : undefined;
  }

  iri(iri: string): string {
    return getOrCreate(this.#spellings, iri, () => this.#shorten(iri));
  }

  literal(term: Literal): string {
    const bare = showTerm(term, {});
    if (bare === term.value) return bare;
    return quote(term.value) + literalSuffix(term, (iri) => this.iri(iri));
  }

  /** The directives for everything spelt so far. */
  directives(): string[] {
    const prefixes = this.#prefixes
      .filter(([prefix]) => this.#used.has(prefix))
      .map(([prefix, namespace]) => `@prefix ${prefix}: <${namespace}> .`);
    return this.#base ? [`@base <${this.#base}> .`, ...prefixes] : prefixes;
  }

  #shorten(iri: string): string {
    const [best] = this.#prefixes
      .filter(([, namespace]) => iri.startsWith(namespace) && LOCAL_NAME.test(iri.slice(namespace.length)))
      .sort(([, one], [, other]) => other.length - one.length);
    if (!best) return `<${this.#base && iri.startsWith(`${this.#base}#`) ? iri.slice(this.#base.length) : iri}>`;
    const [prefix, namespace] = best;
    this.#used.add(prefix);
    return `${prefix}:${iri.slice(namespace.length)}`;
  }
}

/** Picks the quotes that need the fewest escapes: conditions are full of `"`, and comments of line breaks. */
function quote(text: string): string {
  const escaped = JSON.stringify(text).slice(1, -1);
  const restore = (sequence: string, character: string): string =>
    escaped.replace(/\\./g, (found) => (found === sequence ? character : found));
  if (text.includes('\n')) return `"""${restore('\\n', '\n')}"""`;
  return text.includes('"') && !text.includes("'") ? `'${restore('\\"', '"')}'` : `"${escaped}"`;
}
