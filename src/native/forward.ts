import { getOrCreate } from '../base/collections.js';
import { RDF_TYPE, SAME_AS } from '../rdf/namespaces.js';
import { namedNode } from '../rdf/terms.js';
import { applicableRules } from '../rules/applicable.js';
import { ClashList } from '../rules/clashes.js';
import type { Rule } from '../rules/rule.js';
import { SCHEMA_CLASSES, SCHEMA_PROPERTIES } from '../rules/schema.js';
import { clashOf } from './clashes.js';
import { type Atom, type CompiledRule, compileRule, unify } from './compile.js';
import { type Dictionary, type Id, NONE, type Triple } from './dictionary.js';
import { type Frame, Join } from './join.js';
import { type MatchStep, planFor } from './plan.js';
import { type Instance, isDrivenBySchema, isTautology, needsAliases, relationSlot, Specialiser } from './specialise.js';
import { Store } from './store.js';
import { type Leg, Links, transitiveLeg } from './transitivity.js';

interface Match extends Frame {
  /** Which premise the new fact is, if the rule says that a property is transitive. */
  readonly leg: Leg | undefined;
}

/** What to do when a new fact of some relation arrives. */
interface Trigger extends Match {
  readonly step: MatchStep;
}

export interface ForwardOptions {
  readonly maxValues: number;
  /** Told of each new fact as it is first derived, with the match that derived it. The frame is reused. */
  onDerived?(fact: Triple, frame: Frame): void;
  /** Told of each conclusion of a user's rule, whether new or not. */
  onConcluded?(fact: Triple): void;
  /** Told now and then how many facts have been derived. */
  onProgress?(derived: number): void;
}

const PROGRESS_INTERVAL = 2 ** 12;

/** Semi-naive evaluation to a fixed point: each fact is joined with the store once, when it is new. */
export class ForwardChainer extends Join<Match> {
  readonly store = new Store();
  readonly clashes = new ClashList();
  /** Subject, predicate and object of each fact that follows and was not given. */
  derived: Id[] = [];

  readonly #options: ForwardOptions;
  readonly #rules: readonly CompiledRule[];
  readonly #rulesWithoutAliases: readonly CompiledRule[];
  readonly #axioms: ReadonlyMap<CompiledRule, readonly Atom[]>;
  readonly #specialiser: Specialiser;
  readonly #type: Id;
  readonly #sameAs: Id;
  readonly #schemaProperties: ReadonlySet<Id>;
  readonly #schemaClasses: ReadonlySet<Id>;
  readonly #byPredicate = new Map<Id, Trigger[]>();
  readonly #byClass = new Map<Id, Trigger[]>();
  readonly #links = new Links(this.store);
  /** eq-ref needs to see each term once, not each fact, so it has no trigger among the others. */
  readonly #reflexivity: Trigger | undefined;
  readonly #isReflexive: boolean[] = [];
  #processed = 0;
  #agenda: Id[] = [];
  #schemaChanged = false;
  /** Until two terms are the same, the rules about such pairs need no triggers. */
  #hasAliases = false;

