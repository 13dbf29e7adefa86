import { describe, expect, it } from 'vitest';
import { prepareQuery, query } from '../../src/query/query.js';
import { formatResult } from '../../src/query/result-formats.js';
import { writeCsv, writeTable } from '../../src/query/tabular.js';
import { XSD } from '../../src/rdf/namespaces.js';
import { EX, loadTurtle, problemsOf, show } from '../support/knowledge.js';
// Comunica is slow to import, so the cases for SQWRL run in this file's process.
import './sqwrl.cases.js';

const kb = await loadTurtle(':mary a :Nurse ; :code 007 ; :ward [ :name "Süd"@de ] . :tom a :Nurse .');

describe('query', () => {
  it('selects, with the columns in order and unbound ones left out', async () => {
    const result = await query(
      kb,
      'SELECT ?who ?code ?none { ?who a :Nurse OPTIONAL { ?who :code ?code } } ORDER BY ?who',
    );
    expect(result.columns).toEqual(['who', 'code', 'none']);
    expect(result.rows.map(Object.keys).map((keys) => keys.sort())).toEqual([['code', 'who'], ['who']]);
    expect(await query(kb, 'SELECT * { ?z :missing [ ?m ?a ] }')).toMatchObject({
      columns: { length: 3, 0: 'z' },
      rows: [],
    });
  });

  it.each([
    ['ASK { ?who a :Nurs }', ['did you mean `Nurse`?']],
    ['ASK { FILTER EXISTS { ?who :ward/:nmae ?name } }', ['did you mean `name`?']],
    ['ASK { ?who a <urn:other#Nurse> }', ['did you mean `:Nurse`?']],
    ['ASK { ?who a :Nurse, :Astronaut ; rdfs:label ?label ; :code "7"^^xsd:int }', []],
    ['CONSTRUCT { ?who a :Nurses } { ?who a :Nurse }', []],
  ])('warns of names that look misspelt, in %s', async (text, hints) => {
    expect((await prepareQuery(text, kb, {})).warnings.map(({ hint }) => hint)).toEqual(hints);
  });

  it('returns blank nodes and literals unchanged', async () => {
    const { rows } = await query(kb, 'SELECT * { ?s ?p ?o }');
    const found = rows.map(({ s, p, o }) => ({ subject: s, predicate: p, object: o }));
    expect(show(found).sort()).toEqual(show(kb.quads).sort());
    expect(show((await query(kb, 'CONSTRUCT WHERE { ?s ?p ?o }')).quads).sort()).toEqual(show(kb.quads).sort());
  });

  it('asks, constructs and describes', async () => {
    expect(await query(kb, 'ASK { :tom a :Nurse }')).toEqual({ type: 'ask', value: true });
    expect(await query(kb, 'PREFIX : <urn:other#> ASK { :tom a :Nurse }')).toEqual({ type: 'ask', value: false });
    const built = await query(
      kb,
      'CONSTRUCT { :staff :has ?type . ?code :of ?who } { ?who a ?type . :mary :code ?code }',
    );
    expect(show(built.quads)).toEqual([':staff :has :Nurse']);
    expect(show((await query(kb, 'DESCRIBE :tom')).quads)).toEqual([':tom rdf:type :Nurse']);
  });

  it.each([
    ['SERVICE', 'ASK { FILTER NOT EXISTS { { SELECT * { service silent <urn:x> { ?s ?p ?o } } } } }'],
    ['FROM', 'SELECT * FROM <urn:x> { ?s ?p ?o }'],
    ['FROM', 'SELECT * FROM NAMED <urn:x> { ?s ?p ?o }'],
    ['LOAD', 'LOAD <urn:x>'],
    ['INSERT', 'INSERT DATA { :a :b :c }'],
    ['DELETE', 'DELETE { ?s ?p ?o } WHERE { ?s ?p ?o }'],
    ['DROP', 'DROP ALL'],
  ])('refuses %s in %s', async (keyword, text) => {
    expect((await problemsOf(query(kb, text)))[0].message).toContain(`\`${keyword}\` is refused`);
  });

  it('honours LIMIT 0, also in a subquery', async () => {
    expect(await query(kb, 'SELECT ?s { ?s a :Nurse } LIMIT 0')).toMatchObject({ columns: ['s'], rows: [] });
    expect((await query(kb, 'ASK { { SELECT ?s { ?s a :Nurse } LIMIT 0 } }')).value).toBe(false);
  });

  it('accepts those words as text', async () => {
    const { rows } = await query(kb, 'SELECT ?from { BIND("SERVICE <x> LOAD" AS ?from) } # FROM <x>');
    expect(rows[0].from.value).toBe('SERVICE <x> LOAD');
  });

  it.each([
    ['SELECT *\n{ ?s ?p\n\n}', { line: 4, message: 'unexpected `}`' }],
    ['SELECT *\n{ ?s a Nurse }', { line: 2, message: 'unexpected `Nurse`' }],
    ['SELECT *\n{ ?s rdsf:label ?o }', { line: 2, message: 'undefined prefix `rdsf:`' }],
    ['# nothing', { message: 'the query is empty' }],
    ['SELECT (:nope(1) AS ?x) {}', { message: expect.stringContaining('nope') }],
  ])('explains the fault in %j', async (text, problem) => {
    expect(await problemsOf(query(kb, text))).toMatchObject([problem]);
  });
});

