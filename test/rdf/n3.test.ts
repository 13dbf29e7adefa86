import { expect, it } from 'vitest';
import { load } from '../../src/rdf/load.js';
import { loadTurtle, PREAMBLE, problemsOf, show } from '../support/knowledge.js';

const loadN3 = (text) => load({ text: PREAMBLE + text, format: 'n3' });
const outline = (quads) => show(quads).map((line) => line.replace(/_:\S+/g, '_'));

it('separates rules from facts, also in a Turtle file', async () => {
  const kb = await loadTurtle(':a :p 1 . { ?x :p 1 } => { ?x :q 2 } . :b :p 1 .');
  expect(show(kb.quads)).toEqual([':a :p 1', ':b :p 1']);
  expect(outline(kb.n3[0].quads)).toEqual(['?x :p 1', '?x :q 2', '_ log:implies _']);
  const [premise, conclusion, rule] = kb.n3[0].quads;
  expect([premise.graph, conclusion.graph]).toEqual([rule.subject, rule.object]);
  expect(kb.n3[0].source).toBe(kb.sources[0]);
});

it('keeps backward rules backward, and empty formulas true', async () => {
  const kb = await loadN3('{ :a :p ({}) } <= {} .');
  expect(outline(kb.n3[0].quads)).toEqual([
    '_ rdf:first true',
    '_ rdf:rest rdf:nil',
    ':a :p _',
    '_ log:isImpliedBy true',
  ]);
});

it.each([
  '(1 2) :says { :a :b :c } .',
  ':a :p (1 (?x) [ :q 1 ]) .',
  '{ :a :b :c } :source [ :page (1 2) ] .',
  '"text" :p 1 .',
])('leaves nothing of %s among the facts', async (text) => {
  const kb = await loadN3(text);
  expect(kb.quads).toEqual([]);
  expect(kb.n3).toHaveLength(1);
});

it('keeps the facts about a node that a formula statement shares', async () => {
  const kb = await loadN3(':a :knows _:b . _:b :age 3 . { :c :d :e } :by _:b . [ a :Person ; :says { :c :d :f } ] .');
  expect(outline(kb.quads)).toEqual([':a :knows _', '_ :age 3', '_ rdf:type :Person']);
});

it('gives a label one meaning inside and outside brackets, and has no N3 part without need', async () => {
  const kb = await loadN3('_:x :p [ :q _:x ] .');
  expect(kb.quads[0].object).toBe(kb.quads[1].subject);
  expect(kb.n3).toEqual([]);
});

it('reports a fault that trips the parser like any other', async () => {
  expect(await problemsOf(loadN3('\n@forAll :x :y .'))).toMatchObject([{ line: 2, message: 'syntax error, at `:y`' }]);
});
