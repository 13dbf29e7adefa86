import { getOrCreate } from '../base/collections.js';
import { type Builtin, type Rule, termsOf } from '../rules/rule.js';
import type { Atom, Bindings, CompiledRule, Slot, SlotCall } from './compile.js';
import { NONE } from './dictionary.js';

/** Matches an atom. Which of its slots the step fills is known in advance, so backtracking need undo nothing. */
export interface MatchStep {
  readonly builtin: undefined;
  readonly subject: Slot;
  readonly predicate: Slot;
  readonly object: Slot;
  readonly bindsSubject: boolean;
  readonly bindsPredicate: boolean;
  readonly bindsObject: boolean;
  /** If the step fills only one end: a class, known by now, that a later atom asks of that end. */
  readonly laterClass: Slot | undefined;
  readonly next: Plan;
}

export interface CallStep {
  readonly builtin: Builtin;
  readonly slots: readonly Slot[];
  readonly known: readonly boolean[];
  readonly next: Plan;
}

/** The steps left before a rule's conclusion. */
export type Plan = MatchStep | CallStep | undefined;

/** A plan speaks only of slots, so it serves every instance of its rule, in any dictionary. */
const plans = new WeakMap<Rule, Map<number, Plan>>();

/** An order for these atoms and all of the rule's calls, given the slots that are filled. `first` is put first. */
export function planFor(rule: CompiledRule, atoms: readonly Atom[], bindings: Readonly<Bindings>, first?: Atom): Plan {
  return plan(rule, atoms, rule.calls, bindings, first);
}

/** An order for these atoms of the rule alone. */
export function planAtoms(rule: CompiledRule, atoms: readonly Atom[], bindings: Readonly<Bindings>): Plan {
  return atoms.length === 0 ? undefined : plan(rule, atoms, [], bindings);
}

function plan(
  rule: CompiledRule,
  atoms: readonly Atom[],
  calls: readonly SlotCall[],
  bindings: Readonly<Bindings>,
  first?: Atom,
): Plan {
  const make = (): Plan => {
    const known = bindings.map((id) => id !== NONE);
    return first ? matchStep(first, atoms, calls, known) : order(atoms, calls, known);
  };
  let key = Math.sign(calls.length);
  for (const atom of rule.body) key = key * 3 + (atom === first ? 2 : Number(atoms.includes(atom)));
  for (const id of bindings) key = key * 2 + Number(id !== NONE);
  if (!Number.isSafeInteger(key)) return make();
  return getOrCreate(
    getOrCreate(plans, rule.source, () => new Map()),
    key,
    make,
  );
}

function order(atoms: readonly Atom[], calls: readonly SlotCall[], known: readonly boolean[]): Plan {
  const knownOf = ({ slots }: SlotCall): boolean[] => slots.map((slot) => known[slot] === true);
  const call = calls.find((candidate) => candidate.builtin.canRun(knownOf(candidate)));
  if (call) {
    const others = calls.filter((other) => other !== call);
    const next = order(atoms, others, filling(known, call.slots));
    return { builtin: call.builtin, slots: call.slots, known: knownOf(call), next };
  }
  const [cheapest] = atoms.toSorted((a, b) => cost(a, known) - cost(b, known));
  return cheapest && matchStep(cheapest, atoms, calls, known);
}

function matchStep(atom: Atom, atoms: readonly Atom[], calls: readonly SlotCall[], known: readonly boolean[]): Plan {
  const others = atoms.filter((other) => other !== atom);
  const [end, otherEnd] = [atom.subject, atom.object].filter((slot) => !known[slot]);
  const classTest = others.find(({ kind, subject, object }) => kind === 'type' && subject === end && known[object]);
  return {
    builtin: undefined,
    subject: atom.subject,
    predicate: atom.predicate,
    object: atom.object,
    bindsSubject: !known[atom.subject],
    bindsPredicate: !known[atom.predicate],
    bindsObject: !known[atom.object],
    laterClass: otherEnd === undefined ? classTest?.object : undefined,
    next: order(others, calls, filling(known, termsOf(atom))),
  };
}

function filling(known: readonly boolean[], slots: readonly Slot[]): boolean[] {
  return known.map((isKnown, slot) => isKnown || slots.includes(slot));
}

/** A guess at how many facts an atom will match, as a rank. Ties keep the author's order. */
function cost({ subject, predicate, object, kind, isSchema }: Atom, known: readonly boolean[]): number {
  const penalty = known[predicate] ? 0 : 8;
  if (known[subject] && known[object]) return penalty;
  if (known[subject]) return penalty + (kind === 'type' ? 3 : 1);
  if (known[object]) return penalty + (kind === 'type' && !isSchema ? 5 : 2);
  // Everything is the same as itself, so an open sameAs is best left until a side is known.
  return penalty + (isSchema ? 4 : kind === 'other' ? 6 : 7);
}
