import { getOrCreate, reachable } from '../base/collections.js';
import { RDF_TYPE, SAME_AS } from '../rdf/namespaces.js';
import { namedNode } from '../rdf/terms.js';
import { SCHEMA_CLASSES, SCHEMA_PROPERTIES } from '../rules/schema.js';
import { type Atom, type CompiledRule, type Slot, unify } from './compile.js';
import { type Dictionary, type Id, NONE } from './dictionary.js';
import { MemberIndex } from './member-index.js';
import type { Plan } from './plan.js';
import { type Instance, isDrivenBySchema, isTautology, Specialiser } from './specialise.js';
import type { Relation, Store } from './store.js';

/** One way to conclude the facts of a relation. */
export interface Derivation extends Instance {
  readonly head: Atom;
  /** By which of subject (1) and object (2) the question gives. Filled on first use. */
  readonly plans: (Plan | null)[];
}

/** Where the facts of one property, or the members of one class, come from. */
export interface Definition {
  readonly index: number;
  readonly predicate: Id;
  /** The class, if this defines its members. */
  readonly type: Id;
  /** Facts stored under any of these count. A class has one: that of `rdf:type`. */
  readonly stored: readonly Relation[];
  /** Stated members of any of these classes count. */
  readonly storedTypes: ReadonlySet<Id>;
  readonly derivations: readonly Derivation[];
  /** The one relation to read, if there is nothing more to it. */
  readonly plain: Relation | undefined;
}

export interface ProgramSources {
  readonly dictionary: Dictionary;
  readonly rules: readonly CompiledRule[];
  /** The axioms, with all that follows from them. No rule adds to them. */
  readonly schema: Store;
  relation(predicate: Id): Relation;
  predicates(): Iterable<Id>;
}

/** Rules arranged for questions: by what they conclude, with their axioms already looked up. */
export class Program {
  readonly type: Id;
  readonly sameAs: Id;
  readonly members = new MemberIndex();
  readonly #specialiser: Specialiser;
  /** Most ontologies use few kinds of axiom, and the rules for the other kinds can be left aside. */
  readonly #applicable: readonly CompiledRule[];
  readonly #schemaTerms: ReadonlySet<Id>;
  readonly #properties = new Map<Id, Definition>();
  readonly #classes = new Map<Id, Definition>();
  readonly #shallow: (boolean | undefined)[] = [];
  readonly #direct = new Map<string, readonly Derivation[]>();

  /** Folding hierarchies reads a sub-property or subclass straight from the store: quicker, but proofs lose a step. */
  constructor(
    readonly sources: ProgramSources,
    private readonly foldHierarchies: boolean,
  ) {
    const intern = (iri: string): Id => sources.dictionary.intern(namedNode(iri));
    this.type = intern(RDF_TYPE);
    this.sameAs = intern(SAME_AS);
    this.#schemaTerms = new Set([...SCHEMA_PROPERTIES, ...SCHEMA_CLASSES].map(intern));
    this.#applicable = sources.rules.filter((rule) => this.#canApply(rule));
    this.#specialiser = new Specialiser(sources.dictionary, sources.schema);
  }

  property(predicate: Id): Definition {
    return this.#properties.get(predicate) ?? this.#define(predicate, NONE);
  }

  class(type: Id): Definition {
    return this.#classes.get(type) ?? this.#define(this.type, type);
  }

  /** The definition that answers for facts with this predicate, and this object if it is known. */
  definition(predicate: Id, object: Id): Definition {
    return predicate === this.type && object !== NONE ? this.class(object) : this.property(predicate);
  }

  /** Every predicate that can have facts. */
  predicates(): Set<Id> {
    const { rules, schema } = this.sources;
    const predicates = new Set(this.sources.predicates());
    for (const relation of schema.relations()) predicates.add(relation.predicate);
    for (const { rule, bindings } of rules.flatMap((each) => this.instancesOf(each))) {
      for (const head of rule.head) predicates.add(bindings[head.predicate] ?? NONE);
    }
    predicates.delete(NONE);
    return predicates;
  }

