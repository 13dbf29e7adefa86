import { basename, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { load } from '../../src/rdf/load.js';
import { RDF } from '../../src/rdf/namespaces.js';
import { EX, loadTurtle, PREAMBLE, problemsOf, show } from '../support/knowledge.js';
import { tempFolder } from '../support/temp-folder.js';

const catalog = (entries) => `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">${entries}</catalog>`;
const namesOf = (kb) => kb.sources.map(({ name }) => basename(name));

describe('imports', () => {
  it('are met by the given files, by IRI or version, and by what caac knows', async () => {
    const known = [
      'urn:caac:core',
      'urn:caac:core#',
      'http://www.w3.org/2003/11/swrlb',
      'http://swrl.stanford.edu/ontologies/3.3/swrla.owl',
    ];
    const kb = await loadTurtle(
      `:a owl:imports :b, :c2, ${known.map((iri) => `<${iri}>`)} . :b a owl:Ontology .`,
      ':b a owl:Ontology .',
      ':c a owl:Ontology ; owl:versionIRI :c2 .',
    );
    expect(kb).toMatchObject({ missingImports: [], warnings: [] });
  });

  it('are listed once each when missing, in one warning, even if the importer types them', async () => {
    const kb = await loadTurtle(':a owl:imports :b .\n:a owl:imports :c . :c a owl:Ontology .', ':d owl:imports :b .');
    expect(kb.missingImports).toEqual([
      { iri: `${EX}b`, file: 'test.ttl', line: 1 },
      { iri: `${EX}c`, file: 'test.ttl', line: 2 },
    ]);
    expect(kb.warnings).toMatchObject([{ message: `2 imports were not loaded: \`${EX}b\`, \`${EX}c\`` }]);
  });

  it('are met within a merged file', async () => {
    expect((await loadTurtle(':a owl:imports :b . :b a owl:Ontology ; rdfs:label "B" .')).missingImports).toEqual([]);
  });

  it('are followed through the catalog, to local files only, and round cycles', async () => {
    const folder = tempFolder({
      'a.ttl': `${PREAMBLE} :a a owl:Ontology ; owl:imports :b, :stale, :remote .`,
      'lib/b b.ofn': `Ontology(<${EX}b> Import(<${EX}a>) Import(<${EX}more/c.ttl>))`,
      'lib/c.ttl': `${PREAMBLE} :x :y :z .`,
      'catalog-v001.xml': catalog(`<group xml:base="lib/"><uri name="${EX}b" uri="b%20b.ofn"/></group>
        <rewriteURI uriStartString="${EX}more/" rewritePrefix="lib/"/>
        <uri name="${EX}stale" uri="gone.ttl"/><uri name="${EX}remote" uri="https://example.invalid/r"/>`),
    });
    const kb = await load(join(folder, 'a.ttl'));
    expect(namesOf(kb)).toEqual(['a.ttl', 'b b.ofn', 'c.ttl']);
    expect(kb.missingImports.map(({ iri }) => iri)).toEqual([`${EX}stale`, `${EX}remote`]);
    expect(namesOf(await load(folder))).toEqual(['a.ttl', 'b b.ofn', 'c.ttl']);
  });

  it('never open a file that only the import names', async () => {
    const folder = tempFolder({ 'a.ttl': `${PREAMBLE} :a owl:imports <b.ttl> .`, 'b.ttl': `${PREAMBLE} :x :y :z .` });
    expect((await load(join(folder, 'a.ttl'))).missingImports).toHaveLength(1);
    expect((await load(folder)).missingImports).toEqual([]);
  });

  it('report a broken catalog', async () => {
    const folder = tempFolder({ 'a.ttl': `${PREAMBLE} :a owl:imports :b .`, 'catalog-v001.xml': catalog('\n<uri>') });
    expect(await problemsOf(load(folder))).toMatchObject([{ file: join(folder, 'catalog-v001.xml'), line: 2 }]);
  });
});

describe('gzip and limits', () => {
  it('inflates by content, also in folders', async () => {
    const zipped = (turtle) => gzipSync(PREAMBLE + turtle);
    const folder = tempFolder({
      'a.ttl.gz': zipped(':a :p 1 .'),
      'b.gz': zipped(':a :p 2 .'),
      'c.log.gz': gzipSync('log'),
    });
    expect(show((await load(folder)).quads)).toEqual([':a :p 1', ':a :p 2']);
  });

  it('limits the inflated size, and refuses damaged data', async () => {
    const large = gzipSync(`${PREAMBLE} :a :p 1 .${' '.repeat(2 ** 20)}`);
    const folder = tempFolder({ 'a.ttl.gz': large, 'b.ttl.gz': large.subarray(0, 200) });
    expect(await problemsOf(load(folder, { maxFileSize: 1 }))).toMatchObject([
      { message: 'the file inflates beyond the limit of 1 MB', hint: expect.stringContaining('`--max-file-size`') },
      { message: expect.stringContaining('damaged') },
    ]);
    expect((await load(join(folder, 'a.ttl.gz'), { maxFileSize: 2 })).quads).toHaveLength(1);
  });

  it('lets the limit on entities be raised, but not to nonsense', async () => {
    const text = `<!DOCTYPE r [<!ENTITY a "${'x'.repeat(60_000)}"><!ENTITY b "&a;&a;">]>
      <rdf:Description xmlns:rdf="${RDF}" rdf:value="&b;"/>`;
    expect(await problemsOf(load({ text }))).toMatchObject([
      { hint: expect.stringContaining('`--max-entity-length`') },
    ]);
    expect((await load({ text }, { maxEntityLength: 120_000 })).quads[0].object.value).toHaveLength(120_000);
    expect(await problemsOf(load({ text }, { maxEntityLength: Number.NaN }))).toMatchObject([
      { message: '`maxEntityLength` must be a positive number, not `NaN`' },
    ]);
  });
});
