import { canonicalLiteral } from '../../rdf/datatypes.js';
import { termKey } from '../../rdf/terms.js';
import { compareCodePoints, compareValues, termValue } from '../../rdf/values.js';
import type { GroundTerm } from '../../rules/rule.js';

/** The term as rules see it: one literal stands for each value. */
export function canonical(term: GroundTerm): GroundTerm {
  return term.termType === 'Literal' ? canonicalLiteral(term) : term;
}

/** A string that two terms share only if they have the same value. */
export function valueKey(term: GroundTerm): string {
  return termKey(canonical(term));
}

export function rowKey(terms: readonly GroundTerm[]): string {
  return JSON.stringify(terms.map(valueKey));
}

/** The first item for each key. */
export function distinct<T>(items: readonly T[], keyOf: (item: T) => string): T[] {
  const seen = new Set<string>();
  return items.filter((item) => seen.size < seen.add(keyOf(item)).size);
}

export interface SortKey<T> {
  readonly of: (item: T) => GroundTerm;
  readonly isDescending?: boolean;
}

/** Orders by value. Terms that do not compare are kept apart by kind, so that any mixture has one order. */
export function sorted<T>(items: readonly T[], keys: readonly SortKey<T>[]): T[] {
  const rank = (term: GroundTerm): Rank => ({ value: termValue(term), key: valueKey(term) });
  const ranked = items.map((item) => ({ item, ranks: keys.map((key) => rank(key.of(item))) }));
  ranked.sort((one, other) => {
    for (const [index, { isDescending }] of keys.entries()) {
      const order = compareRanks(one.ranks[index] as Rank, other.ranks[index] as Rank);
      if (order !== 0) return isDescending ? -order : order;
    }
    return 0;
  });
  return ranked.map(({ item }) => item);
}

export function sortedTerms(terms: readonly GroundTerm[]): GroundTerm[] {
  return sorted(terms, [{ of: (term) => term }]);
}

interface Rank {
  readonly value: ReturnType<typeof termValue>;
  readonly key: string;
}

function compareRanks(one: Rank, other: Rank): number {
  if (one.value.kind !== other.value.kind) return one.value.kind < other.value.kind ? -1 : 1;
  return one.value.kind === 'invalid' ? compareCodePoints(one.key, other.key) : compareValues(one.value, other.value);
}