  /** The rule with its axioms looked up, whatever it concludes. */
  instancesOf(rule: CompiledRule): Instance[] {
    if (!this.#applicable.includes(rule)) return [];
    return this.#specialiser.instances(rule, [...rule.constants], axiomsOf(rule));
  }

  /** The ways to conclude a property's facts, or a class's members, in one step. */
  derivations(predicate: Id, type: Id): readonly Derivation[] {
    return getOrCreate(this.#direct, `${predicate} ${type}`, () => {
      const derivations: Derivation[] = [];
      for (const rule of this.#applicable) {
        for (const head of rule.head) {
          const { constants } = rule;
          if (!fits(constants[head.predicate], predicate) || !fits(constants[head.object], type)) continue;
          for (const derivation of this.#concluding(rule, head, predicate, type)) derivations.push(derivation);
        }
      }
      return derivations;
    });
  }

  /** Whether the definition's rules need no other rule. It cannot then be recursive. */
  readsOnlyStored(definition: Definition): boolean {
    const isStored = ({ bindings }: Derivation, { predicate, object }: Atom): boolean => {
      const id = bindings[predicate] ?? NONE;
      return (
        id !== NONE && id !== this.sameAs && this.definition(id, bindings[object] ?? NONE).derivations.length === 0
      );
    };
    this.#shallow[definition.index] ??=
      definition.predicate !== this.sameAs &&
      definition.derivations.every((derivation) => derivation.atoms.every((atom) => isStored(derivation, atom)));
    return this.#shallow[definition.index] === true;
  }

  isSchema(predicate: Id, type: Id): boolean {
    return this.#schemaTerms.has(type === NONE ? predicate : type);
  }

  #canApply({ body, constants }: CompiledRule): boolean {
    return body.every(({ isSchema, kind, predicate, object }) => {
      if (!isSchema) return true;
      const relation = this.sources.schema.relation(constants[predicate] ?? NONE);
      return kind === 'type' ? relation.subjects(constants[object] ?? NONE).length > 0 : !relation.isEmpty;
    });
  }

  #concluding(rule: CompiledRule, head: Atom, predicate: Id, type: Id): Derivation[] {
    const bindings = [...rule.constants];
    if (!unify(bindings, head.predicate, predicate) || !unify(bindings, head.object, type)) return [];
    // Which properties and classes are the same is settled with the axioms, so eq-rep specialises like cax-sco.
    const naming = type === NONE ? [head.predicate] : [head.predicate, head.object];
    const isAlias = (atom: Atom): boolean => atom.kind === 'sameAs' && naming.includes(atom.object);
    const aliases = rule.source.origin === 'owl' ? rule.body.filter(isAlias) : [];
    return this.#specialiser
      .instances(rule, bindings, [...axiomsOf(rule), ...aliases])
      .filter((instance) => !isTautology(instance, head))
      .map((instance) => ({
        rule,
        bindings: instance.bindings,
        atoms: instance.atoms,
        head,
        plans: [null, null, null, null],
      }));
  }

  #define(predicate: Id, type: Id): Definition {
    const isClass = type !== NONE;
    const derivationsOf = (id: Id): readonly Derivation[] => {
      const [property, ofClass] = isClass ? [predicate, id] : [id, NONE];
      return this.isSchema(property, ofClass) ? [] : this.derivations(property, ofClass);
    };
    const sourceOf = (derivation: Derivation): Id => {
      const source = this.foldHierarchies ? copiedFrom(derivation, isClass) : NONE;
      return this.#schemaTerms.has(source) ? NONE : source;
    };
    const folded = reachable([isClass ? type : predicate], (id) => derivationsOf(id).map(sourceOf).filter(Boolean));
    const derivations = [...folded].flatMap(derivationsOf).filter((derivation) => sourceOf(derivation) === NONE);
    const stored = this.isSchema(predicate, type)
      ? [this.sources.schema.relation(predicate)]
      : (isClass ? [predicate] : [...folded]).map((id) => this.sources.relation(id));
    const isPlain = !isClass && derivations.length === 0 && stored.length === 1 && predicate !== this.sameAs;
    const definition: Definition = {
      index: this.#properties.size + this.#classes.size,
      predicate,
      type,
      stored,
      storedTypes: isClass ? folded : new Set(),
      derivations,
      plain: isPlain ? stored[0] : undefined,
    };
    (isClass ? this.#classes : this.#properties).set(isClass ? type : predicate, definition);
    return definition;
  }
}

function fits(constant: Id | undefined, wanted: Id): boolean {
  return constant === NONE || wanted === NONE || constant === wanted;
}

function axiomsOf(rule: CompiledRule): Atom[] {
  return isDrivenBySchema(rule) ? rule.body.filter((atom) => atom.isSchema) : [];
}

/** The property or class whose facts the derivation merely copies, if that is all it does. */
function copiedFrom({ rule, atoms, head, bindings }: Derivation, isClass: boolean): Id {
  const [atom, ...others] = atoms;
  if (!atom || others.length > 0 || rule.calls.length > 0) return NONE;
  const passesThrough = (from: Slot, to: Slot): boolean => from === to && bindings[from] === NONE;
  if (!passesThrough(atom.subject, head.subject)) return NONE;
  if (isClass) return atom.kind === 'type' ? (bindings[atom.object] ?? NONE) : NONE;
  const copies = passesThrough(atom.object, head.object) && atom.object !== atom.subject;
  return copies ? (bindings[atom.predicate] ?? NONE) : NONE;
}
