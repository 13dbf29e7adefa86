import { getOrCreate } from '../base/collections.js';
import { type Builtin, termsOf } from '../rules/rule.js';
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

const plans = new WeakMap<CompiledRule, Map<string, Plan>>();

/** An order for these atoms and all of the rule's calls, given the slots that are filled. `first` is put first. */
export function planFor(rule: CompiledRule, atoms: readonly Atom[], bindings: Readonly<Bindings>, first?: Atom): Plan {
  const known = bindings.map((id) => id !== NONE);
  const key = `${rule.body.map((atom) => (atom === first ? 2 : Number(atoms.includes(atom))))} ${known.map(Number)}`;
  return getOrCreate(
    getOrCreate(plans, rule, () => new Map()),
    key,
    () => (first ? matchStep(first, atoms, rule.calls, known) : order(atoms, rule.calls, known)),
  );
}

/** An order for these atoms alone. */
export function planAtoms(atoms: readonly Atom[], bindings: Readonly<Bindings>): Plan {
  const known = bindings.map((id) => id !== NONE);
  return order(atoms, [], known);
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
  return {
    builtin: undefined,
    subject: atom.subject,
    predicate: atom.predicate,
    object: atom.object,
    bindsSubject: !known[atom.subject],
    bindsPredicate: !known[atom.predicate],
    bindsObject: !known[atom.object],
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
