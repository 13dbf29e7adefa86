import type { GroundTerm } from '../../rules/rule.js';
import { distinct, sortedTerms, valueKey } from './values.js';

/** A set or a bag. */
export class Collection {
  #sorted: readonly GroundTerm[] | undefined;
  #keys: ReadonlySet<string> | undefined;

  constructor(readonly elements: readonly GroundTerm[]) {}

  static setOf(elements: readonly GroundTerm[]): Collection {
    return new Collection(distinct(elements, valueKey));
  }

  get sorted(): readonly GroundTerm[] {
    this.#sorted ??= sortedTerms(this.elements);
    return this.#sorted;
  }

  has(element: GroundTerm): boolean {
    this.#keys ??= new Set(this.elements.map(valueKey));
    return this.#keys.has(valueKey(element));
  }

  /** Whether both hold the same values, each as often. */
  equals(other: Collection): boolean {
    const keysOf = ({ elements }: Collection): string => JSON.stringify(elements.map(valueKey).sort());
    return this.elements.length === other.elements.length && keysOf(this) === keysOf(other);
  }
}
