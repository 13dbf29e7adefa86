import { getOrCreate } from '../base/collections.js';
import type { Id } from './dictionary.js';
import type { Definition } from './program.js';
import { type Relation, StoredRelation } from './store.js';
import type { World } from './world.js';

/** A shorter row is quicker to test member by member. */
const LONG = 16;

/** Picks the stated members of a class out of a long row: the two GPs among the hundred people on a ward. */
export class MemberIndex {
  readonly #byClass = new Map<Definition, Map<Relation, Map<Id, readonly Id[]>>>();

  /** The subjects with this object, less some that the class does not have. No rule may add members to the class. */
  candidates(world: World, relation: Relation, object: Id, ofClass: Definition): readonly Id[] {
    const row = world(relation).subjects(object);
    const [types] = ofClass.stored;
    const isWorthIt = row.length > LONG && row.length > ofClass.storedTypes.size;
    if (!isWorthIt || !(relation instanceof StoredRelation && types instanceof StoredRelation)) return row;
    // A world hands back the stored row itself unless it differs. Asking also tells a watch what was relied on.
    if (row !== relation.subjects(object)) return row;
    for (const type of ofClass.storedTypes) if (world(types).subjects(type) !== types.subjects(type)) return row;

    const byRelation = getOrCreate(this.#byClass, ofClass, () => new Map());
    const rows = getOrCreate(byRelation, relation, () => rowsKeptFresh(relation, types, ofClass));
    const isMember = (subject: Id): boolean => types.objects(subject).some((type) => ofClass.storedTypes.has(type));
    return getOrCreate(rows, object, () => row.filter(isMember));
  }
}

function rowsKeptFresh(relation: StoredRelation, types: StoredRelation, ofClass: Definition): Map<Id, readonly Id[]> {
  const rows = new Map<Id, readonly Id[]>();
  relation.onChange((_, object) => rows.delete(object));
  types.onChange((subject, type) => {
    if (ofClass.storedTypes.has(type)) for (const object of relation.objects(subject)) rows.delete(object);
  });
  return rows;
}
