import type { Quad } from '@rdfjs/types';
import { append } from '../../base/collections.js';
import { CAAC, RDF_TYPE, SAME_AS } from '../../rdf/namespaces.js';
import { termKey } from '../../rdf/terms.js';
import type { N3Statement, N3Term } from '../../rules/rule.js';
import { concludesAxiom } from '../../rules/schema.js';
import type { Derivation } from './derivations.js';
import type { Pruning } from './prune.js';

/** Where a removed term is sure to stand in a lost fact. A fact with `neither` may be about things that stay. */
type Side = 'subject' | 'object' | 'neither';

const SIDES: readonly Side[] = ['subject', 'object', 'neither'];
/** Stands for every property and class. */
const ANY = '*';
const SUBCLASS_RULE = 'cax-sco';

/** The properties and classes that may have fewer facts after a removal, whether stated or derived, in any context. */
export class Losses {
  /** The rules that read a lost fact and may conclude more without it. */
  readonly unpredictable = new Set<Derivation>();
  /** The rules that add axioms. Only stated axioms are followed, so more may be lost than is known here. */
  readonly addingAxioms: readonly Derivation[];

  readonly #lost = new Map<string, { name: string; side: Side }>();
  readonly #lostThroughRules = new Set<string>();
  readonly #derived: ReadonlySet<string>;
  readonly #gone: ReadonlySet<string>;

  constructor(derivations: readonly Derivation[], { dropped, gone }: Pruning) {
    this.#gone = gone;
    this.addingAxioms = derivations.filter(({ head }) => head.some(concludesAxiom));
    this.#derived = new Set(
      derivations.flatMap(({ name, head }) => (name === SUBCLASS_RULE ? [] : head.map(relationOf))),
    );
    for (const statement of dropped) this.#drop(statement);

    const droppedAxioms = new Set(dropped);
    for (const derivation of derivations) {
      if (!derivation.axioms.some((axiom) => droppedAxioms.has(axiom)) || this.#isRelinked(derivation)) continue;
      for (const conclusion of derivation.head) this.#underive(conclusion, 'neither');
    }
    this.#propagate(derivations);
  }

  /** Whether a rule or an axiom, other than `rdfs:subClassOf`, concludes this class or property. */
  isDerived(name: string): boolean {
    return this.#derived.has(name) || this.#derived.has(ANY) || this.#derived.has(RDF_TYPE);
  }

  /** Whether something that stays may lose a value of the property. */
  losesValues(property: string): boolean {
    return includes(this.#lost, property, ['object', 'neither']);
  }

  /** Whether the property or class may lose a fact that is wholly about things that stay. */
  losesAmongOthers(name: string): boolean {
    return includes(this.#lost, name, ['neither']);
  }

  losesDerivedValues(property: string): boolean {
    return includes(this.#lostThroughRules, property, ['object', 'neither']);
  }

  losesDerivedFacts(property: string): boolean {
    return includes(this.#lostThroughRules, property, SIDES);
  }

  #drop({ subject, predicate, object }: Quad): void {
    const side = this.#gone.has(termKey(subject)) ? 'subject' : this.#gone.has(termKey(object)) ? 'object' : 'neither';
    this.#lose(predicate.value, side);
    if (predicate.value !== RDF_TYPE || side !== 'subject') return;
    this.#lose(termKey(object), side);
    if (object.value === `${CAAC}Schedule`) this.#lose(`${CAAC}isActive`, side);
  }

  /** The stated members and subclasses of a removed class move up to its superclasses. */
  #isRelinked({ name, body }: Derivation): boolean {
    return name === SUBCLASS_RULE && !body.map(relationOf).some((type) => this.#gone.has(type) && this.isDerived(type));
  }

  #propagate(derivations: readonly Derivation[]): void {
    const readers = new Map<string, { derivation: Derivation; premise: N3Statement }[]>();
    for (const derivation of derivations) {
      for (const premise of derivation.body) append(readers, relationOf(premise), { derivation, premise });
    }
    // Iteration reaches the losses that are added on the way.
    for (const { name, side } of this.#lost.values()) {
      const reading = name === ANY ? [...readers.values()] : [readers.get(name) ?? [], readers.get(ANY) ?? []];
      for (const { derivation, premise } of reading.flat()) {
        if (derivation.seesAbsence) this.unpredictable.add(derivation);
        const removed = side === 'neither' ? undefined : premise[side];
        for (const conclusion of derivation.head) this.#underive(conclusion, sideOf(removed, conclusion));
      }
    }
  }

  #underive(conclusion: N3Statement, side: Side): void {
    const name = relationOf(conclusion);
    this.#lostThroughRules.add(`${side} ${name}`);
    this.#lose(name, side);
    if (isTyping(conclusion)) this.#lose(RDF_TYPE, side);
    if (name === RDF_TYPE) this.#lose(ANY, side);
  }

  #lose(name: string, side: Side): void {
    if (!this.#lost.has(`${side} ${name}`)) this.#lost.set(`${side} ${name}`, { name, side });
    // Whatever was known under one name may have been known under the other only through this.
    if (name === SAME_AS) {
      this.#lose(ANY, 'neither');
      this.#lostThroughRules.add(`neither ${ANY}`);
    }
  }
}

function includes(losses: { has(key: string): boolean }, name: string, sides: readonly Side[]): boolean {
  return sides.some((side) => losses.has(`${side} ${name}`) || losses.has(`${side} ${ANY}`));
}

function isTyping({ predicate }: N3Statement): boolean {
  return predicate.termType === 'NamedNode' && predicate.value === RDF_TYPE;
}

/** The class or property that a pattern is about. */
function relationOf(pattern: N3Statement): string {
  const named = isTyping(pattern) ? pattern.object : pattern.predicate;
  if (named.termType === 'NamedNode' || named.termType === 'BlankNode') return termKey(named);
  return isTyping(pattern) ? RDF_TYPE : ANY;
}

function sideOf(removed: N3Term | undefined, conclusion: N3Statement): Side {
  const isRemoved = (term: N3Term): boolean =>
    removed?.termType === 'Variable' && term.termType === 'Variable' && term.value === removed.value;
  return isRemoved(conclusion.subject) ? 'subject' : isRemoved(conclusion.object) ? 'object' : 'neither';
}
