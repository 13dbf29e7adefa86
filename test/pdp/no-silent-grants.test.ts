import { afterEach, describe, expect, test, vi } from 'vitest';
import { reason } from '../../src/index.js';
import { namedNode } from '../../src/rdf/terms.js';
import { EX, loadTurtle, problemsOf, show } from '../support/knowledge.js';
import { CAST, pdpWith, policy, READ_DOC } from '../support/policies.js';

const OPEN = policy('open');
const ON_WARD = policy('open', { when: 'User.ward = "East"' });
const DOCS = 'caac:hasResourceClass :Doc';
const unless = (when) => `:doc caac:isOwnedBy :bob . ${OPEN} ${policy('shut', { effect: 'Denied', when })}`;
const assign = (name, whom, role) => `:${name} a caac:CAURAPolicy ; ${whom} ; caac:hasRole :${role} .`;
const BAN = `:banned a caac:Role . ${OPEN} ${policy('shut', { effect: 'Denied', role: 'banned' })}`;

/** Whether the request is granted as loaded, with the attributes as its context, and after they are an update. */
async function beforeAndAfter(text, attributes) {
  const pdp = await pdpWith(text);
  const before = [READ_DOC, { ...READ_DOC, context: { User: attributes } }].map((each) => pdp.decide(each).granted);
  await pdp.context.update({ ann: attributes });
  return [...before, pdp.decide(READ_DOC).granted];
}

afterEach(() => void vi.useRealTimers());

describe('context', () => {
  const FEUD = ':feud a owl:ObjectProperty .';
  const HAS_CLOSE = 'has(User.close)';
  test.each([
    ['a condition', ':kin a rdf:Property .', 'kin(User, Owner)'],
    ['a path', ':kin a rdf:Property . :bob :vip true .', 'has(User.kin.vip)'],
    ['its family', ':kin rdfs:subPropertyOf caac:interRelationship .', 'interRelationship(User, Owner)'],
    ['symmetry', ':kin a owl:SymmetricProperty .', 'has(Owner.kin)'],
    ['an inverse', ':kinOf owl:inverseOf :kin .', 'has(Owner.kinOf)'],
    ['a chain', ':close owl:propertyChainAxiom (:kin :vip) . :bob :vip true .', HAS_CLOSE],
    ['a rule that goes on from it', '{ ?a :kin ?b . ?b a :Person } => { ?a :close true } .', HAS_CLOSE],
    ['a rule that copies it', `${FEUD} { ?a :kin ?b } => { ?a :feud ?b } .`, 'feud(User, Resource.isOwnedBy)'],
    ['a rule that names an individual', '{ ?a :kin :bob } => { ?a :close true } .', HAS_CLOSE],
  ])('text names an individual where only %s shows a relation', async (_, text, when) => {
    expect(await beforeAndAfter(text + unless(when), { kin: 'bob' })).toEqual([true, false, false]);
  });

  test('text stays text where rules only compare it', async () => {
    const text = `{ ?a :code ?c . ?c string:startsWith "X" } => { ?a :close true } . ${unless(HAS_CLOSE)}`;
    const pdp = await pdpWith(text);
    expect(pdp.decide({ ...READ_DOC, context: { User: { code: 'X1' } } }).reason).toBe('denied-by-policy');
  });

  test.each([
    ':ward owl:equivalentProperty :unit . :ann :unit "East" .',
    ':ward a rdf:Property . :anna owl:sameAs :ann, :annie . :annie :ward "East" .',
  ])('replaces what is stated under another name: %s', async (text) => {
    expect(await beforeAndAfter(text + ON_WARD, { ward: 'West' })).toEqual([true, false, false]);
  });

  test.each([
    '[ a rdfs:Datatype ; owl:onDatatype xsd:integer ; owl:withRestrictions ([ xsd:minInclusive 0 ]) ]',
    ':Score . :Score a rdfs:Datatype ; owl:equivalentClass [ owl:onDatatype xsd:int ; owl:withRestrictions () ]',
    '[ owl:oneOf (10 90) ]',
    'owl:real',
  ])('text is converted to the datatype behind the range %s', async (range) => {
    const text = `:risk rdfs:range ${range} . ${unless('has(User.risk) and User.risk = 90')}`;
    expect(await beforeAndAfter(text, { risk: '10' })).toEqual([true, true, true]);
    expect(await beforeAndAfter(text, { risk: '90' })).toEqual([true, false, false]);
  });

  test.each(['native', 'eye'])('a relation to a value holds in any spelling of it, on %s', async (engine) => {
    const when = 'User basedIn "Z\u00fcrich" or basedIn(User, 8001)';
    const users = `:ann :basedIn "Zu\u0308rich" . :bob caac:plays :staff ; :basedIn 8.001e3 .
      :cy caac:plays :staff ; :basedIn "Zurich" .`;
    const pdp = await pdpWith(users + unless(when), { engine });
    const decisions = pdp.decideAll(['ann', 'bob', 'cy'].map((user) => ({ ...READ_DOC, user })));
    expect(decisions.map(({ reason }) => reason)).toEqual(['denied-by-policy', 'denied-by-policy', 'granted']);
  });

  test.each([
    ['time', '09:30', '09:30:00'],
    ['dateTime', '2027-01-04', '2027-01-04T00:00:00Z'],
    ['integer', '50.0', '50'],
    ['string', '50.0', '50.0'],
  ])('for an xsd:%s, %s is %s', async (type, given, meant) => {
    const text = `:v rdfs:range xsd:${type} . ${policy('open', { when: `User.v = "${meant}"^^xsd:${type}` })}`;
    expect(await beforeAndAfter(text, { v: given })).toEqual([false, true, true]);
  });

  test('that nobody awaited is refused', async () => {
    const pdp = await pdpWith(`:ann :ward "East" . ${ON_WARD}`);
    const context = { User: Promise.resolve({ ward: 'West' }) };
    expect(pdp.decide({ ...READ_DOC, context }).reason).toBe('invalid-request');
  });
});

