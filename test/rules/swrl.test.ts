import { describe, expect, test } from 'vitest';
import { createPdp, load, reason } from '../../src/index.js';
import { SWRL_PREFIXES } from '../../src/rdf/swrl/vocabulary.js';
import { OUTPUT_FORMATS, serialize } from '../../src/rdf/write/index.js';
import { caac } from '../support/command.js';
import { EX, PREAMBLE, problemsOf, show } from '../support/knowledge.js';
import { exported, inPlainEye } from './plain-eye.js';

const PREFIXES = Object.entries(SWRL_PREFIXES).map(([prefix, namespace]) => `@prefix ${prefix}: <${namespace}> . `);
const turtle = (text) => ({ text: PREAMBLE + PREFIXES.join('') + text, name: 'facts.ttl' });
const swrl = (text) => ({ text, format: 'swrl', name: 'rules.swrl' });
const functional = (text) => ({ text: `Prefix(:=<${EX}>) Ontology(${text})` });

const FAMILY = turtle(`
  :Adult a owl:Class . :Mother rdfs:subClassOf :Person ; rdfs:label "female parent"@en .
  :knows a owl:ObjectProperty .
  :ann a :Mother ; :age "40"^^xsd:int ; :child :bob, :cy ; :name "Ann"@en . :bob a :Person ; :age 9 ; owl:sameAs :rob .
  [] a owl:AllDifferent ; owl:members (:bob :cy) .`);

async function concluded(inputs, options = {}) {
  const { inferred } = await reason(await load(inputs), { onlyRules: true, ...options });
  return show(inferred).map((line) => line.replace('rdf:type', 'a'));
}

describe('SWRL text', () => {
  test.each([
    'Person(?p) ^ age(?p, ?a) ^ swrlb:greaterThan(?a, 17) -> Adult(?p)',
    'Person(?p), age(?p, ?a), greaterThan(?a, 17) -> Adult(?p)',
    'Person(?p) ∧ age(?p, ?a) ∧ swrlb:greaterThan(?a, 17) → Adult(?p)',
    'swrlb:greaterThan(?b, 18) ^ swrlb:add(?b, ?a, 1) ^ age(?p, ?a) ^ Person(?p) -> Adult(?p)',
    `@prefix e: <${EX}> . # a comment\r\n[adult] e:age(?p, ?a)\r\n  ^ xsd:int[>= 18](?a)\r\n  -> <${EX}Adult>(?p) .`,
    'age(?p, 40.0) ^ name(?p, "Ann"@en) -> Adult(?p)',
    'child(?p, ?a) ^ child(?p, ?b) ^ differentFrom(?a, ?b) -> Adult(?p)',
    'child(?p, ?c) ^ sameAs(?c, rob) -> Adult(?p)',
    '-> Adult(ann)',
    "S1: 'female parent'(?p) -> Adult(?p)",
    'Rule: age(?p, ?a), greaterThan(?a, 39.5f) -> Adult(?p)',
  ])('reads %s', async (rule) => expect(await concluded([FAMILY, swrl(rule)])).toEqual([':ann a :Adult']));

  test.each([
    ['age(?p, ?a) -> knows(?p, ?q)', 'rule `bad` is unsafe: `?q` is in its conclusion'],
    ['Person(?p) ^ swrlb:lessThan(?a, 3) -> Adult(?p)', 'rule `bad` is unsafe: nothing gives `?a` a value'],
    ['age(?p, ?a) ^ swrlb:lesThan(?a, 3) -> Adult(?p)', 'rule `bad` uses the unknown built-in `swrlb:lesThan`'],
    [
      'Person(?p) ^ swrlx:makeOWLThing(?q, ?p) -> Adult(?q)',
      'rule `bad` uses the unknown built-in `swrlx:makeOWLThing`',
    ],
    ['age(?p, ?a) ^ swrlb:subtract(?b, ?a) -> Adult(?p)', 'rule `bad` gives `swrlb:subtract` 2 arguments'],
    ['age(?p, ?a) -> swrlb:lessThan(?a, 3)', 'rule `bad` has the built-in `swrlb:lessThan` in its conclusion'],
    ['name(?p, ?n) ^ swrlb:matches(?n, "(") -> Adult(?p)', 'rule `bad` has the invalid regular expression'],
    ["'male parent'(?p) -> Adult(?p)", "no class has the label 'male parent'"],
    ['Persn(?p) -> Adult(?p)', 'unknown class `Persn`'],
    ['Person(?p) ^ not Mother(?p) -> Adult(?p)', 'but found `not`'],
  ])('refuses %s', async (rule, message) => {
    expect(await problemsOf(concluded([FAMILY, swrl(`\n[bad] ${rule}`)]))).toMatchObject([
      { file: 'rules.swrl', line: 2, message: expect.stringContaining(message) },
    ]);
  });

  test('a computed list is printed with its members', async () => {
    const inputs = [turtle(':ann :scores (1 2) .'), swrl('scores(?p, ?l) ^ listConcat(?m, ?l, ?l) -> :twice(?p, ?m)')];
    const { inferred, prefixes } = await reason(await load(inputs));
    expect(await serialize(inferred, 'turtle', { prefixes })).toContain(':ann :twice ( 1 2 1 2 ) .');
  });

  test('a rule that concludes nothing must never match', async () => {
    const { inconsistencies } = await reason(await load([FAMILY, swrl('[no-minors] age(?p, 9) -> false')]));
    expect(inconsistencies[0].rule).toBe('no-minors');
  });
});

