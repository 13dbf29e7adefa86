import { expect, test } from 'vitest';
import { coreVocabulary, isPolicyTerm, usesCaac } from '../../src/policy/vocabulary.js';
import { Graph } from '../../src/rdf/graph.js';
import { CAAC, RDF_TYPE, RDFS } from '../../src/rdf/namespaces.js';
import { loadTurtle } from '../support/knowledge.js';

test('every term has a type, a label and a comment', () => {
  const graph = new Graph(coreVocabulary());
  const terms = coreVocabulary()
    .flatMap(({ subject, predicate, object }) => [subject.value, predicate.value, object.value])
    .filter((iri) => iri.startsWith(CAAC));
  const isDescribed = (term) =>
    [RDF_TYPE, `${RDFS}label`, `${RDFS}comment`].every((p) => graph.objects(term, p).length);
  expect(terms).toContain(`${CAAC}CARPAPolicy`);
  expect(terms.filter((term) => !isDescribed(term))).toEqual([]);
});

test('policy terms are told from facts about the world', () => {
  const policy = ['when', 'hasRole', 'seniorTo', 'supportsOperation', 'action', 'decision', 'days', 'requester'];
  const world = ['userIdentity', 'plays', 'isOwnedBy', 'partOf', 'isActive', 'time', 'interRelationship'];
  expect([...policy, ...world].filter((name) => isPolicyTerm(CAAC + name))).toEqual(policy);
});

test.each([
  [':a :b "urn:caac:core#Role" .', false],
  [':a a caac:Role .', true],
  ['{ ?x a :Nurse } => { ?x caac:plays :RN } .', true],
])('whether %s uses the vocabulary', async (text, expected) => {
  expect(usesCaac(await loadTurtle(text))).toBe(expected);
});
