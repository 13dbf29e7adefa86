import { isomorphic } from 'rdf-isomorphic';
import { describe, expect, it } from 'vitest';
import { load } from '../../src/rdf/load.js';
import { OWL, RDF, XSD } from '../../src/rdf/namespaces.js';
import { SWRL, SWRLB } from '../../src/rdf/swrl/vocabulary.js';
import { OUTPUT_FORMATS, serialize } from '../../src/rdf/write/index.js';
import { EX, loadTurtle, problemsOf, show } from '../support/knowledge.js';

const functional = (axioms) => ({ text: `Prefix(:=<${EX}>) Prefix(swrlb:=<${SWRLB}>) Ontology(:o\n${axioms}\n)` });
const xml = (axioms, before = '') => ({
  text: `${before}<Ontology xmlns="${OWL}" xml:base="${EX}" ontologyIRI="${EX}o"><Prefix name="" IRI="${EX}"/>\n${axioms}\n</Ontology>`,
});

async function expectGraph(input, turtle) {
  const [{ quads }, expected] = [
    await load(input),
    await loadTurtle(`@prefix swrl: <${SWRL}> . :o a owl:Ontology . ${turtle}`),
  ];
  expect(isomorphic([...quads], [...expected.quads]), show(quads).join('\n')).toBe(true);
}

const count = (n) => `"${n}"^^xsd:nonNegativeInteger`;
const on = (rest) => `[ a owl:Restriction ; owl:onProperty :p ; ${rest} ]`;
const reified = (type, [s, p, o]) =>
  `a owl:${type} ; owl:annotatedSource ${s} ; owl:annotatedProperty ${p} ; owl:annotatedTarget ${o}`;
const denial = 'a owl:NegativePropertyAssertion ; owl:sourceIndividual :a ; owl:assertionProperty :p';

const RULE = `DLSafeRule(Annotation(rdfs:label "r") Body(
  ClassAtom(ObjectComplementOf(:A) Variable(:x)) ObjectPropertyAtom(ObjectInverseOf(:p) Variable(:x) :a)
  DataPropertyAtom(:d Variable(:x) Variable(:v)) DataRangeAtom(xsd:int Variable(:v))
  BuiltInAtom(swrlb:add Variable(:v) "1"^^xsd:int "2.50"^^xsd:decimal "") DifferentIndividualsAtom(Variable(:x) :a))
  Head(SameIndividualAtom(Variable(:x) :b)))`;

