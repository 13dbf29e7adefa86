import { expect, it } from 'vitest';
import { load } from '../../src/rdf/load.js';
import { pack, unpack } from '../../src/server/sparql/messages.js';
import { nextChange } from '../../src/server/sparql/validity.js';
import { loadTurtle, PREAMBLE } from '../support/knowledge.js';
import { ADMIN, HOSPITAL, JOHN_READS, serving } from '../support/server.js';

const DOCTORS = 'SELECT ?doctor { ?doctor ctx:TreatingDoctor :Bob }';
const SLOW = 'SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l }';

const form = (parameters) => String(new URLSearchParams(parameters));
const askerFor =
  ({ get }) =>
  (query, accept = 'text/csv') =>
    get(`/sparql?${form({ query })}`, { key: ADMIN, headers: { accept } });

it('speaks the protocol over the present closure', async () => {
  let extra = '';
  const server = await serving({ load: () => load([HOSPITAL, { text: extra, format: 'turtle' }]) });
  const ask = askerFor(server);
  const post = (type, body) => server.post('/sparql', body, { key: ADMIN, headers: { 'content-type': type } });
  const john = { results: { bindings: [{ doctor: { type: 'uri', value: 'urn:caac:hospital#John' } }] } };
  expect((await post('application/sparql-query', DOCTORS)).body).toMatchObject(john);
  expect((await post('application/x-www-form-urlencoded', form({ query: DOCTORS }))).body).toMatchObject(john);

  const graph = 'CONSTRUCT WHERE { :Bob ctx:heartRate ?rate }';
  for (const [query, accept, type, text] of [
    [DOCTORS, '*/*', 'application/sparql-results+json', '"vars"'],
    [DOCTORS, 'text/csv;q=0.5, text/tab-separated-values', 'text/tab-separated-values', '<urn:caac:hospital#John>'],
    [
      'SELECT ("<&"@en AS ?x) {}',
      'application/sparql-results+xml',
      'application/sparql-results+xml',
      '<binding name="x"><literal xml:lang="en">&#60;&#38;</literal>',
    ],
    ['ASK {}', 'application/xml', 'application/xml', '<boolean>true</boolean>'],
    [graph, '*/*', 'text/turtle', 'ctx:heartRate 72'],
    [graph, 'application/n-triples', 'application/n-triples', '<urn:caac:context#heartRate> "72"'],
  ]) {
    expect(await ask(query, accept)).toMatchObject({
      headers: { 'content-type': `${type}; charset=utf-8` },
      text: expect.stringContaining(text),
    });
  }
  expect((await ask(graph, 'text/csv')).status).toBe(406);

  for (const [refused, cause] of [
    [ask('SELECT {'), /unexpected/],
    [ask('DELETE WHERE { ?s ?p ?o }'), /`DELETE` is refused/],
    [ask('SELECT * { SERVICE <urn:other> { ?s ?p ?o } }'), /`SERVICE` is refused/],
    [post('application/sparql-update', 'CLEAR ALL'), /read-only/],
    [post('application/x-www-form-urlencoded', form({ query: DOCTORS, 'named-graph-uri': 'urn:g' })), /one graph/],
    [server.get('/sparql?query=ASK{}&query=ASK{}', { key: ADMIN }), /exactly one `query`/],
  ]) {
    expect(await refused).toMatchObject({ status: 400, body: { error: expect.stringMatching(cause) } });
  }

  await server.patch({ John: { looksAfter: null }, Jane: { looksAfter: 'Bob' } });
  expect((await ask(DOCTORS)).text).toBe('doctor\r\nurn:caac:hospital#Jane\r\n');
  extra = '<urn:Zoe> <urn:caac:context#TreatingDoctor> <urn:caac:hospital#Bob> .';
  await server.service.reload();
  expect((await ask(`${DOCTORS} ORDER BY ?doctor`)).text).toBe('doctor\r\nurn:Zoe\r\nurn:caac:hospital#Jane\r\n');
});

it('ends a query at the time limit, bounds the queue, and decides all the while', async () => {
  const server = await serving({ queryTime: 0.3 });
  const answers = Array.from({ length: 18 }, () => askerFor(server)(SLOW));
  expect(await Promise.race(answers)).toMatchObject({ status: 429 });
  expect((await server.post('/decide', JOHN_READS)).body.granted).toBe(true);
  const overdue = answers.map(async (answer) => ((await answer).status === 429 ? Promise.reject() : answer));
  expect(await Promise.any(overdue)).toMatchObject({
    status: 503,
    body: { error: 'the query passed the time limit of 0.3 s' },
  });
  await server.close();
});

it('survives a worker that runs out of memory', async () => {
  const server = await serving({ queryMemory: 16 });
  expect((await askerFor(server)(DOCTORS)).body).toEqual({ error: 'the query passed the memory limit of 16 MB' });
  expect((await server.post('/decide', JOHN_READS)).body.granted).toBe(true);
});

it('keeps a closure only until the clock could change it', async () => {
  const now = Date.parse('2027-01-04T10:00:00Z');
  const shift = await loadTurtle(
    ':day a caac:Schedule ; caac:from "07:00" ; caac:until "10:30" ; caac:timeZone "UTC" .',
  );
  const timed = await load({ text: `${PREAMBLE} { caac:env caac:time ?t } => { :clock :shows ?t } .`, format: 'n3' });
  expect(nextChange(shift, now) - now).toBe(30 * 60_000);
  expect(nextChange(timed, now) - now).toBe(1000);
  expect(nextChange(await loadTurtle(':a :b :c .'), now)).toBe(Number.POSITIVE_INFINITY);
});

it('hands the files to the worker unchanged', async () => {
  const kb = await load([
    HOSPITAL,
    { text: `${PREAMBLE} [] :says "a\\"b"@en-GB, "007"^^xsd:integer, ("") .`, format: 'turtle' },
  ]);
  const copy = unpack(structuredClone(pack(kb)));
  expect([copy.quads, copy.n3]).toEqual([kb.quads, kb.n3]);
  expect(copy.quads.map(copy.sourceOf)).toEqual(kb.quads.map((statement) => kb.sourceOf(statement)));
});
