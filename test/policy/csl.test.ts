import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatProblem } from '../../src/base/problem.js';
import { ENTITIES } from '../../src/policy/csl/ast.js';
import { parseCondition } from '../../src/policy/csl/parse.js';
import { printCondition } from '../../src/policy/csl/print.js';
import { PropertyNames } from '../../src/policy/names.js';
import { Graph } from '../../src/rdf/graph.js';
import { CAAC, RDF_TYPE, XSD } from '../../src/rdf/namespaces.js';
import { literal, namedNode } from '../../src/rdf/terms.js';
import { EX, loadTurtle, problemsOf, TEST_PREFIXES } from '../support/knowledge.js';

const kb = await loadTurtle(`:Close rdfs:subPropertyOf caac:interRelationship . :Spouse rdfs:subPropertyOf :Close .
  :Twin rdfs:subPropertyOf :Close . <urn:o#Twin> rdfs:subPropertyOf :Close .`);
const PROPERTIES = [
  ...['a', 'b', 'grade', 'in', 'has', 'User', 'é-x', 'x.y', '1st', 'label'].map((n) => EX + n),
  'urn:o#grade',
];
const INDIVIDUALS = [`${EX}Room`, `${EX}Room3.1`, 'https://elsewhere.example/a?b=c'];
const scope = {
  prefixes: { ...TEST_PREFIXES, o: 'urn:o#' },
  properties: new PropertyNames(new Graph(kb.quads), PROPERTIES),
  individuals: new Set(INDIVIDUALS),
};
const parse = (text) => parseCondition(text, scope);

test.each([
  ['User.a=1 OR User.b<2 And NOT has(Owner)', 'User.a = 1 or (User.b < 2 and not has(Owner))'],
  ['¬(User.a ≤ -1.5) ∧ (User.a ≥ 1 ∨ User.b ≠ TRUE)', 'not (User.a <= -1.5) and (User.a >= 1 or User.b != true)'],
  ["!User.a == 'it\\'s' && true || false", '(not (User.a = "it\'s") and true) or false'],
  ['User.o:grade.a = Resource.:a', 'User.o:grade.a = Resource.a'],
  [`User.<${EX}a><<${EX}Room>`, 'User.a < :Room'],
  ['User.a not in ["A", :Room, Owner.b]', 'not (User.a in ["A", :Room, Owner.b])'],
  ['User in [Resource.a]', 'User in Resource.a'],
  ['CONTAINSALL(User.a, Resource.b)', 'containsAll(User.a, Resource.b)'],
  ['User a :Room', 'a(User, :Room)'],
  ['Env.time < "2027-01-01"^^xsd:date', 'Env.time < "2027-01-01"^^xsd:date'],
  ['interRelationship(User, Owner) != "Spouse"', 'not interRelationship(User, Owner) = "Spouse"'],
  [
    'interRelationship(User, Owner) in ["Spouse", "Close"]',
    'interRelationship(User, Owner) = "Spouse" or interRelationship(User, Owner) = "Close"',
  ],
])('%s', (text, printed) => {
  expect(printCondition(parse(text), scope)).toBe(printed);
});

test("a user's property shadows a built-in one", () => {
  expect(parse('has(User.label.isActive)').operand.properties).toEqual([`${EX}label`, `${CAAC}isActive`]);
});

