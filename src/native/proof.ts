import { RDF, RDF_TYPE } from '../rdf/namespaces.js';
import { AUX } from '../rules/namespaces.js';
import type { Rule } from '../rules/rule.js';
import { instantiate } from './compile.js';
import { type Dictionary, type Id, NONE, type Triple } from './dictionary.js';
import type { Frame } from './join.js';

/** Why a fact holds: by a rule from its premises, or with no rule because it was given. */
export interface Proof {
  readonly fact: Triple;
  readonly rule?: Rule;
  readonly premises: readonly Proof[];
  /** The built-ins that a user's rule called, with the values of their arguments. */
  readonly calls?: readonly { readonly name: string; readonly args: readonly Id[] }[];
  /** Its premises are left out: they are shown elsewhere in the tree, or lie too deep. */
  readonly isAbridged?: boolean;
}

const MAX_DEPTH = 200;
const LIST_WALKING = new Set([`${RDF}first`, `${RDF}rest`, `${AUX}cell`, `${AUX}member`, `${AUX}facetOn`]);

export const keyOf = ({ subject, predicate, object }: Triple): string => `${subject} ${predicate} ${object}`;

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
      const premises = this.#premises(step).map((premise) => prove(premise, depth + 1));
      return { fact, rule, premises, calls: callsOf(step) };
    };
    return prove(conclusion, 0);
  }

  /** What a step rests on. The OWL rules' own notes give way to the facts behind them. */
  #premises(step: Frame): Triple[] {
    const bodyOf = ({ rule, bindings }: Frame): Triple[] => rule.body.map((atom) => instantiate(atom, bindings));
    const premises = new Map<string, Triple>();
    const pending = bodyOf(step);
    for (const fact of pending) {
      if (step.rule.source.origin === 'owl' && LIST_WALKING.has(this.#predicateOf(fact))) continue;
      const source = this.#steps.get(keyOf(fact));
      if (source && this.#isNote(fact, bodyOf(source))) pending.push(...bodyOf(source));
      else premises.set(keyOf(fact), fact);
    }
    return [...premises.values()];
  }

  /** A note has a helper for its predicate, or takes the cell of a list for a class or a property. */
  #isNote(fact: Triple, body: readonly Triple[]): boolean {
    const predicate = this.#predicateOf(fact);
    const relation = predicate === RDF_TYPE ? fact.object : fact.predicate;
    const isCell = (premise: Triple): boolean =>
      premise.object === relation && this.#predicateOf(premise) === `${AUX}cell`;
    return predicate.startsWith(AUX) || body.some(isCell);
  }

  #predicateOf({ predicate }: Triple): string {
    return this.dictionary.term(predicate).value;
  }
}

function callsOf({ rule, bindings }: Frame): Proof['calls'] {
  if (rule.source.origin === 'owl') return [];
  return rule.calls.map(({ builtin, slots }) => ({
    name: builtin.name,
    args: slots.map((slot) => bindings[slot] ?? NONE),
  }));
}
