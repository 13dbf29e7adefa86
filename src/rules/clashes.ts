import type { Problem } from '../base/problem.js';
import { RDF, RDF_TYPE, SAME_AS } from '../rdf/namespaces.js';
import { type Prefixes, showTerm, termKey } from '../rdf/terms.js';
import { AUX } from './namespaces.js';
import { type Clash, type Fact, termsOf } from './rule.js';

/** Beyond this many, further clashes are not kept: one bad axiom can clash with every individual. */
const MAX_CLASHES = 100;

/** Gathers clashes, each once, without the facts that only walk lists. */
export class ClashList {
  readonly #byFacts = new Map<string, Clash>();

  get isFull(): boolean {
    return this.#byFacts.size >= MAX_CLASHES;
  }

  add({ rule, facts }: Clash): void {
    const shown = facts.filter(
      ({ predicate }) => !predicate.value.startsWith(AUX) && predicate.value !== `${RDF}first`,
    );
    const keys = shown.map((fact) => {
      const terms = termsOf(fact).map(termKey);
      return (fact.predicate.value === SAME_AS ? terms.sort() : terms).join(' ');
    });
    const key = JSON.stringify([rule, keys.sort()]);
    if (!this.isFull && !this.#byFacts.has(key)) this.#byFacts.set(key, { rule, facts: shown });
  }

  toArray(): Clash[] {
    const clashes = [...this.#byFacts.values()];
    // A value outside a property's range clashes twice: as that fact, and as the value's type, which says less.
    const values = new Set(clashes.flatMap(({ facts }) => facts.map(({ object }) => termKey(object))));
    const isEcho = ({ subject }: Fact): boolean => subject.termType === 'Literal' && values.has(termKey(subject));
    // Two names that must differ, and do not, also stand in for each other: each then clashes with itself.
    const equalities = clashes.flatMap(({ facts }) => facts).filter(({ predicate }) => predicate.value === SAME_AS);
    const aliases = new Set(
      equalities.flatMap(({ subject, object }) => (subject.equals(object) ? [] : [subject, object].map(termKey))),
    );
    const isFallout = ({ subject, predicate, object }: Fact): boolean =>
      predicate.value === SAME_AS && subject.equals(object) && aliases.has(termKey(subject));
    return clashes.filter(({ rule, facts }) => !facts.some(rule === 'dt-not-type' ? isEcho : isFallout));
  }
}

export function showFact(fact: Fact, prefixes: Prefixes): string {
  const [subject, predicate, object] = termsOf(fact).map((term) => showTerm(term, prefixes));
  return `${subject} ${fact.predicate.value === RDF_TYPE ? 'a' : predicate} ${object}`;
}

export function describeClash({ rule, facts }: Clash, prefixes: Prefixes, show = showFact): Problem {
  const shown = facts.map((fact) => `\`${show(fact, prefixes)}\``).join(', ');
  return { message: `inconsistent by rule \`${rule}\`${shown && `: ${shown}`}` };
}