describe('updates', () => {
  test.each([
    '[] a owl:AllDifferent ; owl:distinctMembers (:cy :ann) .',
    ':Trusted owl:oneOf (:cy) .',
    ':Team owl:equivalentClass [ owl:onProperty :boss ; owl:hasValue :cy ] .',
  ])('remove a user whom an axiom names: %s', async (axiom) => {
    const pdp = await pdpWith(`:cy a :Person . ${axiom} ${assign('hire', 'caac:hasUser :cy', 'staff')} ${OPEN}`);
    const heard = [];
    pdp.watch({ ...READ_DOC, user: 'cy' }, ({ reason }) => heard.push(reason));
    await pdp.context.update({ cy: null });
    expect(heard).toEqual(['unknown-name']);
  });

  test.each([
    [{ B1: { ward: 'West' } }, undefined, 'blank node'],
    [{ B1: null }, undefined, 'blank node'],
    [{ ann: { holder: 'B1' } }, undefined, 'blank node'],
    [{ east: null }, undefined, 'an axiom names it'],
    [{ bob: null }, undefined, 'it still owns `:doc`'],
    [{ ann: { ward: 'West' } }, { ttl: 5 }, 'unknown option `ttl`'],
    [{ ann: { ward: 'West' } }, 5, 'options of an update are an object'],
    [{ ann: { ward: { value: 'West', ttl: 5 } } }, undefined, '`{ value, ttlMs }`'],
  ])('%j with %j is rejected, not passed over', async (update, options, cause) => {
    const pdp = await pdpWith(`[] caac:userIdentity "B1" ; :ward "East" . :Wing owl:oneOf (:east) .
      :holder rdfs:subPropertyOf caac:isOwnedBy . :doc :holder :bob . ${ON_WARD}`);
    expect((await problemsOf(pdp.context.update(update, options)))[0].message).toContain(cause);
  });

  test.each(['cy', ':cy', 'U9'])('may call an individual that they add `%s`', async (name) => {
    const pdp = await pdpWith(`:kin a owl:ObjectProperty . ${policy('open', { when: 'User.kin = "U9"' })}`);
    const cy = { 'rdf:type': namedNode(`${EX}Person`), userIdentity: 'U9' };
    await pdp.context.update({ ann: { kin: name }, [`${EX}cy`]: cy });
    expect(pdp.decide(READ_DOC).granted).toBe(true);
  });

  test('expire by a clock that gives dates', async () => {
    let now = new Date(0);
    const pdp = await pdpWith(`:ward a rdf:Property . ${ON_WARD}`, { now: () => now });
    await pdp.context.update({ ann: { ward: 'East' } }, { ttlMs: 10 });
    now = new Date(10);
    expect(pdp.decide(READ_DOC).granted).toBe(false);
  });

  test('that gave text keep out files that would take it for a relation', async () => {
    const pdp = await pdpWith(`:kin a rdf:Property . ${OPEN}`);
    await pdp.context.update({ ann: { kin: 'bob' } });
    const files = await loadTurtle(`${CAST} :kin a owl:ObjectProperty . ${unless('kin(User, Owner)')}`);
    await expect(pdp.reload(files)).rejects.toThrow('`:kin` now links individuals');
  });
});

