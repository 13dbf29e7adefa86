import { describe, expect, it } from 'vitest';
import { load } from '../../src/rdf/load.js';
import { RDF, XSD } from '../../src/rdf/namespaces.js';
import { EX, problemsOf, show } from '../support/knowledge.js';

const NAMESPACES = `xmlns:rdf="${RDF}" xmlns="${EX}"`;
const xml = (entities, properties) => ({
  text: `<!DOCTYPE rdf:RDF [${entities}]>\n<rdf:RDF ${NAMESPACES}><rdf:Description rdf:about="${EX}a">
    ${properties}</rdf:Description></rdf:RDF>`,
});
const faultOf = async (input) => (await problemsOf(load(input)))[0];

describe('RDF/XML', () => {
  it('expands entities, also within each other, and keeps prefixes and lines', async () => {
    const entities = `<!ENTITY xsd "${XSD}"> <!ENTITY int '&xsd;&#105;nt'> <!-- <!ENTITY x SYSTEM "x"> -->`;
    const kb = await load(xml(entities, '<p rdf:datatype="&int;">1</p>'));
    expect(show(kb.quads)).toEqual([':a :p "1"^^xsd:int']);
    expect(kb.sources[0].prefixes).toEqual({ rdf: RDF, '': EX });
    expect(kb.locate(kb.quads[0]).line).toBe(3);
  });

  it('keeps all of a text that CDATA or a comment divides', async () => {
    const kb = await load(xml('', '<p>a <![CDATA[< 5]]> and<!-- why --> b</p>'));
    expect(show(kb.quads)).toEqual([':a :p "a < 5 and b"']);
  });

  it('reads a single node without rdf:RDF', async () => {
    const kb = await load({ text: `<Nurse ${NAMESPACES} rdf:about="${EX}a"/>` });
    expect(show(kb.quads)).toEqual([':a rdf:type :Nurse']);
  });

  const bomb = Array.from({ length: 9 }, (_, level) => `<!ENTITY e${level + 1} "${`&e${level};`.repeat(10)}">`);
  it.each([
    ['expands beyond the limit', xml(`<!ENTITY e0 "lol">${bomb.join('')}`, '<p>&e9;</p>')],
    ['expand the file beyond', xml(`<!ENTITY e "${'x'.repeat(90_000)}">`, `<p>${'&e;'.repeat(9000)}</p>`)],
    ['`e` refers to itself', xml('<!ENTITY e "&e;">', '')],
    [
      'nests beyond the limit',
      xml(Array.from({ length: 1100 }, (_, n) => `<!ENTITY e${n} "&e${n + 1};">`).join(''), ''),
    ],
    ['`e` is external', xml('<!ENTITY e SYSTEM "other.xml">', '')],
    ['undefined entity `&xsd;`', xml('', '<p>&xsd;</p>')],
    ['nesting is deeper', xml('', '<p rdf:parseType="Resource">'.repeat(2000))],
    ['unclosed tag', { text: xml('', '').text.replace('</rdf:RDF>', '') }],
    ['not RDF/XML', { text: '<project xmlns="urn:maven"/>' }],
  ])('refuses with: %s', async (message, input) => expect((await faultOf(input)).message).toContain(message));
});

describe('JSON-LD', () => {
  it('takes prefixes from the context', async () => {
    const kb = await load({ text: JSON.stringify({ '@context': { ex: EX, p: `${EX}p` }, '@id': 'ex:a', p: 1 }) });
    expect(show(kb.quads)).toEqual([':a :p 1']);
    expect(kb.sources[0].prefixes).toEqual({ ex: EX });
  });

  it('refuses a remote context, an unmapped key and broken JSON', async () => {
    expect((await faultOf({ text: '{"@context": "https://example.invalid/c"}' })).message).toContain('never fetches');
    expect((await faultOf({ text: `{"@id": "${EX}a", "when": "x"}` })).message).toContain('when');
    expect(await faultOf({ text: `{"@id": "${EX}a",\n"${EX}p": 1` })).toMatchObject({ line: 2 });
  });
});
