import { type Dictionary, type Id, NONE } from '../../native/dictionary.js';
import type { Solver } from '../../native/solver.js';
import type { Comparator } from '../../policy/csl/ast.js';
import { areComparable, compareValues, isOrdered, type Value } from '../../rdf/values.js';
import type { Knowledge } from '../context/knowledge.js';
import { identityProperties } from '../context/terms.js';
import { FALSE, TRUE, type Truth, UNKNOWN } from './truth.js';

/** Tests one value of each side. `NONE` stands for a missing value. */
export type PairTest = (a: Id, b: Id, facts: Solver) => Truth;

const ORDERS = {
  '<': (order: number) => order < 0,
  '<=': (order: number) => order <= 0,
  '>': (order: number) => order > 0,
  '>=': (order: number) => order >= 0,
};

function isSame(x: Value, y: Value): boolean {
  return x.magnitude === y.magnitude && x.text === y.text;
}

/** The object by which the relation leads from `a` to `b`, or `NONE`. A value counts in any of its spellings. */
export function relatedAs(a: Id, property: Id, b: Id, facts: Solver, dictionary: Dictionary): Id {
  if (facts.holds(a, property, b)) return b;
  const wanted = dictionary.value(b);
  if (wanted.kind === 'individual') return NONE;
  const isWanted = (found: Value): boolean => areComparable(found, wanted) && isSame(found, wanted);
  return facts.objects(a, property).find((id) => isWanted(dictionary.value(id))) ?? NONE;
}

export function comparisons(knowledge: Knowledge): Readonly<Record<Exclude<Comparator, '!='>, PairTest>> {
  const { dictionary, terms } = knowledge;
  const identities = identityProperties(terms);
  const textOf = (id: Id): string => dictionary.term(id).value.normalize();

  const isNamed = (individual: Id, { label }: Value, { text }: Value, facts: Solver): boolean =>
    (label === text && label !== '') ||
    identities.some((property) => facts.objects(individual, property).some((id) => textOf(id) === text)) ||
    facts.stored(individual, terms.action).some((id) => textOf(id).toLowerCase() === text.toLowerCase());

  const equals: PairTest = (a, b, facts) => {
    if (a === NONE || b === NONE) return UNKNOWN;
    const x = dictionary.value(a);
    const y = dictionary.value(b);
    if (areComparable(x, y)) return a === b || isSame(x, y) ? TRUE : FALSE;
    if (x.kind === 'individual' && y.kind === 'text') return isNamed(a, x, y, facts) ? TRUE : FALSE;
    if (x.kind === 'text' && y.kind === 'individual') return isNamed(b, y, x, facts) ? TRUE : FALSE;
    return UNKNOWN;
  };

  const ordering = (comparator: keyof typeof ORDERS): PairTest => {
    const holds = ORDERS[comparator];
    return (a, b) => {
      if (a === NONE || b === NONE) return UNKNOWN;
      const x = dictionary.value(a);
      const y = dictionary.value(b);
      if (x.kind !== y.kind || !isOrdered(x.kind)) return UNKNOWN;
      return holds(compareValues(x, y)) ? TRUE : FALSE;
    };
  };

  return { '=': equals, '<': ordering('<'), '<=': ordering('<='), '>': ordering('>'), '>=': ordering('>=') };
}