describe('result formats', async () => {
  const result = await query(kb, 'SELECT ?a ?b { VALUES (?a ?b) { (:mary -5) ("=1,\\n\\"x\\""@en UNDEF) } }');

  it.each([
    ['table', 'a                b\n---------------  --\n:mary            -5\n"=1,\\n\\"x\\""@en\n'],
    ['csv', `a,b\r\n${EX}mary,-5\r\n"'=1,\n""x""",\r\n`],
    ['tsv', `?a\t?b\n<${EX}mary>\t-5\n"=1,\\n\\"x\\""@en\t\n`],
  ])('writes %s', (format, expected) => expect(formatResult(result, format, kb.prefixes)).toBe(expected));

  it('writes JSON', () => {
    const bindings = [
      { a: { type: 'uri', value: `${EX}mary` }, b: { type: 'literal', value: '-5', datatype: `${XSD}integer` } },
      { a: { type: 'literal', value: '=1,\n"x"', 'xml:lang': 'en' } },
    ];
    expect(JSON.parse(formatResult(result, 'json'))).toEqual({ head: { vars: ['a', 'b'] }, results: { bindings } });
    expect(JSON.parse(formatResult({ type: 'ask', value: false }, 'json'))).toEqual({ head: {}, boolean: false });
  });

  it('keeps formulas as text and numbers as numbers', () => {
    expect(writeCsv(['@a', '+1+1', ' =x', '-1.5e3', 'a;=b'], [])).toBe(`'@a,'+1+1,' =x,-1.5e3,"a;=b"\r\n`);
  });

  it('aligns wide characters and escapes controls', () => {
    expect(writeTable(['a', 'b'], [['病院', '\x1b[2J']])).toBe('a     b\n----  ---------\n病院  \\u001b[2J\n');
  });
});

describe('joins', async () => {
  const data = await loadTurtle(':a :p :b, :a . :b :p :c ; :q 1 . :c :p :a . :d :says <<( :a :p :b )>> .');

  it.each([
    ['?x :p ?y . ?y :p ?z . ?z :p ?x FILTER (?x != ?y)', 'a b c'],
    ['?x :p ?x', 'a'],
    ['?x ?link ?y . ?y :q 1', 'a'],
    ['?x :p [ :p [ :q [] ] ]', 'a c'],
    ['?x :p ?y OPTIONAL { ?y :p ?z . ?z :q ?n } FILTER (!bound(?n))', 'a b'],
    ['?x :p ?y FILTER NOT EXISTS { ?x :p ?z . ?z :q ?n }', 'b c'],
    ['{ ?x :p :c . ?x :q 1 } UNION { ?x :none ?y . ?y :p ?z } UNION { :c :p ?x }', 'a b'],
    ['VALUES ?y { :b } ?y :p+ ?x . ?x :p/:q 1', 'a'],
    ['?y :says << ?x :p :b >> . ?x :p :a', 'a'],
    ['GRAPH ?g { ?x :p ?y . ?y :p ?z }', ''],
  ])('answers %s', async (pattern, names) => {
    const { rows } = await query(
      { ...data, quads: [...data.quads, ...data.quads] },
      `SELECT ?x { ${pattern} } ORDER BY ?x`,
    );
    expect(rows.map(({ x }) => x.value.slice(EX.length)).join(' ')).toBe(names);
  });
});