test.each([
  ['User.a = 1 and\r\n  User.b >', '2:11: expected an attribute or a value but found the end'],
  ['User.a = "x', '1:10: text is not closed'],
  ['User.a = “x”', 'straight quotes'],
  ['User.a = "\\d"', '1:11: unknown escape `\\d`'],
  ['User.a = 3rd', 'unexpected `3rd`'],
  ['(User.a = 1', 'expected `)`'],
  ['1 < User.a < 3', '1:12: expected `and`, `or` or the end but found `<`'],
  ['User.a', 'expected a comparison'],
  ['User.a in []', 'but found `]`'],
  ['user.a = 1', 'unknown entity `user`\n  hint: did you mean `User`?'],
  ['User.a = Critical', 'write text as `"Critical"`'],
  ['User.grade = 1', 'ambiguous property `grade`\n  hint: write `:grade` or `o:grade`'],
  ['User.o:grad = 1', 'unknown property `o:grad`'],
  ['Resource.type != "secret"', 'unknown property `type`\n  hint: write `rdf:type` if you mean that'],
  ['Action.reason != "fun"', 'unknown property `reason`'],
  ['User.a = :Rom', 'undeclared individual `:Rom`\n  hint: did you mean `:Room`?'],
  ['User.a = constructor:x', 'unknown prefix `constructor:`'],
  ['User.a = "2027-02-30"^^xsd:date', 'is not a valid `xsd:date`'],
  ['User.a = "1"^^xsd:datetime', 'did you mean `dateTime`?'],
  ['interRelationship(User, Owner) = "Spose"', 'unknown relationship `Spose`\n  hint: did you mean `Spouse`?'],
  ['interRelationship(User, Owner) = "Twin"', 'ambiguous relationship `Twin`'],
  ['a(User, Owner) = false', 'negate it with `not`'],
])('rejects %s', async (text, expected) => {
  const problems = await problemsOf(Promise.resolve(text).then(parse));
  expect(problems.map(formatProblem).join('\n')).toContain(expected);
});

test('refuses what is too deep or too long', () => {
  expect(() => parse('('.repeat(50_000))).toThrow('more than 64 levels');
  expect(() => parse('!'.repeat(50_000))).toThrow('more than 64 levels');
  expect(() => parse(`has(User${'.a'.repeat(33)})`)).toThrow('more than 32 steps');
  expect(() => parse(' '.repeat(100_001))).toThrow('more than 100000 characters');
});

test('a printed condition parses back to the same tree', () => {
  const node = (kind, fields) => fc.record({ kind: fc.constant(kind), ...fields });
  const typed = (text, type) => literal(text, namedNode(XSD + type));
  const property = fc.constantFrom(...PROPERTIES, RDF_TYPE, `${CAAC}time`);
  const term = fc.oneof(
    fc.string({ unit: 'binary' }).map((text) => literal(text)),
    fc.string().map((text) => literal(text, 'en-gb')),
    fc.integer().map((number) => typed(String(number), 'integer')),
    fc.constantFrom(typed('-.5', 'decimal'), typed('2', 'decimal'), typed('1e3', 'double'), typed('7', 'int')),
    fc.constantFrom(typed('true', 'boolean'), typed('0', 'boolean'), ...INDIVIDUALS.map((iri) => namedNode(iri))),
  );
  const operand = fc.oneof(
    node('path', { entity: fc.constantFrom(...ENTITIES), properties: fc.array(property, { maxLength: 3 }) }),
    node('constant', { term }),
  );
  const pair = { left: operand, right: operand };
  const relationship = fc.constant({ family: `${CAAC}interRelationship`, name: 'Spouse' });
  const { condition } = fc.letrec((tie) => ({
    operands: fc.array(tie('condition'), { maxLength: 3 }).filter(({ length }) => length !== 1),
    condition: fc.oneof(
      { maxDepth: 5 },
      node('compare', { comparator: fc.constantFrom('=', '!=', '<', '<=', '>', '>='), ...pair }),
      node('in', { left: operand, options: fc.array(operand, { minLength: 1, maxLength: 3 }) }),
      node('containsAll', pair),
      node('has', { operand }),
      node('relation', { property, ...pair }),
      node('relation', { property: fc.constant(`${EX}Spouse`), relationship, ...pair }),
      node('not', { operand: tie('condition') }),
      node('and', { operands: tie('operands') }),
      node('or', { operands: tie('operands') }),
    ),
  }));
  fc.assert(
    fc.property(condition, (tree) => {
      expect(parse(printCondition(tree, scope))).toEqual(tree);
    }),
    { seed: 2, numRuns: 2000 },
  );
});