test('a watch notices a clock that is set back', async () => {
  vi.useFakeTimers({ now: Date.parse('2027-01-04T09:00:00Z') });
  const pdp = await pdpWith(`:ann :shift [ a caac:Schedule ; caac:from "09:00" ; caac:until "17:00" ] .
    ${policy('open', { when: 'User.shift.isActive = true' })}`);
  const heard = [];
  const stop = pdp.watch(READ_DOC, ({ granted }) => heard.push(granted));
  vi.setSystemTime(Date.parse('2027-01-04T08:00:00Z'));
  vi.advanceTimersByTime(1000);
  stop();
  expect(heard).toEqual([false]);
});

describe('decisions', () => {
  test.each([
    [
      'a sub-property of an identity names a known resource',
      `:code rdfs:subPropertyOf caac:resourceIdentity . :doc :code "D1" .
       ${policy('open', { on: DOCS })} ${policy('shut', { effect: 'Denied' })}`,
      { resource: 'D1', resourceType: 'Doc' },
      'denied-by-policy',
    ],
    [
      'another name supports no more operations',
      `:doc owl:sameAs :copy ; caac:supportsOperation caac:Write . ${policy('open', { on: DOCS })}`,
      { resource: 'copy' },
      'unsupported-operation',
    ],
    [
      'whoever a policy names is a caac:User',
      `${BAN} ${assign('hire', 'caac:hasUser :bob', 'staff')} ${assign('ban', 'caac:hasUserClass caac:User', 'banned')}`,
      { user: 'bob' },
      'denied-by-policy',
    ],
    [
      'whatever a policy names is a caac:Resource',
      OPEN + policy('shut', { effect: 'Denied', on: 'caac:hasResourceClass caac:Resource' }),
      {},
      'denied-by-policy',
    ],
    [
      "a number is an identity in spite of the paper's range",
      `caac:resourceIdentity rdfs:range xsd:string . :doc caac:resourceIdentity "2"^^xsd:int . ${OPEN}`,
      { resource: '2' },
      'granted',
    ],
  ])('%s', async (_, text, request, reason) => {
    expect((await pdpWith(text)).decide({ ...READ_DOC, ...request }).reason).toBe(reason);
  });
});

