import fc from 'fast-check';
import { isomorphic } from 'rdf-isomorphic';
import { describe, expect, it } from 'vitest';
import { load } from '../../src/rdf/load.js';
import { RDF, XSD } from '../../src/rdf/namespaces.js';
import { blankNode, literal, namedNode, quad } from '../../src/rdf/terms.js';
import { OUTPUT_FORMATS, serialize } from '../../src/rdf/write/index.js';
import { EX, loadTurtle, problemsOf, TEST_PREFIXES } from '../support/knowledge.js';

const prefixes = { ...TEST_PREFIXES, ex: EX, urn: 'urn:odd#', part: `${EX}a`, 'not valid': `${EX}x/` };
const iris = (...values) => fc.constantFrom(...values).map((value) => namedNode(value));
const blanks = fc.constantFrom('a', 'b', 'c.', '1').map((label) => blankNode(label));
const properties = iris(
  ...['p', 'ab', 'é', 'x/1y', 'a.b', 'q?a=1&b'].map((name) => EX + name),
  ...['type', 'first', 'rest', '_2', '_10'].map((name) => RDF + name),
  'urn:caac:core#when',
  'urn:odd#p',
  'urn:x:p',
);
const nodes = fc.oneof(blanks, properties, iris(EX, `${EX}1`, `${EX}a.`, `${EX}µ`, `${RDF}nil`));
const pieces = [
  '"',
  '"""',
  "'",
  '\\',
  '\\n',
  '\n',
  '\r',
  '\t',
  ' ',
  '<a>',
  '&',
  ']]>',
  '$&',
  'é',
  '😀',
  'long '.repeat(20),
];
const texts = fc.array(fc.constantFrom(...pieces), { maxLength: 4 }).map((parts) => parts.join(''));
const lexicals = fc.constantFrom('007', '+1', '1.50', '1e0', 'true', '1', '', '12345678901234567890.123');
const datatypes = iris(
  ...['integer', 'decimal', 'double', 'boolean', 'int'].map((name) => XSD + name),
  `${RDF}XMLLiteral`,
);
const literals = fc.oneof(
  texts.map((text) => literal(text)),
  texts.map((text) => literal(text, 'en-gb')),
  fc.tuple(lexicals, datatypes).map(([text, datatype]) => literal(text, datatype)),
);
const graphs = fc.uniqueArray(
  fc.tuple(nodes, properties, fc.oneof(nodes, literals)).map(([s, p, o]) => quad(s, p, o)),
  { maxLength: 12, comparator: (one, other) => one.equals(other) },
);

async function expectRoundTrip(quads, format) {
  const text = await serialize(quads, format, { prefixes });
  expect(isomorphic([...(await load({ text })).quads], [...quads]), text).toBe(true);
}

describe.each(OUTPUT_FORMATS)('%s', (format) => {
  it('round-trips random graphs', async () => {
    await fc.assert(
      fc.asyncProperty(graphs, (quads) => expectRoundTrip(quads, format)),
      { seed: 2, numRuns: 150 },
    );
  });

  it.each([
    ['nothing', ''],
    ['a SWRL rule', '[ a :Imp ; :body ([ a :BuiltinAtom ; :builtin :add ; :arguments (:x 1 2.0 "a" ()) ]) ] .'],
    ['repeated properties', ':a a :C, :D, [], 1 ; :p 1, "1", :b ; :q "" ; :p 2, "" ; a :E .'],
    ['cycles', '_:a :p _:b . _:b :p _:a . _:c :p _:c . _:l rdf:first 1 ; rdf:rest _:l .'],
    ['odd lists', ':a :p _:l . :b :p [ rdf:first 0 ; rdf:rest _:l ] . _:l rdf:first 1 ; rdf:rest () . (1 2) :p 3 .'],
    ['deep nesting', `:a :p ${Array.from({ length: 40 }, (_, n) => `[ :n ${n} ; :p `).join('')} 1 ${']'.repeat(40)} .`],
  ])('round-trips %s', async (_, turtle) => expectRoundTrip((await loadTurtle(turtle)).quads, format));

  it('refuses what is not RDF', async () => {
    const p = namedNode(`${EX}p`);
    const quads = [quad(literal('a'), p, p), quad(p, p, namedNode('urn:a> <b'))];
    expect(await problemsOf(serialize(quads, format))).toHaveLength(2);
  });
});

it.each([
  ['rdfxml', ':a :1 :b .', 'XML name'],
  ['rdfxml', ':a :p <http://example.org/a/../b> .', 'in its path'],
  ['rdfxml', ':a rdf:li :b .', 'XML name'],
  ['rdfxml', ':a :p "\\u0001" .', 'XML forbids'],
  ['rdfxml', ':a :p <<( :a :b :c )>> .', 'triple term'],
  ['jsonld', ':a :p "x"@ar--rtl .', 'direction'],
])('%s refuses %s, which Turtle keeps', async (format, turtle, reason) => {
  const { quads } = await loadTurtle(turtle);
  expect((await problemsOf(serialize(quads, format)))[0].message).toContain(reason);
  await expectRoundTrip(quads, 'turtle');
});

it('lays Turtle out for people', async () => {
  const kb = await loadTurtle(
    `:a :p 007, "x"@en . :b :q (1 [ :r true ]) . :a a :C ; :when 'x = "y"' . <${EX}doc#i> :p [] .`,
  );
  expect(
    await serialize(kb.quads, 'turtle', { prefixes: kb.prefixes, keepPrefixes: ['owl'], baseIRI: `${EX}doc` }),
  ).toBe(
    `@base <${EX}doc> .
@prefix : <${EX}> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .

:a a :C ;
  :p 007, "x"@en ;
  :when 'x = "y"' .

:b :q ( 1 [ :r true ] ) .

<#i> :p [] .
`,
  );
});