describe('stored rules', () => {
  const atom = (type) => `[ a swrl:ClassAtom ; swrl:classPredicate ${type} ; swrl:argument1 :x ]`;
  const cell = (type) => `[ a swrl:AtomList ; rdf:rest rdf:nil ; rdf:first ${atom(type)} ]`;
  const stored = (node, more) =>
    turtle(
      `:x a swrl:Variable . ${node} a swrl:Imp ; swrl:body ${cell(':Mother')} ; swrl:head (${atom(':Adult')}) ${more} .`,
    );

  test.each([
    [':Def-adult', '', true],
    ['[]', '; rdfs:label "adult" ; swrla:isRuleEnabled true', true],
    ['[]', '; swrla:isRuleEnabled false', false],
    [':r', '; swrla:isRuleEnabled "false"', false],
    [':r', '; swrla:hasRuleGroup [ swrla:isRuleGroupEnabled false ]', false],
  ])('%s %s runs: %s', async (node, more, runs) => {
    expect(await concluded([FAMILY, stored(node, more)])).toEqual(runs ? [':ann a :Adult'] : []);
  });

  const X = 'Variable(:x)';
  const ATOMS = [
    [`ClassAtom(ObjectSomeValuesFrom(:child :Person) ${X})`, 'ann'],
    [`ClassAtom(ObjectUnionOf(:Mother ObjectOneOf(:cy)) ${X})`, 'ann cy'],
    [`ClassAtom(ObjectIntersectionOf(:Person DataHasValue(:age "9"^^xsd:integer)) ${X})`, 'bob rob'],
    [`ClassAtom(ObjectMinCardinality(2 :child) ${X})`, 'ann'],
    [`ObjectPropertyAtom(ObjectInverseOf(:child) ${X} :ann)`, 'bob cy rob'],
    [
      `DataPropertyAtom(:age ${X} Variable(:a)) BuiltInAtom(<${SWRL_PREFIXES.swrlb}mod> "0"^^xsd:int Variable(:a) "2"^^xsd:int)`,
      'ann',
    ],
    [
      `DataPropertyAtom(:age ${X} Variable(:a)) DataRangeAtom(DatatypeRestriction(xsd:integer xsd:maxExclusive "10"^^xsd:integer) Variable(:a))`,
      'bob rob',
    ],
    [`SameIndividualAtom(:rob ${X})`, 'bob rob'],
    [`DifferentIndividualsAtom(${X} :bob)`, 'cy'],
  ];
  const everyAtom = [
    FAMILY,
    functional(ATOMS.map(([body], index) => `DLSafeRule(Body(${body}) Head(ClassAtom(:C${index} ${X})))`).join('\n')),
  ];
  const members = (quads) =>
    ATOMS.map((_, index) =>
      show(quads)
        .flatMap((line) => new RegExp(`^:(\\w+) rdf:type :C${index}$`).exec(line)?.[1] ?? [])
        .sort()
        .join(' '),
    );
  const expected = ATOMS.map(([, names]) => names);

  test.each(['native', 'eye'])('every kind of atom matches on %s', async (engine) => {
    const { inferred, inconsistencies } = await reason(await load(everyAtom), { engine });
    expect([members(inferred), inconsistencies]).toEqual([expected, []]);
  });

  test('in a decision, two names of one individual are not different', async () => {
    const policy = turtle(`:Role a caac:Role . :file a caac:Resource . :bob a caac:User . :cy a caac:User .
      [] a caac:CARPAPolicy ; caac:hasRole :Role ; caac:hasDecision caac:Granted ;
        caac:hasPermission [ caac:hasResource :file ; caac:hasOperation caac:Read ] .`);
    const pdp = await createPdp(await load([FAMILY, policy, swrl('differentFrom(?u, rob) -> caac:plays(?u, :Role)')]));
    const mayRead = (user) => pdp.decide({ user, action: 'read', resource: 'file' }).granted;
    expect(['bob', 'cy'].map(mayRead)).toEqual([false, true]);
  });

  test.each(OUTPUT_FORMATS)('every kind of atom survives being written as %s', async (format) => {
    const kb = await load(everyAtom);
    const text = await serialize(kb.quads, format, { prefixes: kb.prefixes });
    expect(members((await reason(await load({ text }))).inferred)).toEqual(expected);
  });

  test('exported as N3, they infer the same in caac, and in plain EYE given the rules for axioms', async () => {
    const kb = await load(everyAtom);
    const [alone, withAxioms] = [await exported(kb), await exported(kb, 'owl-rl')];
    expect(alone.warnings.at(-1).hint).toContain('--entailment owl-rl');
    for (const { text } of [alone, withAxioms]) {
      const back = await reason(await load({ text }), { engine: 'native' });
      expect(show(back.inferred)).toEqual(show((await reason(kb)).inferred));
    }
    expect(members(await inPlainEye(withAxioms.text))).toEqual(expected);
  });

  test('an export names the rules that it leaves out', async () => {
    const kb = await load([
      FAMILY,
      stored(':off', '; swrla:isRuleEnabled false'),
      swrl('[Q] Person(?p) -> sqwrl:select(?p)'),
    ]);
    expect((await exported(kb)).warnings).toEqual([{ message: expect.stringContaining('lacks `off`, `Q`') }]);
  });

  test("facts in Protégé's example and temporal namespaces are the user's own", async () => {
    const facts = turtle(`@prefix f: <http://swrl.stanford.edu/ontologies/examples/family.swrl.owl#> .
      f:stay a temporal:ValidPeriod ; temporal:hasStartTime 3 .`);
    const rule = swrl('temporal:ValidPeriod(?p) ^ temporal:hasStartTime(?p, ?t) -> f:start(?p, ?t)');
    expect(await concluded([facts, rule])).toEqual([expect.stringMatching(/#stay> <.*#start> 3$/)]);
  });
});

describe("SWRL's built-ins in N3", () => {
  test('they are exact', async () => {
    const rule = turtle('{ (?a 0.1 0.2) swrlb:add ?b . ?p :age ?a . ?a swrlb:greaterThan 17 } => { ?p :next ?b } .');
    expect(await concluded([FAMILY, rule])).toEqual([':ann :next 40.3']);
  });

  test.each([
    ['?a swrlb:greaterThen 17', 'unknown built-in `swrlb:greaterThen`'],
    ['?a swrlb:greaterThan 17 . ?a math:floor ?b', "cannot use SWRL's built-ins"],
    ['(?a 1) <http://www.w3.org/2007/rif-builtin-function#numeric-add> ?b', 'restricted mode'],
  ])('a rule with %s, which could never match, is refused', async (premise, message) => {
    const rule = turtle(`{ ?p :age ?a . ${premise} } => { ?p a :Adult } .`);
    expect(await problemsOf(concluded([FAMILY, rule]))).toMatchObject([{ message: expect.stringContaining(message) }]);
  });
});

describe('bad rules and limits', () => {
  const MIXED = '[bad] Person(?p) -> knows(?p, ?q)\n[good] Mother(?p) -> Adult(?p)';

  test('reasoning can skip a bad rule, loudly, and a decision point cannot', async () => {
    const kb = await load([FAMILY, swrl(MIXED)]);
    const { inferred, warnings } = await reason(kb, { skipBadRules: true, onlyRules: true });
    expect(show(inferred)).toEqual([':ann rdf:type :Adult']);
    expect(warnings).toMatchObject([{ line: 1, message: expect.stringMatching(/^skipped: rule `bad` is unsafe/) }]);
    expect(await problemsOf(createPdp(kb, { skipBadRules: true }))).toMatchObject([{ line: 1 }]);
  });

  test('only `reason` and `query` have the flag', () => {
    const input = `@prefix : <${EX}> .\n[bad] -> :knows(:ann, ?q)\n[good] -> :Adult(:ann)`;
    const run = (...args) => caac([...args, '-', '--skip-bad-rules'], { input });
    expect(run('reason')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(':ann a :Adult'),
      stderr: expect.stringContaining('warning: skipped: rule `bad`'),
    });
    expect(caac(['query', '--help']).stdout).toContain('--skip-bad-rules');
    expect(run('decide')).toMatchObject({ status: 2, stderr: expect.stringContaining('unknown option') });
  });

  test.each([
    ['age(?p, ?a) ^ swrlb:add(?b, ?a, 1) -> age(?p, ?b)', { maxValues: 500 }, '--max-values'],
    ['age(?p, ?a) ^ swrlb:multiply(?b, ?a, ?a) -> age(?p, ?b)', {}, 'bounds the value'],
    [`swrlb:matches("${'a'.repeat(50)}!", "^(a+)+\\1$") -> Adult(ann)`, { regexTimeLimit: 0.02 }, '--regex-time-limit'],
  ])('%s stops at a limit', async (rule, options, hint) => {
    expect(await problemsOf(concluded([FAMILY, swrl(`[loop] ${rule}`)], options))).toMatchObject([
      { message: expect.stringContaining('rule `loop`'), hint: expect.stringContaining(hint) },
    ]);
  });

  test('a pattern that would backtrack for ever needs no limit', async () => {
    expect(await concluded([FAMILY, swrl(`swrlb:matches("${'a'.repeat(50)}!", "^(a+)+$") -> Adult(ann)`)])).toEqual([]);
  });
});
