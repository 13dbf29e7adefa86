import { canonicalLiteral } from '../rdf/datatypes.js';
import { termKey } from '../rdf/terms.js';
import { termValue, type Value } from '../rdf/values.js';
import { type Fact, type GroundTerm, mapPattern, type Pattern } from '../rules/rule.js';

/** A term's number. Numbers start at 1. */
export type Id = number;
export type Triple = Pattern<Id>;

/** Stands where a term is absent or not yet known. */
export const NONE: Id = 0;

/**
 * Numbers terms. Literals with the same value get the same number, so joins match by value.
 *
 * After `pin`, a new term lasts only until the next `sweep`, unless it is retained. A process that runs for months on
 * ever new readings and times therefore does not grow.
 */
export class Dictionary {
  readonly #ids = new Map<string, Id>();
  readonly #terms: (GroundTerm | undefined)[] = [undefined];
  readonly #values: (Value | undefined)[] = [undefined];
  readonly #retained = new Map<Id, number>();
  readonly #free: Id[] = [];
  readonly #loose: Id[] = [];
  #firstUnpinned = Number.POSITIVE_INFINITY;

  get size(): number {
    return this.#ids.size;
  }

  intern(term: GroundTerm): Id {
    // Most terms are met again, and most literals are canonical as written.
    return this.#ids.get(termKey(term)) ?? this.#internCanonical(term);
  }

  #internCanonical(term: GroundTerm): Id {
    const canonical = term.termType === 'Literal' ? canonicalLiteral(term) : term;
    const key = termKey(canonical);
    let id = this.#ids.get(key);
    if (id === undefined) {
      id = this.#free.pop() ?? this.#terms.length;
      this.#ids.set(key, id);
      this.#terms[id] = canonical;
      this.#values[id] = undefined;
      if (id >= this.#firstUnpinned) this.#loose.push(id);
    }
    return id;
  }

  /** The number of an IRI that has one already. */
  find(iri: string): Id {
    return this.#ids.get(iri) ?? NONE;
  }

  /** Every term that has a number. */
  terms(): GroundTerm[] {
    return this.#terms.filter((term) => term !== undefined);
  }

  term(id: Id): GroundTerm {
    const term = this.#terms[id];
    if (!term) throw new RangeError(`no term has the number ${id}`);
    return term;
  }

  value(id: Id): Value {
    const known = this.#values[id];
    if (known) return known;
    const value = termValue(this.term(id));
    this.#values[id] = value;
    return value;
  }

  encode(fact: Fact): Triple {
    return mapPattern(fact, (term) => this.intern(term));
  }

  decode(triple: Triple): Fact {
    return mapPattern(triple, (id) => this.term(id));
  }

  pin(): void {
    this.#firstUnpinned = this.#terms.length;
  }

  /** Whether the term was there at `pin`. */
  isPinned(id: Id): boolean {
    return id !== NONE && id < this.#firstUnpinned;
  }

  retain(id: Id): void {
    if (id >= this.#firstUnpinned) this.#retained.set(id, (this.#retained.get(id) ?? 0) + 1);
  }

  release(id: Id): void {
    const holders = this.#retained.get(id);
    if (holders === undefined) return;
    if (holders > 1) this.#retained.set(id, holders - 1);
    else if (this.#retained.delete(id)) this.#loose.push(id);
  }

  sweep(): void {
    for (let id = this.#loose.pop(); id !== undefined; id = this.#loose.pop()) {
      const term = this.#terms[id];
      if (!term || this.#retained.has(id)) continue;
      this.#ids.delete(termKey(term));
      this.#terms[id] = undefined;
      this.#free.push(id);
    }
  }
}