describe('functional syntax', () => {
  it.each([
    ['ObjectIntersectionOf(:B :C)', '[ a owl:Class ; owl:intersectionOf (:B :C) ]'],
    ['ObjectUnionOf(:B ObjectOneOf(:a))', '[ a owl:Class ; owl:unionOf (:B [ a owl:Class ; owl:oneOf (:a) ]) ]'],
    ['ObjectSomeValuesFrom(:p :B)', on('owl:someValuesFrom :B')],
    ['ObjectAllValuesFrom(:p :B)', on('owl:allValuesFrom :B')],
    ['ObjectHasValue(:p :a)', on('owl:hasValue :a')],
    ['ObjectHasSelf(:p)', on('owl:hasSelf true')],
    ['ObjectMinCardinality(1 :p)', on(`owl:minCardinality ${count(1)}`)],
    ['ObjectMaxCardinality(0 :p :B)', on(`owl:maxQualifiedCardinality ${count(0)} ; owl:onClass :B`)],
    ['ObjectExactCardinality(2 :p :B)', on(`owl:qualifiedCardinality ${count(2)} ; owl:onClass :B`)],
    ['DataMinCardinality(1 :p xsd:int)', on(`owl:minQualifiedCardinality ${count(1)} ; owl:onDataRange xsd:int`)],
    ['DataMaxCardinality(1 :p)', on(`owl:maxCardinality ${count(1)}`)],
    ['DataExactCardinality(1 :p)', on(`owl:cardinality ${count(1)}`)],
    ['DataHasValue(:p "x")', on('owl:hasValue "x"')],
    ['DataSomeValuesFrom(:p DataOneOf("x"))', on('owl:someValuesFrom [ a rdfs:Datatype ; owl:oneOf ("x") ]')],
    ['DataAllValuesFrom(:p :q :T)', '[ a owl:Restriction ; owl:onProperties (:p :q) ; owl:allValuesFrom :T ]'],
  ])('maps the class %s', (expression, turtle) =>
    expectGraph(functional(`SubClassOf(:A ${expression})`), `:A rdfs:subClassOf ${turtle} .`),
  );

  it.each([
    ['DataIntersectionOf(:U :V)', 'owl:intersectionOf (:U :V)'],
    ['DataUnionOf(:U :V)', 'owl:unionOf (:U :V)'],
    ['DataComplementOf(:U)', 'owl:datatypeComplementOf :U'],
    [
      'DatatypeRestriction(:U :min "a" :max "b")',
      'owl:onDatatype :U ; owl:withRestrictions ([ :min "a" ] [ :max "b" ])',
    ],
  ])('maps the data range %s', (range, turtle) =>
    expectGraph(
      functional(`DatatypeDefinition(:T ${range})`),
      `:T owl:equivalentClass [ a rdfs:Datatype ; ${turtle} ] .`,
    ),
  );

  it.each([
    ['Declaration(DataProperty(:p)) Declaration(Datatype(:T))', ':p a owl:DatatypeProperty . :T a rdfs:Datatype'],
    ['EquivalentClasses(:A :B :C)', ':A owl:equivalentClass :B . :B owl:equivalentClass :C'],
    ['DisjointClasses(:A :B)', ':A owl:disjointWith :B'],
    ['DisjointClasses(:A :B :C)', '[] a owl:AllDisjointClasses ; owl:members (:A :B :C)'],
    ['DisjointUnion(:A :B :C)', ':A owl:disjointUnionOf (:B :C)'],
    ['HasKey(:A (:p) (:d)) HasKey(:B () (:d))', ':A owl:hasKey (:p :d) . :B owl:hasKey (:d)'],
    [
      'SubObjectPropertyOf(:p :q) SubDataPropertyOf(:d :p) SubAnnotationPropertyOf(:q :d)',
      ':p rdfs:subPropertyOf :q . :d rdfs:subPropertyOf :p . :q rdfs:subPropertyOf :d',
    ],
    [
      'SubObjectPropertyOf(ObjectPropertyChain(:p ObjectInverseOf(:q)) :r)',
      ':r owl:propertyChainAxiom (:p [ owl:inverseOf :q ])',
    ],
    ['EquivalentObjectProperties(:p :q) EquivalentDataProperties(:p :d)', ':p owl:equivalentProperty :q, :d'],
    [
      'DisjointObjectProperties(:p :q) InverseObjectProperties(:p :r)',
      ':p owl:propertyDisjointWith :q ; owl:inverseOf :r',
    ],
    ['DisjointDataProperties(:p :q :r)', '[] a owl:AllDisjointProperties ; owl:members (:p :q :r)'],
    ...['Object', 'Data', 'Annotation'].map((kind) => [
      `${kind}PropertyDomain(:p :A) ${kind}PropertyRange(:p :B)`,
      ':p rdfs:domain :A ; rdfs:range :B',
    ]),
    ...['Functional', 'InverseFunctional', 'Reflexive', 'Irreflexive', 'Symmetric', 'Asymmetric', 'Transitive'].map(
      (kind) => [`${kind}ObjectProperty(:p)`, `:p a owl:${kind}Property`],
    ),
    ['FunctionalDataProperty(:p)', ':p a owl:FunctionalProperty'],
    ['SameIndividual(:a :b) DifferentIndividuals(:a :c)', ':a owl:sameAs :b ; owl:differentFrom :c'],
    ['DifferentIndividuals(:a :b :c)', '[] a owl:AllDifferent ; owl:members (:a :b :c)'],
    ['ClassAssertion(:A _:x) ObjectPropertyAssertion(ObjectInverseOf(:p) _:x :a)', ':a :p [ a :A ]'],
    ['NegativeObjectPropertyAssertion(:p :a :b)', `[] ${denial} ; owl:targetIndividual :b`],
    ['NegativeDataPropertyAssertion(Annotation(:n :c) :p :a "x")', `[] ${denial} ; owl:targetValue "x" ; :n :c`],
    ['DataPropertyAssertion(:p :a "# \\"x\\"\n\\\\)"@en-GB) # (', ':a :p "# \\"x\\"\\n\\\\)"@en-gb'],
    [
      'AnnotationAssertion(:p :a "a@b.org@"^^rdf:PlainLiteral) AnnotationAssertion(:p :a "x@de"^^rdf:PlainLiteral)',
      ':a :p "a@b.org", "x"@de',
    ],
    ['Import(<urn:caac:core>) Annotation(:n "x")', ':o owl:imports <urn:caac:core> ; :n "x"'],
    [
      'SubClassOf(Annotation(Annotation(:m :y) :n :x) :A :B)',
      `:A rdfs:subClassOf :B . _:axiom ${reified('Axiom', [':A', 'rdfs:subClassOf', ':B'])} ; :n :x .
       [] ${reified('Annotation', ['_:axiom', ':n', ':x'])} ; :m :y`,
    ],
    [
      'DLSafeRule(Annotation(:n "r") Body() Head(DataPropertyAtom(:d Variable(:x) "1")))',
      `:x a swrl:Variable . [] a swrl:Imp ; :n "r" ; swrl:body () ; swrl:head [ a swrl:AtomList ; rdf:rest () ;
       rdf:first [ a swrl:DatavaluedPropertyAtom ; swrl:propertyPredicate :d ; swrl:argument1 :x ; swrl:argument2 "1" ] ]`,
    ],
  ])('maps %s', (axioms, turtle) => expectGraph(functional(axioms), `${turtle} .`));

  it('keeps prefixes and lines', async () => {
    const kb = await load(functional('AnnotationAssertion(:p :a "x\ny")\n# note\nClassAssertion(:A :a)'));
    expect(kb.sources[0].prefixes).toEqual({ '': EX, swrlb: SWRLB });
    expect(kb.quads.map((statement) => kb.locate(statement).line)).toEqual([1, 2, 5]);
  });

  it('reports every faulty axiom, with its line', async () => {
    const axioms = [
      'SubclassOf(:A :B)',
      'SubClassOf(:A',
      'DataOneOf("x"))',
      'SubClassOf(:A)',
      'SubClassOf(:A :B :C)',
      ':A',
      'constructor()',
    ];
    expect(await problemsOf(load(functional(axioms.join('\n'))))).toMatchObject([
      { line: 2, message: 'unknown axiom `SubclassOf`', hint: 'did you mean `SubClassOf`?' },
      { line: 4, message: '`SubClassOf` needs a class, not `DataOneOf`' },
      { line: 5, message: '`SubClassOf` lacks a class' },
      { line: 6, message: `\`SubClassOf\` has a part too many: \`<${EX}C>\`` },
      { line: 7, message: `\`<${EX}A>\` is not an axiom` },
      { line: 8, message: 'unknown axiom `constructor`' },
    ]);
  });

  it.each([
    ['ClassAssertion(ex:A :a)', 'undefined prefix `ex:`'],
    ['ClassAssertion(A :a)', 'unexpected `A`'],
    ['ClassAssertion(<a b> :a)', 'invalid IRI'],
    ['ClassAssertion(:A ObjectOneOf(:a', '`ClassAssertion(` is never closed'],
    ['Annotation(:p "x)', 'unexpected `"`'],
    [') ClassAssertion(:A :a', 'unexpected `ClassAssertion`'],
    ['A('.repeat(2000), 'nesting is deeper'],
  ])('refuses %#', async (axioms, message) => {
    expect(await problemsOf(load(functional(axioms)))).toMatchObject([
      { line: 2, message: expect.stringContaining(message) },
    ]);
  });

  it('reads the deepest nesting that it allows', async () => {
    const kb = await load(functional(`SubClassOf(:A ${'ObjectUnionOf('.repeat(999)}:B${')'.repeat(1000)}`));
    expect(kb.quads).toHaveLength(2 + 4 * 999);
  });

  it.each(OUTPUT_FORMATS)('gives a rule that survives being written as %s', async (format) => {
    const { quads, prefixes } = await load(functional(RULE));
    const reread = await load({ text: await serialize(quads, format, { prefixes }) });
    expect(isomorphic([...reread.quads], [...quads])).toBe(true);
  });
});

