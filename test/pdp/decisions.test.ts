import { describe, expect, test } from 'vitest';
import { createPdp, InconsistencyError } from '../../src/index.js';
import { EX, loadTurtle, problemsOf } from '../support/knowledge.js';
import { CAST, pdpWith, policy, READ_DOC } from '../support/policies.js';

const on = (resource) => `caac:hasResource :${resource}`;
const reasons = (pdp, requests) =>
  pdp.decideAll(requests.map((each) => ({ ...READ_DOC, ...each }))).map((d) => d.reason);

describe.each(['native', 'eye'])('on the %s engine', (engine) => {
  test('a grant covers the parts, and a denial closes the wholes but not the siblings', async () => {
    const pdp = await pdpWith(
      `:left a :Doc ; caac:partOf :doc . :right a :Doc ; caac:partOf :doc . :secret a :Doc ; caac:partOf :left .
       :line a :Doc ; caac:partOf :secret, :index . :index a :Doc ; caac:partOf :doc .
       ${policy('open')} ${policy('shut', { effect: 'Denied', on: on('secret') })}`,
      { engine },
    );
    const resources = ['right', 'doc', 'left', 'secret', 'line', 'index'];
    expect(pdp.decideAll(resources.map((resource) => ({ ...READ_DOC, resource })))).toEqual([
      { granted: true, reason: 'granted', policy: `${EX}open` },
      ...Array(5).fill({ granted: false, reason: 'denied-by-policy', policy: `${EX}shut` }),
    ]);
  });

  test('seniors inherit grants and denials, and a role that may be played brings only its denials', async () => {
    const pdp = await pdpWith(
      `:boss a caac:Role ; caac:seniorTo :lead . :lead a caac:Role ; caac:seniorTo :staff . :temp a caac:Role .
       :bob caac:plays :boss ; :contract "fixed" . :memo a :Doc . :cy a :Person ; caac:plays :boss ; :contract "open" .
       :temps a caac:CAURAPolicy ; caac:hasUserClass :Person ; caac:hasRole :temp ; caac:when 'User.contract = "fixed"' .
       ${policy('open')} ${policy('shut', { effect: 'Denied', role: 'temp' })}
       ${policy('memos', { role: 'temp', on: on('memo') })}`,
      { engine },
    );
    expect(reasons(pdp, [{ user: 'cy' }, { user: 'bob' }, { user: 'ann' }, { resource: 'memo' }])).toEqual([
      'granted',
      'denied-by-policy',
      'denied-by-policy',
      'no-grant',
    ]);
  });

  test('requests that do not fit are refused, each with its reason', async () => {
    const pdp = await pdpWith(
      `:doc caac:isOwnedBy :bob ; caac:supportsOperation caac:Read . :Memo a owl:Class . :age rdfs:range xsd:integer .
       <urn:a#twin> a :Person . <urn:b#twin> a :Person . :ann caac:userIdentity "A-1" .
       :age a owl:FunctionalProperty . :ward a owl:ObjectProperty, owl:FunctionalProperty .
       ${policy('open', { on: 'caac:hasResourceClass :Doc' })}`,
      { engine },
    );
    const cases = [
      [{ user: 'A-1', action: 'READ', resource: ':doc', owner: `${EX}bob` }, 'granted'],
      [{ resource: 'draft', resourceType: 'Doc' }, 'granted'],
      [{ resource: 'draft' }, 'unknown-name'],
      [{ user: 'Person' }, 'unknown-name'],
      [{ user: '__proto__' }, 'unknown-name'],
      [{ action: 'burn' }, 'unknown-name'],
      [{ owner: 'nobody' }, 'unknown-name'],
      [{ user: 'twin' }, 'ambiguous-name'],
      [{ owner: 'ann' }, 'owner-mismatch'],
      [{ resourceType: 'Memo' }, 'type-mismatch'],
      [{ action: 'write' }, 'unsupported-operation'],
      [{ user: 7 }, 'invalid-request'],
      [{ at: '2027-01-04T10:00' }, 'invalid-request'],
      [{ at: '2027-02-30T10:00:00Z' }, 'invalid-request'],
      [{ context: { User: new Map([['age', 1]]) } }, 'invalid-request'],
      [{ context: { User: { age: 'old' } } }, 'invalid-context'],
      [{ context: { User: { age: { years: 1 } } } }, 'invalid-context'],
      [{ context: { User: { ward: 'nowhere' } } }, 'unknown-name'],
      [{ context: { User: { age: [1, 2] } } }, 'inconsistent-context'],
      [{ context: { User: { ward: ['ann', 'bob'] } } }, 'inconsistent-context'],
    ];
    const requests = cases.map(([request]) => request);
    expect(reasons(pdp, requests)).toEqual(cases.map(([, reason]) => reason));
  });

  test('rules see the context of a request, converted to its range, and it cannot set reserved terms', async () => {
    const pdp = await pdpWith(
      `:bob :pulse 70 . :pulse rdfs:range xsd:integer . :doc caac:isOwnedBy :bob .
       { ?p :pulse ?n . ?n math:lessThan 50 } => { ?p :critical true } .
       ${policy('open', { when: 'Owner.critical = true' })}`,
      { engine },
    );
    const escalate = { plays: 'staff', 'caac:plays': 'staff', 'owl:sameAs': 'ann', 'rdf:type': 'Doc' };
    expect(
      reasons(pdp, [
        { context: { Owner: { pulse: '40' } } },
        {},
        { user: 'bob', context: { User: escalate, Owner: { pulse: 40 } } },
      ]),
    ).toEqual(['granted', 'no-grant', 'no-grant']);
  });

  test('another name for a user or a resource does not escape a denial', async () => {
    const pdp = await pdpWith(
      `:copy owl:sameAs :secret . :secret a :Doc . :robert owl:sameAs :bob . :bob caac:plays :staff . :out a caac:Role .
       :barred a caac:CAURAPolicy ; caac:hasUser :bob ; caac:hasRole :out .
       ${policy('open', { on: 'caac:hasResourceClass :Doc' })} ${policy('shut', { effect: 'Denied', on: on('secret') })}
       ${policy('bar', { effect: 'Denied', role: 'out' })}`,
      { engine },
    );
    expect(reasons(pdp, [{}, { resource: 'copy' }, { user: 'robert' }])).toEqual([
      'granted',
      'denied-by-policy',
      'denied-by-policy',
    ]);
  });

  test('an owner and parts that only axioms give count like stated ones', async () => {
    const pdp = await pdpWith(
      `:owns owl:inverseOf caac:isOwnedBy . :holds owl:inverseOf caac:partOf . :ok a owl:DatatypeProperty .
       :bob :owns :page . :doc :holds :page . :page a :Doc . ${policy('open', { when: 'Owner.ok = true' })}`,
      { engine },
    );
    const request = { resource: 'page', context: { Owner: { ok: true } } };
    expect(reasons(pdp, [request, { ...request, owner: 'ann' }])).toEqual(['granted', 'owner-mismatch']);
  });

  test('a rule that forbids a state denies while the clock makes it so', async () => {
    const pdp = await pdpWith(
      `:night a caac:Schedule ; caac:days "Mon-Sun" ; caac:from "22:00" ; caac:until "06:00" . :ann :shift :night .
       { ?p :shift ?s . ?s caac:isActive true } => false . ${policy('open')}`,
      { engine, now: () => Date.parse('2027-01-04T12:00:00Z') },
    );
    expect(reasons(pdp, [{}, { at: '2027-01-04T23:00:00Z' }, {}])).toEqual([
      'granted',
      'inconsistent-context',
      'granted',
    ]);
  });
});

