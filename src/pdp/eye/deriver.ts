import { InconsistencyError } from '../../base/problem.js';
import { closeOnEyeSync } from '../../eye/closure.js';
import type { Findings } from '../../native/constraints.js';
import type { Id, Triple } from '../../native/dictionary.js';
import type { Program } from '../../native/program.js';
import type { Proof } from '../../native/proof.js';
import { Solver } from '../../native/solver.js';
import { Store } from '../../native/store.js';
import { AS_STORED, type World } from '../../native/world.js';
import { OWL, RDFS } from '../../rdf/namespaces.js';
import { describeClash } from '../../rules/clashes.js';
import { entailmentRules } from '../../rules/owl-rl.js';
import type { Fact, RuleSet } from '../../rules/rule.js';
import { vocabularyOf } from '../../rules/user-rules.js';
import { type Deriver, Objections } from '../context/deriver.js';
import { factsOf, type Knowledge } from '../context/knowledge.js';
import { programFor } from '../context/native-deriver.js';
import { identityProperties } from '../context/terms.js';

interface Closure extends Findings {
  readonly store: Store;
}

const ABOUT_EQUALITY = /#(?:sameAs|differentFrom|AllDifferent)$/;

/** Derives context by having EYE work out the closure of each world. */
export class EyeDeriver implements Deriver {
  readonly isTransparent = false;
  readonly program: Program;
  readonly hasAliases: boolean;
  readonly alwaysReads: Deriver['alwaysReads'];
  /** The predicates that decisions read. */
  readonly wanted: readonly Id[];
  readonly #solver: Solver;
  readonly #objections: Objections;
  readonly #readByRules: ReadonlySet<string>;
  readonly #closures = new Map<string, Closure>();
  #current: Closure | undefined;

  constructor(
    private readonly knowledge: Knowledge,
    private readonly timeLimit: number,
    /** What the native engine found when it checked the files, if it could. That saves a run. */
    checked?: { readonly equalities: readonly Triple[] },
  ) {
    const { terms, readByConditions } = knowledge;
    const structural = [terms.type, terms.sameAs, terms.plays, terms.isOwnedBy, terms.partOf];
    const attributes = [...readByConditions].map((iri) => knowledge.idOf(iri));
    this.wanted = [...new Set([...structural, ...identityProperties(terms), ...attributes])];
    this.#readByRules = vocabularyOf(knowledge.rules).properties;
    this.alwaysReads = { time: this.#matters(terms.time), shifts: true };
    this.program = programFor(knowledge, new Store(), []);
    this.#solver = new Solver(this.program, { maxValues: 0 });
    const { equalities, clashes } = checked ? { ...checked, clashes: [] } : this.#close(AS_STORED);
    if (clashes.length > 0) {
      throw new InconsistencyError(clashes.map((clash) => describeClash(clash, knowledge.prefixes)));
    }
    this.hasAliases = equalities.length > 0;
    this.#objections = new Objections(knowledge, equalities);
  }

  enter(world: World): Solver {
    this.#current = this.#close(world);
    const { store } = this.#current;
    return this.#solver.enter((stored) => store.relation(stored.predicate));
  }

  /** The closure of the world last entered. Equal worlds give the same object. */
  get facts(): Store {
    return (this.#current ?? this.#close(AS_STORED)).store;
  }

  objection(): string | undefined {
    return this.#current && this.#objections.to(this.#current);
  }

  prove(_world: World, fact: Triple): Proof {
    return { fact, premises: [] };
  }

  /** Drops the closures, which hold the numbers of terms that the next sweep may reuse. */
  distrust(): void {
    this.#closures.clear();
    this.#current = undefined;
  }

  #close(world: World): Closure {
    const { knowledge } = this;
    const { dictionary, terms } = knowledge;
    const triples = [...knowledge.predicates()]
      .filter((predicate) => this.#matters(predicate))
      .flatMap((predicate) => [...factsOf(world(knowledge.relation(predicate)))]);
    const key = triples.map(({ subject, predicate, object }) => `${subject} ${predicate} ${object}`).join();
    const known = this.#closures.get(key);
    if (known) return known;

    const facts = triples.map((triple) => dictionary.decode(triple));
    const wanted = this.wanted.map((predicate) => dictionary.term(predicate).value);
    const { facts: found, clashes } = closeOnEyeSync(facts, this.#rulesFor(facts), {
      wanted,
      timeLimit: this.timeLimit,
    });
    const store = new Store();
    for (const triple of triples) if (this.wanted.includes(triple.predicate)) store.add(triple);
    for (const fact of found) store.add(dictionary.encode(fact));
    const equalities = [...factsOf(store.relation(terms.sameAs))].filter(({ subject, object }) => subject !== object);
    const closure = { store, clashes, equalities };
    this.#closures.set(key, closure);
    return closure;
  }

  /** The time and the prose are left out unless something reads them, so that more requests share a closure. */
  #matters(predicate: Id): boolean {
    const { terms, dictionary, axioms, rules } = this.knowledge;
    const iri = dictionary.term(predicate).value;
    if (predicate !== terms.time && iri !== `${RDFS}label` && iri !== `${RDFS}comment`) return true;
    const hasAxioms = [`${RDFS}subPropertyOf`, `${OWL}equivalentProperty`].some((p) => axioms.outgoing(iri, p).length);
    const readsAnything = rules.rules.some(({ body }) => body.some((atom) => atom.predicate.termType === 'Variable'));
    return hasAxioms || readsAnything || this.#readByRules.has(iri) || this.wanted.includes(predicate);
  }

  #rulesFor(facts: readonly Fact[]): RuleSet {
    const { rules, eyeOnly } = this.knowledge.rules;
    // eq-ref triples the work, and only matters to whatever asks about equality.
    const terms = [...this.#readByRules, ...facts.flatMap(({ predicate, object }) => [predicate.value, object.value])];
    const needsReflexivity = terms.some((iri) => ABOUT_EQUALITY.test(iri));
    const owl = entailmentRules('owl-rl', rules).filter(({ name }) => needsReflexivity || name !== 'eq-ref');
    return { rules: [...owl, ...rules], eyeOnly };
  }
}
