import { DataFactory, termFromId } from 'n3';
import { canonicalLiteral } from '../../../rdf/datatypes.js';
import { RDF } from '../../../rdf/namespaces.js';
import { blankNode, namedNode, termKey } from '../../../rdf/terms.js';
import type { GroundTerm } from '../../rule.js';
import { areEqual } from './comparison.js';
import { type Definition, type Definitions, isComplete, MANY, operation, predicate, type Scope } from './definition.js';
import { numberLiteral } from './numbers.js';

type List = readonly GroundTerm[];

const NIL = namedNode(`${RDF}nil`);
const COMPUTED = 'list_';

/** A computed list is a blank node whose label spells out its members, so nothing has to remember it. */
function listTerm(members: List): GroundTerm {
  const keys = members.map((member) => termKey(member.termType === 'Literal' ? canonicalLiteral(member) : member));
  return members.length === 0 ? NIL : blankNode(COMPUTED + Buffer.from(JSON.stringify(keys)).toString('base64url'));
}

export function isComputedList({ termType, value }: GroundTerm): boolean {
  return termType === 'BlankNode' && value.startsWith(COMPUTED);
}

function membersOf(term: GroundTerm | undefined, { graph }: Scope): List | undefined {
  if (!term || term.termType === 'Literal') return undefined;
  if (!isComputedList(term)) return term.equals(NIL) ? [] : (graph?.list(term) as List | undefined);
  const keys: string[] = JSON.parse(Buffer.from(term.value.slice(COMPUTED.length), 'base64url').toString());
  return keys.map((key) => termFromId(key, DataFactory) as GroundTerm);
}

const has = (list: List, member: GroundTerm): boolean => list.some((each) => areEqual(each, member));
const startsWith = (list: List, start: List, from = 0): boolean =>
  start.every((member, index) => has(list.slice(from + index, from + index + 1), member));

function isSameList(a: GroundTerm, b: GroundTerm, scope: Scope): boolean {
  const [first, second] = [membersOf(a, scope), membersOf(b, scope)];
  return first !== undefined && first.length === second?.length && startsWith(first, second);
}

function listFunction(arity: Definition['arity'], compute: (lists: List[]) => List | undefined): Definition {
  return operation(
    arity,
    (terms, scope) => {
      const lists = terms.map((term) => membersOf(term, scope));
      const result = isComplete(lists) ? compute(lists) : undefined;
      return result && listTerm(result);
    },
    isSameList,
  );
}

/** The built-ins whose result is a new list. */
export const LIST_FUNCTIONS: Definitions = {
  listConcat: listFunction([2, MANY], (lists) => lists.flat()),
  listIntersection: listFunction([3, 3], ([a, b = []]) => a?.filter((member) => has(b, member))),
  listSubtraction: listFunction([3, 3], ([a, b = []]) => a?.filter((member) => !has(b, member))),
  rest: listFunction([2, 2], ([list]) => (list?.length ? list.slice(1) : undefined)),
};

export const LISTS: Definitions = {
  ...LIST_FUNCTIONS,
  member: operation([2, 2], ([list], scope) => membersOf(list, scope)),
  first: operation([2, 2], ([list], scope) => membersOf(list, scope)?.[0]),
  length: operation([2, 2], ([list], scope) => {
    const members = membersOf(list, scope);
    return members && numberLiteral(members.length);
  }),
  empty: predicate([1, 1], ([list], scope) => membersOf(list, scope)?.length === 0),
  sublist: predicate([2, 2], (terms, scope) => {
    const [list, part] = terms.map((term) => membersOf(term, scope));
    return !!list && !!part && (part.length === 0 || list.some((_, from) => startsWith(list, part, from)));
  }),
};

/** Given a computed list, each of its cells with that cell's `rdf:first` and `rdf:rest`. */
export const CELLS: Definition = {
  arity: [4, 4],
  canRun: ([isListKnown]) => isListKnown === true,
  solve: ([list]) => {
    if (!list || !isComputedList(list)) return [];
    const members = membersOf(list, {}) ?? [];
    return members.map((first, at) => [list, listTerm(members.slice(at)), first, listTerm(members.slice(at + 1))]);
  },
};
