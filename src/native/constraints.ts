import { append } from '../base/collections.js';
import { ClashList } from '../rules/clashes.js';
import type { Clash } from '../rules/rule.js';
import { clashOf } from './clashes.js';
import { type Atom, instantiate } from './compile.js';
import { type Id, NONE, type Triple } from './dictionary.js';
import type { Frame } from './join.js';
import { type Plan, planFor } from './plan.js';
import type { Program } from './program.js';
import type { Solver } from './solver.js';
import type { Instance } from './specialise.js';

export interface Findings {
  readonly clashes: readonly Clash[];
  /** `owl:sameAs` facts between different terms. */
  readonly equalities: readonly Triple[];
}

/** A rule to try when a fact fits one of its atoms. Without a head it is a constraint. */
interface Trigger extends Frame {
  readonly plan: Plan;
  readonly head: Atom | undefined;
}

const NOTHING: Findings = { clashes: [], equalities: [] };

/** Finds what must not be derived: inconsistencies, and equalities, which change the meaning of every other fact. */
export class Constraints {
  readonly #program: Program;
  readonly #constraints: readonly Instance[];
  readonly #byPredicate = new Map<Id, Trigger[]>();
  readonly #byClass = new Map<Id, Trigger[]>();
  /** A rule that matters reads facts of any predicate, so no change can be followed by itself. */
  #readsAnything = false;

  constructor(program: Program) {
    this.#program = program;
    const constraints = program.sources.rules.filter((rule) => rule.head.length === 0);
    this.#constraints = constraints.flatMap((rule) => program.instancesOf(rule));
    const pending: (Instance & { readonly head?: Atom })[] = [
      ...this.#constraints,
      ...program.derivations(program.sameAs, NONE),
    ];
    const seen = new Set([`${program.sameAs} ${NONE}`]);
    for (const { rule, bindings, atoms, head } of pending) {
      for (const atom of atoms.filter(({ isSchema }) => !isSchema)) {
        const { predicate, object } = instantiate(atom, bindings);
        const type = predicate === program.type ? object : NONE;
        this.#readsAnything ||= predicate === NONE;
        const trigger = { rule, bindings, head, plan: planFor(rule, atoms, bindings, atom) };
        append(type === NONE ? this.#byPredicate : this.#byClass, type || predicate, trigger);
        if (predicate === NONE || seen.has(`${predicate} ${type}`)) continue;
        seen.add(`${predicate} ${type}`);
        for (const derivation of program.derivations(predicate, type)) pending.push(derivation);
      }
    }
  }

  /** Whether facts with this predicate, which is not `rdf:type`, can lead to a finding. */
  dependOn(predicate: Id): boolean {
    return this.#readsAnything || this.#byPredicate.has(predicate);
  }

  checkAll(solver: Solver): Findings {
    const clashes = new ClashList();
    for (const { rule, bindings, atoms } of this.#constraints) {
      solver.solve(rule, bindings.slice(), planFor(rule, atoms, bindings), (match) => {
        if (!clashes.isFull) clashes.add(clashOf(match, this.#program.sources.dictionary));
      });
    }
    const equalities = solver.facts(this.#program.sameAs).filter(({ subject, object }) => subject !== object);
    return { clashes: clashes.toArray(), equalities };
  }

  /** The findings that need one of these facts. Rules only add, so a world that had none before has no others. */
  checkAdded(solver: Solver, added: readonly Triple[]): Findings {
    if (this.#readsAnything) return this.checkAll(solver);
    const { sameAs, sources } = this.#program;
    const pending = [...added];
    let clashes: ClashList | undefined;
    let seen: Set<string> | undefined;
    for (const fact of pending) {
      for (const { rule, bindings, plan, head } of this.#triggers(fact)) {
        const onMatch = (match: Frame): void => {
          if (head) {
            const derived = instantiate(head, match.bindings);
            const key = `${derived.subject} ${derived.predicate} ${derived.object}`;
            seen ??= new Set();
            if (seen.size < seen.add(key).size) pending.push(derived);
          } else {
            clashes ??= new ClashList();
            clashes.add(clashOf(match, sources.dictionary));
          }
        };
        solver.solve(rule, bindings.slice(), plan, onMatch, fact);
      }
    }
    const equalities = pending.filter(({ subject, predicate, object }) => predicate === sameAs && subject !== object);
    return clashes || equalities.length > 0 ? { clashes: clashes?.toArray() ?? [], equalities } : NOTHING;
  }

  #triggers({ predicate, object }: Triple): readonly Trigger[] {
    const triggers = this.#byPredicate.get(predicate) ?? [];
    return predicate === this.#program.type ? [...triggers, ...(this.#byClass.get(object) ?? [])] : triggers;
  }
}
