import type { Quad, Term } from '@rdfjs/types';
import { distance } from 'fastest-levenshtein';
import { CAAC, RDF_TYPE } from '../../rdf/namespaces.js';
import { localName, termKey } from '../../rdf/terms.js';
import { isPolicyTerm } from '../vocabulary.js';
import { isEquality } from './conditions.js';
import { caac, type Reader } from './reader.js';

type Place = 'CAURA policy' | 'CARPA policy' | 'permission' | 'condition';

const POLICIES: readonly Place[] = ['CAURA policy', 'CARPA policy'];
const POLICY_TYPES = ['CAURAPolicy', 'CARPAPolicy'];
const TYPE_HINT = 'give it one type, `caac:CAURAPolicy` or `caac:CARPAPolicy`';

/** Where each property is read. Anywhere else it would be ignored. */
const PLACES: Readonly<Record<string, readonly Place[]>> = {
  hasRole: POLICIES,
  when: POLICIES,
  hasCondition: POLICIES,
  hasUser: ['CAURA policy'],
  hasUserClass: ['CAURA policy'],
  hasPermission: ['CARPA policy'],
  hasDecision: ['CARPA policy'],
  hasOperation: ['permission'],
  hasResource: ['permission'],
  hasResourceClass: ['permission'],
  hasContext: ['condition'],
  expression: ['condition'],
};
/** These may stand on a policy or a permission besides, since they take nothing away from it. */
const HARMLESS = ['parsedCondition', 'supportsOperation'].map(caac);
const CONDITION_WORDS = /^(?:has)?(?:conditions?|contexts?|expression|constraints?|if|onlyif|unless|where|whenever)$/;

/** Reports whatever looks like part of a policy but stands where it would not be read. */
export function checkPlacement(reader: Reader): void {
  const permissions = new Set(reader.all('hasPermission').map(({ object }) => termKey(object)));
  const placeOf = (node: Term): Place | undefined => {
    if (reader.isA(node, 'CAURAPolicy')) return 'CAURA policy';
    if (reader.isA(node, 'CARPAPolicy')) return 'CARPA policy';
    return permissions.has(termKey(node)) ? 'permission' : undefined;
  };
  checkTypes(reader);
  for (const predicate of reader.graph.predicates()) {
    const name = localName(predicate);
    const isCore = predicate.startsWith(CAAC) && !isEquality(predicate);
    const meant = isCore ? undefined : lookAlike(predicate);
    if (isCore ? !isPolicyTerm(predicate) || HARMLESS.includes(predicate) : meant === undefined) continue;
    const proper = isCore ? (PLACES[name] ?? []) : [];
    for (const statement of reader.graph.withPredicate(predicate)) {
      const place = placeOf(statement.subject);
      if (!place || proper.includes(place) || isBoth(reader, statement.subject)) continue;
      const hint = meant
        ? `did you mean \`caac:${meant}\`${PLACES[meant]?.includes(place) ? '' : `, on a ${PLACES[meant]?.join(' or a ')}`}?`
        : proper.length > 0
          ? `it belongs on a ${proper.join(' or a ')}`
          : 'remove it';
      const message = `${place} ${reader.quote(statement.subject)} has ${reader.quote(predicate)}, which would be ignored`;
      reader.report(statement, message, hint);
    }
  }
}

function isBoth(reader: Reader, node: Term): boolean {
  return POLICY_TYPES.every((type) => reader.isA(node, type));
}

/** Every node that looks like a policy must be one, and of one kind. */
function checkTypes(reader: Reader): void {
  const reported = new Set<string>();
  const check = (statement: Quad, sign: Term, hint = TYPE_HINT): void => {
    const { subject } = statement;
    if (POLICY_TYPES.some((type) => reader.isA(subject, type)) || reported.has(termKey(subject))) return;
    reported.add(termKey(subject));
    reader.report(statement, `${reader.quote(subject)} has ${reader.quote(sign)} but is not typed as a policy`, hint);
  };
  for (const statement of reader.graph.withPredicate(RDF_TYPE)) {
    const meant = POLICY_TYPES.find((type) => statement.object.value.endsWith(type));
    if (meant) check(statement, statement.object, `did you mean \`caac:${meant}\`?`);
  }
  for (const [name, places] of Object.entries(PLACES)) {
    if (!places.some((place) => POLICIES.includes(place))) continue;
    for (const statement of reader.all(name)) {
      const isOnPermission = reader.graph.incoming(caac('hasPermission'), statement.subject).length > 0;
      if (!isOnPermission) check(statement, statement.predicate);
    }
  }
  for (const node of reader.members('CAACPolicy').values()) {
    const [statement] = reader.graph.outgoing(node, RDF_TYPE);
    if (statement) check(statement, statement.object);
    if (isBoth(reader, node)) {
      reader.report(statement, `policy ${reader.quote(node)} is both a CAURA and a CARPA policy`, TYPE_HINT);
    }
  }
}

/** The `caac:` property that a foreign one was probably meant to be. */
function lookAlike(predicate: string): string | undefined {
  const name = localName(predicate).toLowerCase().replace(/[_-]/g, '');
  const namesake = Object.keys(PLACES).find((property) => property.toLowerCase() === name);
  if (namesake) return namesake;
  if (distance(name, 'hascondition') <= 2) return 'hasCondition';
  const isWhen = distance(name, 'when') <= 1 || [...name].sort().join('') === 'ehnw';
  return isWhen || CONDITION_WORDS.test(name) || isEquality(predicate) ? 'when' : undefined;
}
