import { RDF_TYPE, SAME_AS } from '../rdf/namespaces.js';
import { termKey } from '../rdf/terms.js';
import { type Argument, type Builtin, mapPattern, type Pattern, type Rule } from '../rules/rule.js';
import { isSchema } from '../rules/schema.js';
import { type Dictionary, type Id, NONE, type Triple } from './dictionary.js';

/** A place in an array of bindings. Constants have slots too, filled from the start, so that joins treat all alike. */
export type Slot = number;
export type Bindings = Id[];

export interface Atom extends Pattern<Slot> {
  readonly kind: 'type' | 'sameAs' | 'other';
  readonly isSchema: boolean;
}

export interface SlotCall {
  readonly builtin: Builtin;
  readonly slots: readonly Slot[];
}

export interface CompiledRule {
  readonly source: Rule;
  /** The constants in their slots, and `NONE` in the variables'. */
  readonly constants: Readonly<Bindings>;
  readonly body: readonly Atom[];
  readonly calls: readonly SlotCall[];
  readonly head: readonly Atom[];
}

export function compileRule(source: Rule, dictionary: Dictionary): CompiledRule {
  const slots = new Map<string, Slot>();
  const constants: Bindings = [];
  const slotOf = (term: Argument): Slot => {
    const key = termKey(term);
    const slot = slots.get(key) ?? constants.push(term.termType === 'Variable' ? NONE : dictionary.intern(term)) - 1;
    slots.set(key, slot);
    return slot;
  };
  const atomOf = (pattern: Pattern): Atom => {
    const { subject, predicate, object } = mapPattern(pattern, slotOf);
    const iri = pattern.predicate.value;
    const kind = iri === RDF_TYPE ? 'type' : iri === SAME_AS ? 'sameAs' : 'other';
    return { subject, predicate, object, kind, isSchema: isSchema(pattern) };
  };
  return {
    source,
    constants,
    body: source.body.map(atomOf),
    calls: source.calls.map(({ builtin, args }) => ({ builtin, slots: args.map(slotOf) })),
    head: source.head.map(atomOf),
  };
}

export function instantiate(atom: Atom, bindings: Readonly<Bindings>): Triple {
  return mapPattern(atom, (slot) => bindings[slot] ?? NONE);
}

/** Fills a slot, unless it holds another term already. `NONE` asks for nothing. */
export function unify(bindings: Bindings, slot: Slot, id: Id): boolean {
  if (bindings[slot] === NONE) bindings[slot] = id;
  return id === NONE || bindings[slot] === id;
}
