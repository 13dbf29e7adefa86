import { RDF } from '../rdf/namespaces.js';
import { AUX } from '../rules/namespaces.js';
import type { Rule } from '../rules/rule.js';
import { instantiate } from './compile.js';
import type { Dictionary, Triple } from './dictionary.js';
import type { Frame } from './join.js';

/** Why a fact holds: by a rule from its premises, or with no rule because it was given. */
export interface Proof {
  readonly fact: Triple;
  readonly rule?: Rule;
  readonly premises: readonly Proof[];
  /** Its premises are left out: they are shown elsewhere in the tree, or lie too deep. */
  readonly isAbridged?: boolean;
}

const MAX_DEPTH = 200;

const keyOf = ({ subject, predicate, object }: Triple): string => `${subject} ${predicate} ${object}`;

/** Remembers how each fact was first derived. A first derivation rests on earlier facts, so no proof is circular. */
export class ProofLog {
  readonly #steps = new Map<string, Frame>();

  constructor(private readonly dictionary: Dictionary) {}

  readonly record = (fact: Triple, { rule, bindings }: Frame): void => {
    if (!this.#steps.has(keyOf(fact))) this.#steps.set(keyOf(fact), { rule, bindings: bindings.slice() });
  };

  /** The proof of a fact that holds, down to those that `isGiven`. */
  prove(conclusion: Triple, isGiven: (fact: Triple) => boolean): Proof {
    const shown = new Set<string>();
    const prove = (fact: Triple, depth: number): Proof => {
      const step = isGiven(fact) ? undefined : this.#steps.get(keyOf(fact));
      if (!step) return { fact, premises: [] };
      const rule = step.rule.source;
      if (shown.has(keyOf(fact)) || depth > MAX_DEPTH) return { fact, rule, premises: [], isAbridged: true };
      shown.add(keyOf(fact));
      const premises = step.rule.body
        .map((atom) => instantiate(atom, step.bindings))
        .filter((premise) => rule.origin === 'user' || !this.#walksList(premise));
      return { fact, rule, premises: premises.map((premise) => prove(premise, depth + 1)) };
    };
    return prove(conclusion, 0);
  }

  #walksList({ predicate }: Triple): boolean {
    const iri = this.dictionary.term(predicate).value;
    return iri === `${RDF}first` || iri === `${RDF}rest` || iri === `${AUX}cell` || iri === `${AUX}member`;
  }
}
