import { RDF, SAME_AS } from '../rdf/namespaces.js';
import { termKey } from '../rdf/terms.js';
import { ClashList } from '../rules/clashes.js';
import { AUX } from '../rules/namespaces.js';
import type { Clash, Fact, GroundTerm } from '../rules/rule.js';

/** `=> false` would stop EYE at the first clash, so a clash is a fact: `3 aux:clash (the terms of rule 3's body)`. */
export const CLASH = `${AUX}clash`;

/** Takes the facts that mark clashes out of EYE's output. */
export function separateClashes(
  output: readonly Fact[],
  ruleNames: readonly string[],
): { facts: Fact[]; clashes: Clash[] } {
  const bySubject = (link: string): Map<string, Fact> =>
    new Map(output.filter(({ predicate }) => predicate.value === link).map((fact) => [termKey(fact.subject), fact]));
  const [firsts, rests] = [bySubject(`${RDF}first`), bySubject(`${RDF}rest`)];
  const consumed = new Set<Fact>();
  const consumeList = (head: GroundTerm): GroundTerm[] => {
    const members: GroundTerm[] = [];
    for (let cell = termKey(head); ; ) {
      const [first, rest] = [firsts.get(cell), rests.get(cell)];
      if (!first || !rest || consumed.has(first)) return members;
      consumed.add(first).add(rest);
      members.push(first.object);
      cell = termKey(rest.object);
    }
  };

  const clashes = new ClashList();
  for (const fact of output) {
    const { subject, predicate, object } = fact;
    if (predicate.value === CLASH) {
      consumed.add(fact);
      clashes.add({ rule: ruleNames[Number(subject.value)] ?? 'unknown', facts: inThrees(consumeList(object)) });
    } else if (predicate.value === SAME_AS && rests.has(termKey(subject)) && rests.has(termKey(object))) {
      // eq-ref also finds each list to be itself, and EYE writes the list out on both sides.
      consumed.add(fact);
      consumeList(subject);
      consumeList(object);
    }
  }
  return { facts: output.filter((fact) => !consumed.has(fact)), clashes: clashes.toArray() };
}

function inThrees([subject, predicate, object, ...rest]: readonly GroundTerm[]): Fact[] {
  return subject && predicate && object ? [{ subject, predicate, object }, ...inThrees(rest)] : [];
}
