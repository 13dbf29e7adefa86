import { describe, expect, it } from 'vitest';
import { query } from '../../src/query/query.js';
import { formatResult } from '../../src/query/result-formats.js';
import { isSqwrl } from '../../src/query/sqwrl/detect.js';
import { load } from '../../src/rdf/load.js';
import { SQWRL } from '../../src/rdf/swrl/vocabulary.js';
import { showTerm } from '../../src/rdf/terms.js';
import { reason } from '../../src/reason/reason.js';
import { EX, PREAMBLE, problemsOf } from '../support/knowledge.js';

const PEOPLE = `${PREAMBLE}
  :ann a :Person ; :name "Ann" ; :age "40"^^xsd:int ; :car :c1, :c2 ; :dose 0.1, 0.2 ; :born "1986-05-04"^^xsd:date .
  :bob a :Person ; :name "Bob" ; :age 9 ; :car :c3 ; :dose 12345678901234567890.1 .
  :cy  a :Person ; :name "Cy" ; :age 40.0 ; :tags "a b" .
  :di  a :Person ; :name "Di" ; :age 10 ; :pet [ :name "Rex" ] .
  [] a owl:AllDifferent ; owl:members (:c1 :c2 :c4) . :c3 owl:differentFrom :c1 . :ann :scores (1 2) .`;
const STORED = `
  [Adults] Person(?p) ^ age(?p, ?a) ^ swrlb:greaterThan(?a, 17) -> sqwrl:select(?p)

  [Old] Person(?p) -> query:count(?p)

  [Rule] car(?p, ?c) -> Person(?p)`;
const kb = await load([{ text: PEOPLE }, { text: STORED, format: 'swrl' }]);

/** Operators are written `$select`, to keep the cases short. */
const spelt = (text) => text.replaceAll('$', 'sqwrl:');

async function answer(request, data = kb) {
  const { columns, rows } = await query(data, typeof request === 'string' ? spelt(request) : request);
  return rows.map((row) => columns.map((column) => showTerm(row[column], kb.prefixes)).join(' ')).join(', ');
}

const NAMES = 'Person(?p) ^ name(?p, ?n)';
const AGES = 'age(?p, ?a) . $makeBag(?bag, ?a) ^ $makeSet(?set, ?a) .';
const OWNERS = 'Person(?p) ^ car(?o, ?c) ˚ $makeSet(?all, ?p) ^ $makeSet(?owners, ?o) ˚';

