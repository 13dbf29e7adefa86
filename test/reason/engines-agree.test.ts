import { expect, test } from 'vitest';
import { reason } from '../../src/index.js';
import { loadTurtle, show } from '../support/knowledge.js';
import { seeded } from '../support/random.js';
import { randomOntology } from '../support/random-ontology.js';

async function onBoth(text, options = {}) {
  const kb = await loadTurtle(text);
  const summary = async (engine) => {
    const { inferred, inconsistencies } = await reason(kb, { ...options, engine });
    return { inferred: show(inferred), clashes: [...new Set(inconsistencies.map(({ rule }) => rule))].sort() };
  };
  const native = await summary('native');
  expect(await summary('eye'), text).toEqual(native);
  return native;
}

test('the engines infer the same from generated ontologies', async () => {
  let count = 0;
  for (let seed = 1; seed <= 8; seed++) count += (await onBoth(randomOntology(seeded(seed)))).inferred.length;
  expect(count).toBeGreaterThan(80);
});

test('terms come back as they were stated', async () => {
  const values = [
    '"007"^^xsd:integer',
    '0.12345678901234567890123',
    '"1.50"^^xsd:float',
    '"x"@en-gb',
    '"oops"^^xsd:integer',
    String.raw`"a\"\\b\n'), halt('😀\u0000"`,
    String.raw`"quote \" and \\ and \t and ~w"`,
    "<urn:odd:é'>",
  ];
  const facts = values.map((value, index) => `:s${index} :p ${value} .`).join('\n');
  const { inferred } = await onBoth(`${facts} :p rdfs:subPropertyOf :q .`, { entailment: 'rdfs' });
  const stated = show((await loadTurtle(facts)).quads);
  expect(inferred).toEqual(stated.map((line) => line.replace(':p', ':q')));
});

test('N3 built-ins mean the same, wherever they stand in a rule', async () => {
  const cases = {
    '(1 2 3) math:sum ?x': '6',
    '(0.1 0.2) math:sum ?x': '0.30000000000000004',
    '(1.5 1.5) math:sum ?x': '3',
    '(99999999999999999999 10) math:product ?x': '999999999999999999990',
    '(7 2) math:quotient ?x': '3.5',
    '(1 0) math:quotient ?x': undefined,
    '-2 math:absoluteValue ?x': '2',
    '("2027-01-02"^^xsd:date "2027-01-01"^^xsd:date) math:difference ?x': '86400',
    '?x math:greaterThan 1 . :a :n ?x': '2',
    ':a :n 2.0 . ?x log:equalTo "same value"': '"same value"',
    '"5" math:greaterThan 4 . ?x log:equalTo 1': undefined,
    '12 string:contains "1" . ?x log:equalTo 1': undefined,
    '?x list:in ("Ab" "c") . ?x string:containsIgnoringCase "aB"': '"Ab"',
    '("n" 1 :a) string:concatenation ?x': '"n1http://example.org/a"',
  };
  const rules = Object.keys(cases).map((body, index) => `{ ${body} } => { :r${index} :is ?x } .`);
  const { inferred } = await onBoth(`:a :n "2"^^xsd:int . ${rules.join('\n')}`, { entailment: 'none' });
  const expected = Object.values(cases).flatMap((value, index) => (value ? [`:r${index} :is ${value}`] : []));
  expect(inferred.sort()).toEqual(expected.sort());
});

test('clashes of values are found', async () => {
  const { clashes } = await onBoth(`:age a owl:FunctionalProperty ; rdfs:range xsd:integer .
    :ann :age 1, 2 . :bob :age "old" . :cy :age 3, "03"^^xsd:int .
    :ann a [ owl:onProperty :age ; owl:cardinality 1 ] .
    :Pet owl:disjointUnionOf (:Cat :Dog) . :rex a :Cat, :Dog .`);
  expect(clashes).toEqual(['disjoint-union', 'dt-not-type', 'exactly-1', 'prp-fp']);
});

test('computed values meet ranges and facets', async () => {
  const { inferred, clashes } = await onBoth(`:ann :born 2000 . :bob :born 2020 . :cy :born 1962 . :di :born 2030 .
    { ?x :born ?year . (2027 ?year) math:difference ?age } => { ?x :age ?age } .
    :age rdfs:range xsd:nonNegativeInteger .
    :Worker owl:equivalentClass [ owl:onProperty :age ; owl:someValuesFrom
      [ owl:onDatatype xsd:integer ; owl:withRestrictions ([ xsd:minInclusive 27 ] [ xsd:maxExclusive 65 ]) ] ] .`);
  expect(inferred.filter((line) => line.endsWith(':Worker'))).toEqual([':ann rdf:type :Worker']);
  expect(clashes).toEqual(['dt-not-type']);
});

test('only the conclusions of rules are kept on request, even those that axioms also give', async () => {
  const { inferred } = await onBoth(
    `:knows owl:inverseOf :knownBy . :ann a owl:NamedIndividual, :Seen . :likes a owl:ObjectProperty . :bob :likes :cy .
    :likes rdfs:domain :Seen . [] a owl:AllDifferent ; owl:distinctMembers (:ann :bob) .
    { ?x a owl:Thing } => { ?x a :Seen } .
    { ?x owl:differentFrom :ann } => { ?x :knows :ann } .`,
    { onlyRules: true },
  );
  expect(inferred).toEqual([':bob :knows :ann', ':bob rdf:type :Seen', ':cy rdf:type :Seen']);
});
