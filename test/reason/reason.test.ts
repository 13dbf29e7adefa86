import { expect, test } from 'vitest';
import { query, reason } from '../../src/index.js';
import { loadTurtle, problemsOf, show } from '../support/knowledge.js';
import { CAST, policy } from '../support/policies.js';

const reasonOver = async (text, options = {}) => reason(await loadTurtle(text), options);
const problemsIn = (text, options = {}) => problemsOf(reasonOver(text, options));

test('each entailment regime acts on its own axioms', async () => {
  const text = ':A a owl:Class ; rdfs:subClassOf :B . :x a :A ; :p :y . :p owl:inverseOf :q .';
  const inferred = async (entailment) => show((await reasonOver(text, { entailment })).inferred).sort();
  expect(await inferred('none')).toEqual([]);
  expect(await inferred('rdfs')).toEqual([':x rdf:type :B']);
  expect(await inferred('owl-rl')).toEqual([':x rdf:type :B', ':y :q :x']);
});

test('an inconsistency names the facts that clash, once', async () => {
  const { inconsistencies } = await reasonOver(':age a owl:FunctionalProperty . :ann :age 1, 2 .');
  expect(inconsistencies).toHaveLength(1);
  expect(show(inconsistencies[0].facts).sort()).toEqual([
    ':age rdf:type owl:FunctionalProperty',
    ':ann :age 1',
    ':ann :age 2',
  ]);
});

test('N3 beyond the native engine falls back to EYE, and says which rule needed it', async () => {
  const { inferred, warnings, inconsistencies, explain } = await reasonOver(
    `:a :items (1 2 3) .
    # [count]
    { ?x :items ?list . ?list list:length ?n } => { ?x :size ?n } .
    { ?x :size ?n . ?n :twice ?m } => { ?x :double ?m } .
    { ?n :twice ?m } <= { (?n 2) math:product ?m } .
    # [too-many]
    { ?x :items ?list . ?list list:last 3 } => false .`,
    { onlyRules: true },
  );
  expect(explain('a size 3').basis).toBe('eye');
  expect(show(inferred)).toEqual([':a :double 6', ':a :size 3']);
  expect(warnings[0]).toMatchObject({ line: 3, message: 'rule `count` needs EYE: it uses the built-in `length`' });
  expect(inconsistencies).toMatchObject([{ rule: 'too-many' }]);
});

test('faulty rules are all reported, by name and line', async () => {
  const problems = await problemsIn(`{ ?x :n ?n . ?n math:greaterThen 1 } => { ?x a :Big } .
    { ?x :n ?n } => { ?x :m ?other } .
    { <urn:somewhere> log:semantics ?page } => { :a :read true } .
    { ?n math:lessThan 1 } => { :a :small true } .`);
  expect(problems).toMatchObject([
    { line: 1, hint: 'did you mean `greaterThan`?' },
    { line: 2, message: expect.stringContaining('`?other` is in its conclusion') },
    { line: 3, message: expect.stringContaining('forbidden built-in `semantics`') },
    { line: 4, message: expect.stringContaining('nothing gives `?n` a value') },
  ]);
});

test('a rule that never ends stops at a limit, on either engine', async () => {
  const counting = ':a :n 0 . { ?x :n ?n . (?n 1) math:sum ?m } => { ?x :n ?m } .';
  const doubling = ':a :s "x" . { ?x :s ?s . (?s ?s) string:concatenation ?t } => { ?x :s ?t } .';
  expect((await problemsIn(counting, { maxValues: 1000 }))[0].hint).toContain('--max-values');
  expect((await problemsIn(doubling))[0].message).toContain('more than 1000000 characters');
  expect((await problemsIn(counting, { engine: 'eye', timeLimit: 1 }))[0].hint).toContain('--time-limit');
});

