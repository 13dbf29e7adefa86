import type { Atom, Bindings, CompiledRule, Slot } from './compile.js';
import { type Dictionary, NONE } from './dictionary.js';
import { type Frame, Join } from './join.js';
import { type MatchStep, planAtoms } from './plan.js';
import type { Store } from './store.js';

const DIFFERENCES = new Set(['log:notEqualTo', 'aux:namesValue', 'aux:otherValueThan']);

/** A rule with its axioms looked up: of `?sub subClassOf ?super . ?x a ?sub`, only `?x a :Nurse` is left. */
export interface Instance extends Frame {
  readonly atoms: readonly Atom[];
}

/** The slots that say which relation an atom is about: its predicate, or the class of a type statement. */
export function relationSlot(atom: Atom): Slot {
  return atom.kind === 'type' ? atom.object : atom.predicate;
}

/** Whether some of the rule's facts are about a property or class that its axioms pick out. */
export function isDrivenBySchema({ body, head, constants }: CompiledRule): boolean {
  const inAxiom = (slot: Slot): boolean =>
    constants[slot] === NONE && body.some((atom) => atom.isSchema && (atom.subject === slot || atom.object === slot));
  return [...body, ...head].some((atom) => !atom.isSchema && inAxiom(relationSlot(atom)));
}

/** Joins a rule's axioms in advance, so that facts meet only the rules that can concern them. */
export class Specialiser extends Join<Frame> {
  readonly #schema: Store;
  #found: Bindings[] = [];

  constructor(dictionary: Dictionary, schema: Store) {
    super(dictionary, 0);
    this.#schema = schema;
  }

  /** One instance for each way to match `axioms` in the schema, starting from these bindings. */
  instances(rule: CompiledRule, bindings: Bindings, axioms: readonly Atom[]): Instance[] {
    const atoms = rule.body.filter((atom) => !axioms.includes(atom));
    this.#found = [];
    this.advance(planAtoms(rule, axioms, bindings), { rule, bindings });
    return this.#found.map((found) => ({ rule, bindings: found, atoms }));
  }

  protected match(step: MatchStep, frame: Frame): void {
    this.scanStore(this.#schema, step, frame);
  }

  protected conclude({ bindings }: Frame): void {
    this.#found.push(bindings.slice());
  }
}

/** Whether the instance concludes one of its own premises, as `:Nurse subClassOf :Nurse` would. */
export function isTautology({ atoms, bindings }: Instance, conclusion: Atom): boolean {
  const same = (a: Slot, b: Slot): boolean => a === b || (bindings[a] !== NONE && bindings[a] === bindings[b]);
  return atoms.some(
    ({ subject, predicate, object }) =>
      same(subject, conclusion.subject) && same(predicate, conclusion.predicate) && same(object, conclusion.object),
  );
}

/** Whether the rule can only match where two different terms are the same individual. */
export function needsAliases({ body, calls }: CompiledRule): boolean {
  const mustDiffer = ({ subject, object }: Atom): boolean =>
    calls.some(({ builtin, slots }) => DIFFERENCES.has(builtin.name) && slots[0] === subject && slots[1] === object);
  return body.some((atom) => atom.kind === 'sameAs' && mustDiffer(atom));
}
