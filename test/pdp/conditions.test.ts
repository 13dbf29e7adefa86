import { describe, expect, test } from 'vitest';
import { pdpWith, policy } from '../support/policies.js';

const FACTS = String.raw`
  :ann :int "02"^^xsd:int ; :long 0.10000000000000000001 ; :float 0.1e0 ; :broken "x"^^xsd:integer ;
    :name "Zoe\u0308" ; :emoji "😀" ; :said "a\" . } => false . \\ '), halt('" ; :status "ok"@en-GB ;
    :since "2027-01-01T10:00:00+01:00"^^xsd:dateTime ; :opens "08:00:00"^^xsd:time ; :code "1"^^:custom ;
    :skill "a", "b" ; :flag true ; :ward :W3 ; :dept :d1, :d2 ; :leads :bob ; :wait "PT90M"^^xsd:dayTimeDuration .
  :W3 caac:resourceIdentity "ward-3" . :d1 :site "main" . :d2 a :Dept . :doc :topic "a" ; :author :ann .
  :absent a owl:DatatypeProperty . :leads rdfs:subPropertyOf :knows . :knows rdfs:subPropertyOf caac:interRelationship .`;

const CASES = {
  true: [
    'User.int = 2.0',
    'User.long > 0.1',
    'User.float = 0.1',
    'User.name = "Zoë"',
    'User.emoji > "\uFFFD"',
    'User.status = "ok"',
    'has(User.said)',
    'User.since = "2027-01-01T09:00:00Z"^^xsd:dateTime',
    'User.since > "2027-01-01"^^xsd:date',
    'User.opens < "09:00:00"^^xsd:time',
    'User.wait > "PT1H"^^xsd:dayTimeDuration',
    'User.code = User.code',
    'User.skill = "b"',
    'User.skill in ["b", "z"]',
    'containsAll(User.skill, Resource.topic)',
    'User.ward = "W3"',
    '"ward-3" = User.ward',
    'User.dept.site = "main"',
    'Resource.author = User',
    'Action = "READ"',
    'User knows :bob',
    'interRelationship(User, :bob) = "leads"',
    'User.absent = 1 or User.flag = true',
    'not has(Owner.absent)',
  ],
  false: [
    'User.name = "zoë"',
    'User.skill != "a"',
    'User.long = 0.1',
    'User.ward = "W4"',
    'containsAll(Resource.topic, User.skill)',
    'knows(User, Resource)',
    'has(User.absent)',
    'has(Owner)',
    'User.absent = 1 and User.flag = false',
  ],
  unknown: [
    'User.absent = 1',
    'User.absent != 1',
    'not (User.absent < 1)',
    'User.int = "2"',
    'User.broken = User.broken',
    'User.flag > false',
    'User.ward < "X"',
    'User.code = "1"',
    'User.opens < User.since',
    'Owner.int = 2',
    'knows(User, Owner)',
    'containsAll(User.skill, Resource.absent)',
    'User.dept.site = "annex"',
    'User.absent = 1 or User.flag = false',
  ],
};

// A grant needs true, and a denial is lifted only by false: one of each tells the three values apart.
describe.each(['native', 'eye'])('on the %s engine', (engine) => {
  test('each condition has its truth value', async () => {
    const conditions = Object.values(CASES).flat();
    const policies = conditions.map((when, index) => {
      const [grant, deny] = [`caac:hasResource :g${index}`, `caac:hasResource :d_${index}`];
      const text = when.replaceAll('Resource', 'User.doc');
      return `:g${index} a :Doc . :d_${index} a :Doc . ${policy(`grant${index}`, { on: grant, when: text })}
        ${policy(`deny${index}`, { on: deny, when: text, effect: 'Denied' })}`;
    });
    const pdp = await pdpWith(`${FACTS} :ann :doc :doc . ${policies.join('')}`, { engine });
    const ask = (prefix) =>
      pdp.decideAll(conditions.map((_, index) => ({ user: 'ann', action: 'read', resource: prefix + index })));
    const [grants, denials] = [ask('g'), ask('d_')];
    const found = { true: [], false: [], unknown: [] };
    for (const [index, condition] of conditions.entries()) {
      const isLifted = denials[index].reason === 'no-grant';
      found[grants[index].granted ? 'true' : isLifted ? 'false' : 'unknown'].push(condition);
    }
    expect(found).toEqual(CASES);
  });
});
