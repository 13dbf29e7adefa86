import { expect, test } from 'vitest';
import { packageFile } from '../../src/base/package-files.js';
import { load, reason } from '../../src/index.js';
import { loadTurtle } from '../support/knowledge.js';

const on = (restriction) => `[ owl:onProperty :p ; owl:${restriction} ]`;
const warningsFor = async (text, options = {}) => (await reason(await loadTurtle(text), options)).warnings;

test.each([
  [`${on('someValuesFrom [ owl:unionOf (:B :C) ]')} rdfs:subClassOf ${on('allValuesFrom [ owl:complementOf :B ]')}`],
  [`:A owl:equivalentClass [ owl:intersectionOf (:B ${on('hasValue 1')}) ]`],
  [`:A rdfs:subClassOf owl:Thing, ${on('maxQualifiedCardinality 1 ; owl:onClass [ owl:oneOf (:x) ]')}`],
  [`:A owl:disjointWith ${on('someValuesFrom :B')}`],
  [':A rdfs:subClassOf _:loop . _:loop owl:intersectionOf (_:loop :B)'],
  [`:A owl:equivalentClass ${on('someValuesFrom :B')}`, '`owl:someValuesFrom` as a superclass'],
  [`:A owl:equivalentClass ${on('allValuesFrom :B')}`, '`owl:allValuesFrom` as a subclass'],
  [`:A rdfs:subClassOf [ owl:complementOf ${on('maxCardinality 1')} ]`, '`owl:maxCardinality` as a subclass'],
  [`:x a ${on('maxCardinality 2')}`, '`owl:maxCardinality` above 1'],
  [':p rdfs:domain [ owl:unionOf (:A :B) ]', '`owl:unionOf` as a superclass'],
  [':A owl:oneOf (:x :y)', '`owl:oneOf` as a superclass'],
  [':p rdfs:range [ a rdfs:Datatype ; owl:oneOf (1 2) ]', '`owl:oneOf` in a data range'],
  [':p a owl:ReflexiveProperty', '`owl:ReflexiveProperty`'],
])('%s', async (axiom, kind = undefined) => {
  const warnings = await warningsFor(`${axiom} .`);
  expect(warnings.map(({ message }) => /1 with (.*), such as/.exec(message)[1])).toEqual(kind ? [kind] : []);
});

test('one warning counts each kind, with an example', async () => {
  const text = `:A rdfs:subClassOf ${on('cardinality 2')}, ${on('someValuesFrom :B')}, ${on('someValuesFrom :C')} .`;
  expect((await warningsFor(text)).map(({ message }) => message.split('\n'))).toEqual([
    [
      '3 axioms are outside OWL 2 RL, so some consequences may be missing:',
      '  2 with `owl:someValuesFrom` as a superclass, such as `:A rdfs:subClassOf (:p some :B)` in test.ttl',
      '  1 with `owl:cardinality`, such as `:A rdfs:subClassOf (:p exactly 2)` in test.ttl',
    ],
  ]);
  expect(await warningsFor(text, { entailment: 'rdfs' })).toEqual([]);
});

test("caac's vocabulary draws no warning, even when loaded as a file", async () => {
  expect((await reason(await load(packageFile('ontology/core.ttl')))).warnings).toEqual([]);
});