describe('SQWRL', () => {
  it.each([
    ['car(?p, ?c) -> $select(?p)', ':ann, :ann, :bob'],
    ['car(?p, ?c) -> $selectDistinct(?p)', ':ann, :bob'],
    ['age(?p, 40) -> $select(?p, "yes")', ':ann "yes", :cy "yes"'],
    ['age(ann, ?a) ^ age(?p, ?a) -> $select(?p)', ':ann, :cy'],
    ['Person(ann) -> $select(true)', 'true'],
    ['pet(?p, ?x) ^ name(?x, ?n) ^ swrlb:notEqual(?n, "} #") -> $select(?n)', '"Rex"'],
    ['age(?p, ?a) -> $select(?p, ?a) ^ $orderByDescending(?a) ^ $limit(3)', ':ann "40"^^xsd:int, :cy 40.0, :di 10'],
    ['Person(?p) -> $select(?p) ^ $limit(0)', ''],
    ['car(?p, ?c) -> $select(?p) ^ $count(?c) ^ $orderBy(?c)', ':bob 1, :ann 2'],
    [
      'age(?p, ?a) -> $count(?a) ^ $countDistinct(?a) ^ $min(?a) ^ $sum(?a) ^ $avg(?a) ^ $median(?a)',
      '4 3 9 99 24.75 25',
    ],
    ['dose(ann, ?d) -> $sum(?d) ^ $max(?d)', '0.3 0.2'],
    ['car(cy, ?c) -> $count(?c)', '0'],
    ['dose(cy, ?d) -> $avg(?d)', ''],
    ['swrlb:lessThan(?b, 11) ^ swrlb:add(?b, ?a, 1) ^ age(?p, ?a) -> $select(?p, ?b)', ':bob 10'],
    ['dose(?p, ?d) ^ swrlb:greaterThan(?d, 12345678901234567890.09) -> $select(?p)', ':bob'],
    ['tags(?p, ?t) ^ swrlb:tokenize(?w, ?t, " ") -> $select(?w)', '"a", "b"'],
    ['born(?p, ?d) ^ swrlb:date(?d, ?y, ?m, ?day) -> $select(?y, ?m)', '1986 5'],
    ['car(?p, ?c) ^ car(?p, ?d) ^ differentFrom(?c, ?d) -> $select(?c, ?d)', ':c1 :c2, :c2 :c1'],
    ['differentFrom(?c, c1) -> $select(?c)', ':c2, :c3, :c4'],
    ['differentFrom(?c, ?d) -> $count(?c)', '8'],
    ['owl:Thing(?p) ^ age(?p, ?a) ^ xsd:int[> 9, < 40](?a) -> $select(?p)', ':di'],
    ['scores(?p, ?l) ^ swrlb:member(?x, ?l) -> $sum(?x)', '3'],
    ['swrlb:add(4, 2, 2) -> $select("yes")', '"yes"'],
    ['swrlb:add(5, 2, 2) -> $select("yes")', ''],

    [
      `${AGES} $size(?m, ?bag) ^ $size(?n, ?set) ^ $sum(?s, ?set) ^ $least(?l, ?bag) -> $select(?m, ?n, ?s, ?l)`,
      '4 3 59 9',
    ],
    [`${AGES} $nth(?x, ?set, 4) -> $select(?x)`, ''],
    [`${AGES} $max(?a, ?set) -> $select(?p)`, ':ann, :cy'],
    [`${AGES} $avg(?mean, ?bag) ^ swrlb:lessThan(?a, ?mean) -> $select(?p)`, ':bob, :di'],
    [`${AGES} $notGreatest(?r, ?set) ^ $element(?e, ?r) -> $select(?e)`, '9, 10'],
    [`${AGES} $append(?r, ?set, ?bag) ^ $size(7, ?r) ^ $notEqual(?set, ?bag) -> $select(1)`, '1'],
    [`${AGES} $element(?e, ?set) -> $count(?e)`, '3'],
    [
      'car(?p, ?c) . $makeSet(?s, ?c) ^ $groupBy(?s, ?p) . $size(?n, ?s) ^ swrlb:greaterThan(?n, 1) -> $select(?p, ?n)',
      ':ann 2',
    ],
    [`${OWNERS} $difference(?r, ?all, ?owners) ^ $element(?e, ?r) ^ name(?e, ?n) -> $select(?n)`, '"Cy", "Di"'],
    [`${OWNERS} $notElement(?p, ?owners) -> $select(?p)`, ':cy, :di'],
    [
      `${OWNERS} $union(?r, ?all, ?owners) ^ $equal(?r, ?all) ^ $intersection(?i, ?all, ?owners) ^ $size(?n, ?i) -> $select(?n)`,
      '2',
    ],
    [
      `${OWNERS} $difference(?r, ?owners, ?all) ^ $isEmpty(?r) ^ $notIntersects(?r, ?all) ^ $contains(?all, ?owners) -> $select(1)`,
      '1',
    ],
    [`${OWNERS} $contains(?owners, ?all) -> $select(1)`, ''],
  ])('answers %s', async (text, rows) => expect(await answer(text)).toBe(rows));

  it.each([
    ['nth(2)', 'B'],
    ['notNth(2)', 'ACD'],
    ['nthGreatest(2)', 'C'],
    ['notNthLast(1)', 'ABC'],
    ['leastN(3)', 'ABC'],
    ['lastN(9)', 'ABCD'],
    ['notFirstN(1)', 'BCD'],
    ['notGreatestN(3)', 'A'],
    ['nthSlice(2, 2)', 'BC'],
    ['notNthSlice(2, 2)', 'AD'],
    ['nthLastSlice(2, 5)', 'CD'],
    ['notNthGreatestSlice(3, 1)', 'ACD'],
  ])('slices rows with %s', async (slice, initials) => {
    expect((await answer(`${NAMES} -> $select(?n) ^ $orderBy(?n) ^ $${slice}`)).replace(/[^A-Z]/g, '')).toBe(initials);
  });

  it('names columns, and keeps the names as text', async () => {
    const result = await query(
      kb,
      spelt('car(?p, ?c) -> $select(?p, ?p, ?p) ^ $count(?c) ^ $columnNames("Who\\tis") ^ $limit(0)'),
    );
    expect(result.columns).toEqual(['Who\tis', 'p', 'p_2', 'count_c']);
    expect(formatResult(result, 'tsv')).toBe('?Who_is\t?p\t?p_2\t?count_c\n');
  });

  it.each([
    ['Person(?p) -> $selct(?p)', 'uses `sqwrl:selct`, which is not supported in the head'],
    ['Person(?p) ^ $count(?p) -> $select(?p)', 'uses `sqwrl:count`, which is not supported in the body'],
    ['tbox:cd(?c) -> $select(?c)', '`tbox:cd`'],
    ['car(?p, ?c) -> Person(?p) ^ $select(?p)', 'has `Person` in its head'],
    ['Person(?p) -> $limit(1)', 'selects nothing'],
    ['Person(?p) -> $select(?q)', 'gives `?q` no value to select'],
    ['Person(?p) ^ swrlb:add(?a, ?b, 1) -> $select(?p)', 'gives `?b` no value for `swrlb:add`'],
    [`${NAMES} -> $select(?p) ^ $orderBy(?n)`, 'orders by `?n`, which it does not select'],
    ['Person(?p) -> $select(?p) ^ $nth(1)', 'rows that have no order'],
    ['Person(?p) -> $select(?p) ^ $limit(-1)', '`-1`, where it needs a whole number'],
    [`${NAMES} -> $sum(?n)`, 'needs numbers to add up'],
    [`${AGES} $size(?set, ?n) -> $select(?n)`, '`?n`, which is not a collection'],
    [`${AGES} $notEmpty(?set) -> $select(?set)`, 'uses the collection `?set` as a value'],
    [`${AGES} $groupBy(?set, ?k) -> $select(?p)`, 'gives `?k` no value before its collections are made'],
    [`${AGES} $nth(?x, ?set) -> $select(?x)`, 'gives `sqwrl:nth` 2 arguments, but there it takes 3'],
    ['Persn(?p) -> $select(?p)', 'unknown class `Persn`'],
  ])('refuses %s', async (text, message) => {
    expect(await problemsOf(answer(text))).toMatchObject([{ line: 1, message: expect.stringContaining(message) }]);
  });

  it('runs stored queries by name, disabled or in the namespace of Protégé 3.3', async () => {
    expect(await answer({ name: 'Adults' })).toBe(':ann, :cy');
    expect(await answer({ name: 'Old' })).toBe('4');
    const disabled = `${PREAMBLE} @prefix swrl: <http://www.w3.org/2003/11/swrl#> .
      :q a swrl:Imp ; <http://swrl.stanford.edu/ontologies/3.3/swrla.owl#isRuleEnabled> false ;
        swrl:body ([ swrl:classPredicate :C ; swrl:argument1 _:anonymous ]) ;
        swrl:head ([ swrl:builtin <http://sqwrl.stanford.edu/ontologies/built-ins/3.4/sqwrl.owl#select> ; swrl:arguments (1) ]) .`;
    expect(await answer({ name: ':q' }, await load({ text: `${disabled} _:anonymous a :C .` }))).toBe('1');
    expect(await answer({ name: 'q' }, await load({ text: `${disabled} _:other a :C .` }))).toBe('');
  });

  it('finds the members of class expressions, and stored queries whose names have aliases', async () => {
    const text = `Prefix(:=<${EX}>) Ontology(SameIndividual(:c3 :van) DLSafeRule(Annotation(rdfs:label "Q")
      Body(ClassAtom(ObjectUnionOf(ObjectSomeValuesFrom(:pet owl:Thing) ObjectHasValue(:car :van)) Variable(:x))
        SameIndividualAtom(:c3 :van))
      Head(BuiltInAtom(<${SQWRL}select> Variable(:x)))))`;
    expect(await answer({ name: 'Q' }, await reason(await load([{ text: PEOPLE }, { text }])))).toBe(':bob, :di');
  });

  it('lists the stored queries for any other name', async () => {
    expect(await problemsOf(answer({ name: 'Adult' }))).toEqual([
      {
        message: 'there is no stored query `Adult`',
        hint: 'did you mean `Adults`? the stored queries are `Adults`, `Old`',
      },
    ]);
    expect(await problemsOf(answer({ name: 'Rule' }))).toMatchObject([{ message: '`Rule` is a rule, not a query' }]);
  });

  it.each([
    ['Select(?x) → sqwrl:select(?x) # {', true],
    ['PREFIX a: <urn:a#> a:B(?x) ^ a:c(?x, "{")', true],
    ['SELECT ("->" AS ?x) { ?s :a->3 }', false],
    ['DESCRIBE <urn:a> # a -> b', false],
  ])('tells whether %s is SQWRL', (text, expected) => expect(isSqwrl(text)).toBe(expected));
});