test("nothing is concluded from a copy of the paper's slips", async () => {
  const kb = await loadTurtle(`${CAST} ${OPEN} :doc caac:resourceIdentity "2"^^xsd:int .
    caac:resourceIdentity rdfs:range xsd:string . caac:hasRole rdfs:domain caac:CAURAPolicy .`);
  const closure = await reason(kb);
  expect(closure.inconsistencies).toEqual([]);
  expect(show(closure.quads)).toContain(':open rdf:type caac:CAACPolicy');
  expect(show(closure.quads)).not.toContain(':open rdf:type caac:CAURAPolicy');
});

describe('what would have no effect', () => {
  test.each([
    [`${BAN} { ?x a :Person } => { ?x caac:plays :baned } .`, 'assigns undeclared role `:baned`'],
    [`${BAN} { ?x a :Person } => { ?x caac:plays "banned" } .`, 'assigns undeclared role `"banned"`'],
    [`:doc :blocked (:ann :bob) . ${unless('User in Resource.blocked')}`, 'has a list as its `:blocked`'],
    [unless('caac:activeRole(User, :staff)'), 'reads `caac:activeRole`'],
    [`${OPEN} caac:seniorTo owl:propertyChainAxiom (:over :over) .`, 'chain cannot stand in for `caac:seniorTo`'],
    [
      `${OPEN} :Doc rdfs:subClassOf [ owl:onProperty caac:supportsOperation ; owl:hasValue caac:Write ] .`,
      '`:doc` has `caac:supportsOperation` `caac:Write` only through its class',
    ],
    [
      `${OPEN} :open a :Off . :Off owl:equivalentClass
         [ owl:intersectionOf (caac:CARPAPolicy [ owl:onProperty caac:when ; owl:hasValue "false" ]) ] .`,
      'only through its class',
    ],
  ])('does not load: %#', async (text, cause) => {
    expect((await problemsOf(pdpWith(text)))[0].message).toContain(cause);
  });

  test.each([
    [`:ann :at :lab . ${unless('User at "lab"')}`, 'but it links individuals'],
    [
      `:Guest owl:equivalentClass [ owl:complementOf :Member ] . ${BAN} ${assign('ban', 'caac:hasUserClass :Guest', 'banned')}`,
      'no members are inferred from the `owl:complementOf`',
    ],
    [`${BAN} :staff :seniorTo :banned .`, '`:seniorTo` has no effect'],
    [`${BAN} :Person caac:plays :banned .`, 'does not pass to its members'],
    [`${OPEN} { ?x :code ?c } => { ?x caac:resourceIdentity ?c } .`, 'identities that are stated'],
  ])('is warned of: %#', async (text, cause) => {
    expect((await pdpWith(text)).warnings.map(({ message }) => message)).toEqual([expect.stringContaining(cause)]);
  });

  test('is not suspected of documentation, or of a class that sorts policies', async () => {
    const pdp = await pdpWith(`${OPEN} :open a :Grant ; caac:hasCondition
        [ caac:expression "true" ; <http://purl.org/dc/terms/description> "why" ] .
      :Grant owl:equivalentClass [ owl:onProperty caac:hasDecision ; owl:hasValue caac:Granted ] .`);
    expect([pdp.warnings, pdp.decide(READ_DOC).granted]).toEqual([[], true]);
  });

  test('is not suspected of a property that stands in for the real one', async () => {
    const pdp = await pdpWith(`:partOf rdfs:subPropertyOf caac:partOf . :page a :Doc ; :partOf :doc . ${OPEN}`);
    expect(pdp.warnings).toEqual([]);
  });
});

test('a denied resource with a numeric identity cannot pass for a new one under leading zeros', async () => {
  const denied = `:doc caac:resourceIdentity "007"^^xsd:int . ${policy('shut', { effect: 'Denied' })}`;
  const pdp = await pdpWith(denied + policy('open', { on: DOCS }));
  const reasonFor = (resource) => pdp.decide({ ...READ_DOC, resource, resourceType: 'Doc' }).reason;
  expect(['7', '007', '008'].map(reasonFor)).toEqual(['denied-by-policy', 'ambiguous-name', 'granted']);
});
