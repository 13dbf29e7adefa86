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
  const places = findPlaces(reader);
  const untyped = new Set<string>();
  const reportUntyped = (statement: Quad, sign: Term, hint = TYPE_HINT): void => {
    const { subject } = statement;
    if (untyped.has(termKey(subject))) return;
    untyped.add(termKey(subject));
    reader.report(statement, `${reader.quote(subject)} has ${reader.quote(sign)} but is not typed as a policy`, hint);
  };

  for (const statement of reader.graph.withPredicate(RDF_TYPE)) {
    const { subject, object } = statement;
    const meant = POLICY_TYPES.find((type) => object.value.endsWith(type));
    if (meant && !places.has(termKey(subject))) reportUntyped(statement, object, `did you mean \`caac:${meant}\`?`);
  }
  for (const predicate of reader.graph.predicates()) {
    const rule = ruleFor(predicate);
    if (!rule) continue;
    const makesPolicy = rule.proper.some((place) => POLICIES.includes(place));
    for (const statement of reader.graph.withPredicate(predicate)) {
      const place = places.get(termKey(statement.subject));
      if (place === undefined) {
        if (makesPolicy) reportUntyped(statement, statement.predicate);
      } else if (place !== 'mixed' && !rule.proper.includes(place)) {
        const has = `${place} ${reader.quote(statement.subject)} has ${reader.quote(predicate)}`;
        reader.report(statement, `${has}, which would be ignored`, rule.hint);
      }
    }
  }
  for (const [key, node] of reader.members('CAACPolicy')) {
    const [statement] = places.has(key) ? [] : reader.graph.outgoing(node, RDF_TYPE);
    if (statement) reportUntyped(statement, statement.object);
  }
}

/** What each policy and permission is, by `termKey`. A policy of both kinds is reported, and marked as mixed. */
function findPlaces(reader: Reader): Map<string, Place | 'mixed'> {
  const places = new Map<string, Place | 'mixed'>();
  for (const { object } of reader.all('hasPermission')) places.set(termKey(object), 'permission');
  const caura = reader.members('CAURAPolicy');
  for (const key of caura.keys()) places.set(key, 'CAURA policy');
  for (const [key, node] of reader.members('CARPAPolicy')) {
    const isMixed = caura.has(key);
    places.set(key, isMixed ? 'mixed' : 'CARPA policy');
    if (!isMixed) continue;
    const [statement] = reader.graph.outgoing(node, RDF_TYPE);
    reader.report(statement, `policy ${reader.quote(node)} is both a CAURA and a CARPA policy`, TYPE_HINT);
  }
  return places;
}

/** Where a property may stand and what to say elsewhere, unless it is free to annotate policies and permissions. */
function ruleFor(predicate: string): { proper: readonly Place[]; hint: string } | undefined {
  const belongs = (name: string): string => `belongs on a ${PLACES[name]?.join(' or a ')}`;
  if (!predicate.startsWith(CAAC) || isEquality(predicate)) {
    const meant = lookAlike(predicate);
    return meant ? { proper: [], hint: `did you mean \`caac:${meant}\`? It ${belongs(meant)}` } : undefined;
  }
  if (!isPolicyTerm(predicate) || HARMLESS.includes(predicate)) return undefined;
  const proper = PLACES[localName(predicate)];
  return proper ? { proper, hint: `it ${belongs(localName(predicate))}` } : { proper: [], hint: 'remove it' };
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