  /** The terms of the facts to come must be in the dictionary already. */
  constructor(dictionary: Dictionary, rules: readonly Rule[], options: ForwardOptions) {
    super(dictionary, options.maxValues);
    const intern = (iri: string): Id => dictionary.intern(namedNode(iri));
    this.#options = options;
    const compiled = applicableRules(rules, (iri) => dictionary.find(iri) !== NONE).map((rule) =>
      compileRule(rule, dictionary),
    );
    const eqRef = compiled.find(({ source }) => source.origin === 'owl' && source.name === 'eq-ref');
    this.#rules = compiled.filter((rule) => rule !== eqRef);
    this.#rulesWithoutAliases = this.#rules.filter((rule) => !needsAliases(rule));
    this.#reflexivity =
      eqRef && triggerOf({ rule: eqRef, bindings: [...eqRef.constants], atoms: eqRef.body }, eqRef.body[0]);
    this.#axioms = new Map(
      this.#rules.filter(isDrivenBySchema).map((rule) => [rule, rule.body.filter((atom) => atom.isSchema)]),
    );
    this.#specialiser = new Specialiser(dictionary, this.store);
    this.#type = intern(RDF_TYPE);
    this.#sameAs = intern(SAME_AS);
    this.#schemaProperties = new Set([...SCHEMA_PROPERTIES].map(intern));
    this.#schemaClasses = new Set([...SCHEMA_CLASSES].map(intern));
  }

  /**
   * Adds the facts, given as subject, predicate and object in turn, and all that follows from them. The axioms go
   * first, so that rules are specialised once for the bulk of the data.
   */
  run(facts: readonly Id[]): void {
    for (const rule of this.#rules) {
      if (rule.body.length > 0) continue;
      this.advance(planFor(rule, [], rule.constants), { rule, bindings: [...rule.constants], leg: undefined });
    }
    for (const axiomsOnly of [true, false]) {
      this.#give(facts, axiomsOnly);
      this.#saturate();
    }
  }

  #give(facts: readonly Id[], axiomsOnly: boolean): void {
    let known: Store | undefined;
    forEachTriple(facts, (subject, predicate, object) => {
      if (this.#isSchema(predicate, object) !== axiomsOnly || this.#add(subject, predicate, object, true)) return;
      known ??= new Store();
      known.relation(predicate).add(subject, object);
    });
    if (known) this.derived = without(this.derived, known);
  }

  #saturate(): void {
    while (this.#agenda.length > 0) {
      // Triggers may lag by one round: an axiom that they lack is on the agenda, and will meet the facts itself.
      if (this.#schemaChanged) {
        this.#byPredicate.clear();
        this.#byClass.clear();
        this.#schemaChanged = false;
      }
      const round = this.#agenda;
      this.#agenda = [];
      forEachTriple(round, this.#process);
    }
  }

  readonly #process = (subject: Id, predicate: Id, object: Id): void => {
    for (const trigger of this.#triggers(predicate, object)) {
      if (trigger.leg === 'first' && !this.#links.of(predicate).has(subject, object)) continue;
      this.accept(trigger.step, trigger, subject, predicate, object);
    }
    const seen = this.#isReflexive;
    if (this.#reflexivity && !(seen[subject] && seen[predicate] && seen[object])) {
      while (seen.length <= Math.max(subject, predicate, object)) seen.push(false);
      seen[subject] = seen[predicate] = seen[object] = true;
      this.accept(this.#reflexivity.step, this.#reflexivity, subject, predicate, object);
    }
    if (++this.#processed % PROGRESS_INTERVAL === 0) this.#options.onProgress?.(this.derived.length / 3);
  };

  #triggers(predicate: Id, object: Id): readonly Trigger[] {
    const isType = predicate === this.#type;
    const cache = isType ? this.#byClass : this.#byPredicate;
    const key = isType ? object : predicate;
    return cache.get(key) ?? getOrCreate(cache, key, () => this.#findTriggers(predicate, isType ? object : NONE));
  }

  #findTriggers(predicate: Id, type: Id): Trigger[] {
    const triggers: Trigger[] = [];
    for (const rule of this.#hasAliases ? this.#rules : this.#rulesWithoutAliases) {
      for (const atom of rule.body) {
        const wanted = rule.constants[atom.predicate];
        if (wanted !== NONE && wanted !== predicate) continue;
        const bindings = [...rule.constants];
        if (!unify(bindings, atom.predicate, predicate) || !unify(bindings, atom.object, type)) continue;
        const isOpen = rule.constants[relationSlot(atom)] === NONE && !atom.isSchema;
        const axioms = (isOpen && this.#axioms.get(rule)) || [];
        // The instances fill the same slots, so one plan serves them all.
        let step: MatchStep | undefined;
        for (const instance of this.#specialiser.instances(rule, bindings, axioms)) {
          if (rule.head.length > 0 && rule.head.every((head) => isTautology(instance, head))) continue;
          const trigger = triggerOf(instance, atom, step);
          step = trigger.step;
          triggers.push(trigger);
        }
      }
    }
    return triggers;
  }

  protected match(step: MatchStep, frame: Match): void {
    if (frame.leg === 'second') this.scan(this.#links.of(frame.bindings[step.predicate] ?? NONE), step, frame);
    else this.scanStore(this.store, step, frame);
  }

  protected conclude(frame: Match): void {
    const { rule, bindings } = frame;
    if (rule.head.length === 0 && !this.clashes.isFull) this.clashes.add(clashOf(frame, this.dictionary));
    for (const atom of rule.head) {
      const subject = bindings[atom.subject] ?? NONE;
      const predicate = bindings[atom.predicate] ?? NONE;
      const object = bindings[atom.object] ?? NONE;
      if (rule.source.origin === 'user') this.#options.onConcluded?.({ subject, predicate, object });
      if (!this.#add(subject, predicate, object, frame.leg === undefined)) continue;
      this.derived.push(subject, predicate, object);
      this.#options.onDerived?.({ subject, predicate, object }, frame);
    }
  }

  #add(subject: Id, predicate: Id, object: Id, isLink: boolean): boolean {
    if (!this.store.relation(predicate).add(subject, object)) return false;
    if (isLink) this.#links.note(subject, predicate, object);
    this.#agenda.push(subject, predicate, object);
    const isFirstAlias = predicate === this.#sameAs && subject !== object && !this.#hasAliases;
    this.#hasAliases ||= isFirstAlias;
    this.#schemaChanged ||= isFirstAlias || this.#isSchema(predicate, object);
    return true;
  }

  #isSchema(predicate: Id, object: Id): boolean {
    return predicate === this.#type ? this.#schemaClasses.has(object) : this.#schemaProperties.has(predicate);
  }
}

function triggerOf(instance: Instance, atom: Atom | undefined, step?: MatchStep): Trigger {
  const { rule, atoms, bindings } = instance;
  return {
    rule,
    bindings,
    leg: transitiveLeg(instance, atom),
    step: step ?? (planFor(rule, atoms, bindings, atom) as MatchStep),
  };
}

function without(flat: readonly Id[], unwanted: Store): Id[] {
  const kept: Id[] = [];
  forEachTriple(flat, (subject, predicate, object) => {
    if (!unwanted.has({ subject, predicate, object })) kept.push(subject, predicate, object);
  });
  return kept;
}

export function forEachTriple(flat: readonly Id[], visit: (subject: Id, predicate: Id, object: Id) => void): void {
  for (let index = 0; index < flat.length; index += 3) {
    visit(flat[index] ?? NONE, flat[index + 1] ?? NONE, flat[index + 2] ?? NONE);
  }
}