describe('OWL/XML', () => {
  const [A, a, p, d] = [
    '<Class IRI="A"/>',
    '<NamedIndividual abbreviatedIRI=":a"/>',
    '<ObjectProperty IRI="p"/>',
    '<DataProperty IRI="d"/>',
  ];
  const note = '<AnnotationProperty IRI="n"/>';

  it.each([
    [`<Declaration>${A}</Declaration><Import> ${OWL} </Import>`, `Declaration(Class(:A)) Import(<${OWL}>)`],
    [`<HasKey>${A}${p}${d}</HasKey>`, 'HasKey(:A (:p) (:d))'],
    [
      `<ClassAssertion><ObjectMinCardinality cardinality="2">${p}${A}</ObjectMinCardinality><AnonymousIndividual nodeID="x"/></ClassAssertion>`,
      'ClassAssertion(ObjectMinCardinality(2 :p :A) _:x)',
    ],
    [
      `<DataPropertyRange>${d}<DatatypeRestriction><Datatype abbreviatedIRI="xsd:int"/><FacetRestriction facet="${XSD}minInclusive">
       <Literal datatypeIRI="${XSD}int">1</Literal></FacetRestriction></DatatypeRestriction></DataPropertyRange>`,
      'DataPropertyRange(:d DatatypeRestriction(xsd:int xsd:minInclusive "1"^^xsd:int))',
    ],
    [
      `<AnnotationAssertion><Annotation>${note}<IRI>b</IRI></Annotation>${note}<AbbreviatedIRI>:a</AbbreviatedIRI>
       <Literal xml:lang="de" datatypeIRI="${RDF}PlainLiteral"> a<![CDATA[<]]>&amp;@b</Literal></AnnotationAssertion>`,
      'AnnotationAssertion(Annotation(:n :b) :n :a " a<&@b"@de)',
    ],
    [
      `<ClassAssertion xml:base="x/y"><Class IRI="../A"/><NamedIndividual IRI="#a"/></ClassAssertion>`,
      'ClassAssertion(:A :x/y#a)',
    ],
    [
      `<DLSafeRule><Body><BuiltInAtom IRI="${SWRLB}equal"><Variable IRI="x"/><Literal/></BuiltInAtom></Body><Head><ClassAtom>${A}${a}</ClassAtom></Head></DLSafeRule>`,
      'DLSafeRule(Body(BuiltInAtom(swrlb:equal Variable(:x) "")) Head(ClassAtom(:A :a)))',
    ],
  ])('agrees with functional syntax, case %#', async (elements, axioms) => {
    const [one, other] = [await load(xml(elements)), await load(functional(axioms))];
    expect(isomorphic([...one.quads], [...other.quads]), show(one.quads).join('\n')).toBe(true);
  });

  it('expands entities, after a prologue of any length', () => {
    const prologue = `<!--${' <a> licence'.repeat(5000)}--><!DOCTYPE Ontology [<!ENTITY ex "${EX}">]>`;
    return expectGraph(xml('<Declaration><Class IRI="&ex;A"/></Declaration>', prologue), ':A a owl:Class .');
  });

  it('appends relative IRIs to the base in files of the OWL API', async () => {
    const { text } = xml(`<Declaration xml:base="${EX}onto"><Class IRI="/A"/></Declaration>`);
    await expectGraph({ text }, ':A a owl:Class .');
    await expectGraph(
      { text: `${text}<!-- Generated by the OWL API (version 4.5) -->` },
      `<${EX}onto/A> a owl:Class .`,
    );
  });

  it.each([
    ['<DescriptionGraphRule/>', 'unknown axiom `DescriptionGraphRule`'],
    ['<x:Rule xmlns:x="urn:x"/>', 'unknown element `<x:Rule>`'],
    [`<SubClassOf>${A}${p}</SubClassOf>`, '`SubClassOf` needs a class, not `ObjectProperty`'],
    ['<Declaration><Class/></Declaration>', '`Class` lacks an IRI'],
    ['<Declaration>A</Declaration>', 'unexpected text `A`'],
    [`<Annotation>${note}<Literal>${A}</Literal></Annotation>`, '`<Literal>` cannot hold `<Class>`'],
    ['<Prefix name="" IRI="urn:other"/>', 'the prefix `:` is declared twice, with different IRIs'],
    ['<Import>&ex;</Import>', 'undefined entity `&ex;`'],
  ])('refuses %s', async (elements, message) => {
    expect(await problemsOf(load(xml(elements)))).toMatchObject([{ line: 2, message }]);
  });
});