describe('a rule that only EYE can run', () => {
  const text = `:banned a owl:DatatypeProperty . ${policy('open', { when: 'User.clear = true' })}
    # [clear]
    { ?p a :Person . _:all log:notIncludes { ?p :banned true } } => { ?p :clear true } .`;

  test('is run there, with a warning', async () => {
    const pdp = await pdpWith(text);
    expect(pdp.warnings).toMatchObject([{ message: 'rule `clear` needs EYE: it uses the built-in `notIncludes`' }]);
    expect(reasons(pdp, [{}, { context: { User: { banned: true } } }])).toEqual(['granted', 'no-grant']);
  });

  test('is an error if the native engine is forced', async () => {
    expect(await problemsOf(pdpWith(text, { engine: 'native' }))).toMatchObject([{ line: 5 }]);
  });
});

test('a rule that concludes axioms is not ignored', async () => {
  const pdp = await pdpWith(`:ann :leads :bob . :leads :kindOf :knows . :knows a owl:ObjectProperty .
    { ?p :kindOf ?q } => { ?p rdfs:subPropertyOf ?q } . ${policy('open', { when: 'User knows :bob' })}`);
  expect(pdp.warnings).toHaveLength(1);
  expect(pdp.decide(READ_DOC).granted).toBe(true);
});