test('queries see parsed conditions, and the decisions on stated requests', async () => {
  const closure = await reasonOver(`${CAST} :age a owl:DatatypeProperty .
    ${policy('open', { when: 'User.age > 17 and not has(Owner)' })}
    :ask a caac:AccessRequest ; caac:requester :ann ; caac:requestedOperation caac:Read ; caac:requestedResource :doc ;
      caac:given "User.age=30" .`);
  const values = async (sparql) => (await query(closure, sparql)).rows.map((row) => row.x.value).sort();
  expect(
    await values(
      'SELECT ?x { :open caac:parsedCondition/caac:hasContext+ [ a caac:SimpleContext ; caac:expression ?x ] }',
    ),
  ).toEqual(['User.age > 17', 'has(Owner)']);
  expect(show(closure.inferred).filter((line) => line.startsWith(':ask'))).toEqual([
    ':ask caac:outcome caac:Granted',
    ':ask caac:reason "granted"',
    ':ask caac:activeRole :staff',
    ':ask caac:decidedBy :open',
  ]);
});

test('what is inferred leaves out trivia, but nothing about the names and nodes of the user', async () => {
  const { inferred } = await reasonOver(`:p rdfs:subPropertyOf owl:topObjectProperty ; rdfs:domain :A .
    :A a owl:Class . _:caac_1 :p :y . <urn:x:caac_2> :p :y . :y a owl:NamedIndividual .
    :x owl:differentFrom :y . { :x owl:differentFrom ?y } => { caac:Read :risk 1 } .`);
  expect(show(inferred).map((line) => line.replace(/^_:\S+/, '[]'))).toEqual([
    '[] rdf:type :A',
    'caac:Read :risk 1',
    '<urn:x:caac_2> rdf:type :A',
  ]);
});

test('axioms beyond RL give what is certain', async () => {
  const { inferred } = await reasonOver(`:Child rdfs:subClassOf [ owl:onProperty :mother ; owl:cardinality 1 ] .
    :HasMother owl:equivalentClass [ owl:onProperty :mother ; owl:minCardinality 1 ] .
    :Vain owl:equivalentClass [ owl:onProperty :loves ; owl:hasSelf true ] .
    :Pet owl:disjointUnionOf (:Cat :Dog) . :tom a :Cat, :Vain . :al a :Child ; :mother :m1, :m2 .`);
  expect(show(inferred)).toEqual([
    ':Cat rdfs:subClassOf :Pet',
    ':Dog rdfs:subClassOf :Pet',
    ':al rdf:type :HasMother',
    ':m1 owl:sameAs :m2',
    ':m2 owl:sameAs :m1',
    ':tom :loves :tom',
    ':tom rdf:type :Pet',
  ]);
});

test('a property that turns out to be transitive late is closed over old and new facts', async () => {
  const { inferred } = await reasonOver(`:a :p :b . :b :p :c . :c :p :d . :d :q :e .
    { :a :p :b } => { :p a owl:TransitiveProperty } . { :a :p :d . ?x :q ?y } => { ?x :p ?y . :z :p :a } .`);
  expect(show(inferred).filter((line) => line.includes(' :p '))).toHaveLength(15 - 3);
});

test('two names that must differ clash once', async () => {
  const { inconsistencies } = await reasonOver('[] a owl:AllDifferent ; owl:members (:a :b :c) . :a owl:sameAs :c .');
  expect(inconsistencies.map(({ message }) => message)).toEqual([
    'inconsistent by rule `eq-diff2`: `[] a owl:AllDifferent`, `[] owl:members (:a :b :c)`, `:a owl:sameAs :c`',
  ]);
});

test.each([
  ['<a b="c">x &amp; <d/></a> y', 0],
  ['<a><b></a></b>', 1],
  ['x & y', 1],
])('the XML literal %s has %i faults', async (xml, faults) => {
  const { inconsistencies } = await reasonOver(`:p rdfs:range rdf:XMLLiteral . :x :p '${xml}'^^rdf:XMLLiteral .`);
  expect(inconsistencies).toHaveLength(faults);
});
