import type { Atom } from './compile.js';
import { type Id, NONE } from './dictionary.js';
import type { Instance } from './specialise.js';
import { type Relation, type Store, StoredRelation } from './store.js';

/** Of `?x p ?y . ?y p ?z => ?x p ?z`, the premise about `?x` or the one about `?z`. */
export type Leg = 'first' | 'second';

/** Which leg the atom is, if the instance says that a property is transitive and nothing more. */
export function transitiveLeg({ rule, atoms, bindings }: Instance, atom: Atom | undefined): Leg | undefined {
  const [head] = rule.head;
  if (!head || rule.head.length > 1 || rule.calls.length > 0 || atoms.length !== 2) return undefined;
  const first = atoms.find(({ subject }) => subject === head.subject);
  const second = atoms.find(({ object }) => object === head.object);
  if (!first || !second || first.object !== second.subject) return undefined;
  const nodes = new Set([head.subject, first.object, head.object].filter((slot) => bindings[slot] === NONE));
  const isOneProperty = atoms.every(({ predicate }) => predicate === head.predicate);
  if (nodes.size < 3 || !isOneProperty || bindings[head.predicate] === NONE) return undefined;
  return atom === first ? 'first' : 'second';
}

/**
 * The facts of transitive properties that did not come from transitivity. Every path is one such link and a shorter
 * path, so joining only those closes a chain in quadratic time, where joining all paths takes cubic.
 */
export class Links {
  readonly #relations = new Map<Id, StoredRelation>();

  constructor(private readonly store: Store) {}

  /** Whatever is stored before a property turns out to be transitive counts as a link. */
  of(predicate: Id): Relation {
    const known = this.#relations.get(predicate);
    if (known) return known;
    const [links, stored] = [new StoredRelation(predicate), this.store.relation(predicate)];
    for (const subject of stored.allSubjects())
      for (const object of stored.objects(subject)) links.add(subject, object);
    this.#relations.set(predicate, links);
    return links;
  }

  note(subject: Id, predicate: Id, object: Id): void {
    this.#relations.get(predicate)?.add(subject, object);
  }
}