test('a rule that concludes part of a policy does not load', async () => {
  const [problem] = await problemsOf(pdpWith('{ ?a :above ?b } => { ?a caac:seniorTo ?b } .'));
  expect(problem.message).toContain('concludes `caac:seniorTo`, which must be stated');
});

test('an inconsistent ontology does not load', async () => {
  const loading = pdpWith(':Person owl:disjointWith :Doc . :ann a :Doc .');
  await expect(loading).rejects.toThrow(InconsistencyError);
  await expect(loading).rejects.toThrow('`:ann a :Person`, `:ann a :Doc`');
});

test('a rule that never ends denies, and the next decision is unharmed', async () => {
  const pdp = await pdpWith(
    `{ ?p :count ?n . (?n 1) math:sum ?m } => { ?p :count ?m } . ${policy('open', { when: 'not has(User.count)' })}`,
    { maxValues: 500 },
  );
  const runaway = pdp.decide({ ...READ_DOC, context: { User: { count: 0 } } });
  expect(runaway).toMatchObject({ reason: 'evaluation-error', detail: expect.stringContaining('--max-values') });
  expect(pdp.decide(READ_DOC).granted).toBe(true);
});

test("a user's own operation is the ready-made one if it has its action, and otherwise shadows it", async () => {
  const own = ':Op a caac:Operation ; caac:action "read" . :write a caac:Operation .';
  const writing = policy('edit').replace('caac:Read', ':write');
  const pdp = await pdpWith(own + policy('open') + writing);
  expect(reasons(pdp, [{ action: 'Op' }, { action: 'Read' }, { action: 'write' }])).toEqual(Array(3).fill('granted'));
});

test('nothing is decided while an import is missing, as it may hold a denial', async () => {
  const policies = `${CAST} ${policy('open')} :mine owl:imports <http://example.org/denials> .`;
  const [problem] = await problemsOf(createPdp(await loadTurtle(policies)));
  expect(problem).toMatchObject({ file: 'test.ttl', message: expect.stringContaining('http://example.org/denials') });
  const pdp = await createPdp(await loadTurtle(policies, '<http://example.org/denials> a owl:Ontology .'));
  expect(pdp.decide(READ_DOC).granted).toBe(true);
});

test("a misspelt field is refused, and a field of the caller's own is not", async () => {
  const pdp = await pdpWith(policy('open'));
  const adding = (keys) => keys.map((key) => ({ [key]: 'x' }));
  const slips = adding(['contxt', 'Context', 'onwer', 'resource_type', 'AT']);
  expect(new Set(reasons(pdp, slips))).toEqual(new Set(['invalid-request']));
  expect(new Set(reasons(pdp, adding(['id', 'expected', 'note', 'users', 'lat'])))).toEqual(new Set(['granted']));
  expect(() => pdp.who({ action: 'read', resource: 'doc', contxt: {} })).toThrow('did you mean `context`');
});
