import { type Pattern, type Rule, termsOf } from './rule.js';

/**
 * The user's rules, and those of OWL that could ever match. One that names a term which no fact mentions, and no other
 * rule concludes, cannot. Most ontologies use a small part of OWL, and every rule costs time to set up.
 */
export function applicableRules(rules: readonly Rule[], isMentioned: (iri: string) => boolean): Rule[] {
  const irisOf = (patterns: readonly Pattern[]): string[] =>
    patterns.flatMap(termsOf).flatMap((term) => (term.termType === 'NamedNode' ? term.value : []));
  const introduced = new Set<string>();
  const waiting = new Map(rules.map((rule) => [rule, rule.origin === 'user' ? [] : irisOf(rule.body)]));
  for (let before = -1; before !== waiting.size; ) {
    before = waiting.size;
    for (const [rule, needed] of waiting) {
      if (!needed.every((iri) => introduced.has(iri) || isMentioned(iri))) continue;
      waiting.delete(rule);
      for (const iri of irisOf(rule.head)) introduced.add(iri);
      for (const { value } of rule.calls.flatMap(({ args }) => args)) introduced.add(value);
    }
  }
  return rules.filter((rule) => !waiting.has(rule));
}
