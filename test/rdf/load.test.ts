import { symlinkSync, truncateSync } from 'node:fs';
import { basename, join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { load } from '../../src/rdf/load.js';
import { maxBytes } from '../../src/rdf/read/limits.js';
import { EX, loadTurtle, PREAMBLE, problemsOf, show } from '../support/knowledge.js';
import { tempFolder } from '../support/temp-folder.js';

const TRIPLE = `<${EX}a> <${EX}b> <${EX}c>`;
const RDF_XML = `<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="${EX}">
  <rdf:Description rdf:about="${EX}a"><b rdf:resource="${EX}c"/></rdf:Description></rdf:RDF>`;

describe('formats', () => {
  it.each([
    ['a.ttl', `${PREAMBLE} :a :b :c .`],
    ['a.owl', `# Protégé\n${PREAMBLE} :a :b :c .`],
    ['a.nt', `${TRIPLE} .`],
    ['a.nt', `${PREAMBLE} :a :b :c .`],
    ['a.nq', `${TRIPLE} <${EX}g> .\n${TRIPLE} .`],
    ['quads', `${TRIPLE} <${EX}g> .`],
    ['a.trig', `${PREAMBLE} :g { :a :b :c }`],
    ['graphs', `{ ${TRIPLE} }`],
    ['a.N3', `${PREAMBLE} :c is :b of :a .`],
    ['a.owl', RDF_XML],
    ['a.ttl', `\n<?xml version="1.0"?>${RDF_XML}`],
    ['a.owl', `{ "@context": { "@vocab": "${EX}" }, "@id": "${EX}a", "b": { "@id": "${EX}c" } }`],
  ])('reads %s: %s', async (name, text) => {
    const kb = await load({ name, text });
    expect(show(kb.quads)).toEqual([':a :b :c']);
    expect(kb.quads[0].graph.termType).toBe('DefaultGraph');
  });

  it.each([':a => :b .', ':a is :b of :c .', '{ :a :b :c }', ':a :b :c :d .', '"a" :b :c .'])(
    'keeps Turtle strict about %s',
    async (text) => expect(await problemsOf(loadTurtle(text))).toMatchObject([{ file: 'test.ttl', line: 1 }]),
  );

  it('names a format that it cannot read', async () => {
    const [problem] = await problemsOf(load({ text: 'Prefix: : <urn:x>\nOntology: <urn:y>' }));
    expect(problem.message).toBe('cannot read the format `manchester`');
  });

  it('resolves relative IRIs against the base, or else the file', async () => {
    const file = join(tempFolder({ 'a.ttl': '<#a> <b> <c> .' }), 'a.ttl');
    expect((await load(file)).quads[0].subject.value).toBe(`${pathToFileURL(file)}#a`);
    expect(show((await load(file, { baseIRI: EX })).quads)).toEqual([`<${EX}#a> :b :c`]);
    expect((await problemsOf(load(file, { baseIRI: 'here' })))[0].message).toContain('`here` is not an absolute IRI');
  });
});

describe('merging', () => {
  it('keeps each statement once, with its first source', async () => {
    const many = Array.from({ length: 3000 }, (_, index) => `:s${index % 50} :p ${index} .`).join('\n');
    const kb = await loadTurtle(many, `${many} :new :p 1 .`);
    expect(kb.quads).toHaveLength(3001);
    expect(kb.locate(kb.quads[2999])).toEqual({ file: 'test.ttl', line: 3000 });
    expect(kb.sourceOf(kb.quads[3000])).toBe(kb.sources[1]);
  });

  it('keeps apart the blank nodes of different sources and loads', async () => {
    const text = '_:x :p 1, 2 . [] :p 3 .';
    const quads = [...(await loadTurtle(text, text)).quads, ...(await loadTurtle(text)).quads];
    expect(new Set(quads.map(({ subject }) => subject.value)).size).toBe(6);
  });

  it('lets the first source win a prefix', async () => {
    const kb = await load([{ text: '@prefix x: <urn:one#> .' }, { text: '@prefix x: <urn:two#> .' }]);
    expect(kb.prefixes).toMatchObject({ x: 'urn:one#', caac: 'urn:caac:core#' });
    expect(kb.sources[1].prefixes).toEqual({ x: 'urn:two#' });
  });

  it('locates a statement at the start of its object', async () => {
    const kb = await loadTurtle(':a :one 1 ;\n:two [\n:three "x"\n] ;\n:five """\n"""\n.');
    const lines = Object.fromEntries(kb.quads.map((q) => [q.predicate.value.slice(EX.length), kb.locate(q).line]));
    expect(lines).toEqual({ one: 1, two: 2, three: 3, five: 5 });
  });
});

describe('faults', () => {
  it('reports those of all inputs at once', async () => {
    expect(
      await problemsOf(loadTurtle('\n:a :b :c\n:d :e :f .', ':a :b :c .', 'ex:a :b :c .', ':a :b\n\n')),
    ).toMatchObject([
      { file: 'test.ttl', line: 3, message: expect.stringContaining('`:d`') },
      { file: 'test3.ttl', line: 1, message: 'undefined prefix `ex:`' },
      { file: 'test4.ttl', line: 1, message: expect.stringContaining('end of file') },
    ]);
  });

  it('reports a fault after a rule, rather than the rule', async () => {
    expect(await problemsOf(loadTurtle('{ ?x :p 1 } => { ?x :q 1 } .\n:a :b .'))).toMatchObject([{ line: 2 }]);
  });

  it('refuses missing, remote, huge and deeply nested input', async () => {
    const huge = join(tempFolder({ 'huge.ttl': '' }), 'huge.ttl');
    truncateSync(huge, maxBytes({}) + 1);
    const deep = [{ text: `${PREAMBLE} :a :b ${'('.repeat(100_000)}` }, { text: '{"a":'.repeat(100_000) }];
    expect(await problemsOf(load(['missing.ttl', 'https://example.invalid/a.ttl', huge, ...deep]))).toMatchObject([
      { file: 'missing.ttl', message: 'there is no such file or folder' },
      { hint: expect.stringContaining('never fetches') },
      { message: 'the file is larger than the limit of 256 MB' },
      { message: 'nesting is deeper than the limit of 1000 levels' },
      { message: 'nesting is deeper than the limit of 1000 levels' },
    ]);
  });
});

describe('folders', () => {
  const turtle = `${PREAMBLE} :a :b :c .`;

  it('reads each file once, in order, by extension or content', async () => {
    const folder = tempFolder({
      'b.ttl': turtle,
      'a/z.n3': turtle,
      'policy.txt': Buffer.from(turtle, 'utf16le'),
      'c.xml': RDF_XML,
      'README.md': turtle,
      'who.rq': 'PREFIX : <urn:x> ASK {}',
      'catalog-v001.xml': '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"/>',
      '._b.ttl': '\0\x05',
    });
    symlinkSync(folder, join(folder, 'a/loop'));
    const kb = await load([folder, join(folder, 'a/../b.ttl')]);
    expect(kb.sources.map(({ name }) => relative(folder, name))).toEqual(['a/z.n3', 'b.ttl', 'c.xml', 'policy.txt']);
    expect(kb.warnings).toEqual([]);
  });

  it('warns of hidden files and backups instead of reading them', async () => {
    const kb = await load(tempFolder({ 'a.ttl': turtle, 'a.ttl.bak': turtle, '.old/b.ttl': turtle }));
    expect(kb.sources).toHaveLength(1);
    expect(kb.warnings.map(({ file }) => basename(file))).toEqual(['b.ttl', 'a.ttl.bak']);
  });

  it('warns of an empty file, as a failed export leaves', async () => {
    expect((await load(tempFolder({ 'a.owl': '\n' }))).warnings).toMatchObject([{ message: 'the file is empty' }]);
  });

  it('refuses what it cannot read, and a folder with nothing to read', async () => {
    const folders = [tempFolder({ 'a.ttl': turtle, 'b.omn': 'Class: A' }), tempFolder({ 'notes.txt': 'hello' })];
    expect(await problemsOf(load(folders))).toMatchObject([{ file: join(folders[0], 'b.omn') }, { file: folders[1] }]);
  });
});
