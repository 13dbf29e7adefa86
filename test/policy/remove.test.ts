import { describe, expect, test } from 'vitest';
import { packageFile } from '../../src/base/package-files.js';
import { readPolicies } from '../../src/policy/read.js';
import { remove } from '../../src/policy/remove.js';
import { load } from '../../src/rdf/load.js';
import { localName } from '../../src/rdf/terms.js';
import { readUserRules, vocabularyOf } from '../../src/rules/user-rules.js';
import { loadTurtle, problemsOf, show } from '../support/knowledge.js';

const BASE = `:Ann a :Clerk ; caac:userIdentity "A1" . :Ben a :Clerk . :Clerk rdfs:subClassOf caac:User .
  :Reader a caac:Role . :Banned a caac:Role .
  :File a caac:Resource . :Page a caac:Resource ; caac:partOf :File . :Line a caac:Resource ; caac:partOf :Page .
  :Other a caac:Resource .`;
const when = (condition) => (condition ? `; caac:when '${condition}'` : '');
const assign = (name, who, role, condition) =>
  `:${name} a caac:CAURAPolicy ; caac:${who} ; caac:hasRole ${role} ${when(condition)} .`;
const policy = (decision) => (name, role, what, condition) =>
  `:${name} a caac:CARPAPolicy ; caac:hasRole ${role} ; caac:hasDecision caac:${decision} ;
    caac:hasPermission [ caac:hasOperation caac:Read ; caac:${what} ] ${when(condition)} .`;
const [grant, deny] = [policy('Granted'), policy('Denied')];
const READERS = assign('readers', 'hasUserClass :Clerk', ':Reader');
const OPEN = READERS + grant('open', ':Reader', 'hasResource :File');
const openIf = (condition) => READERS + grant('open', ':Reader', 'hasResource :File', condition);
const closedIf = (condition) => OPEN + deny('closed', ':Reader', 'hasResource :File', condition);
const BAN = deny('closed', ':Banned', 'hasResource :File');

const attempt = async (text, names) => remove(await loadTurtle(BASE + text), names);

async function reload({ text, changes }) {
  const kb = await load({ text });
  const rules = readUserRules(kb);
  const { caura, carpa } = readPolicies(kb, vocabularyOf(rules));
  const policies = [...caura, ...carpa].map(({ id }) => localName(id));
  return { changes, statements: show(kb.quads), policies, rules: rules.rules.map(({ name }) => name) };
}
const without = async (text, ...names) => reload(await attempt(text, names));
const refusals = async (text, ...names) => (await problemsOf(attempt(text, names))).map(({ message }) => message);

describe('what goes', () => {
  test('a role takes its policies and their blank nodes with it', async () => {
    const { changes, policies, statements } = await without(OPEN, 'Reader');
    expect(policies).toEqual([]);
    expect(changes).toEqual([
      'removed :Reader',
      'dropped policy :readers',
      'dropped policy :open',
      '10 of 21 statements dropped',
    ]);
    expect(statements.filter((line) => /_:|Reader/.test(line))).toEqual([]);
  });

  test('a policy stays while it has something left', async () => {
    const text =
      assign('both', 'hasUser :Ann, :Ben', ':Reader') + grant('open', ':Reader', 'hasResource :File, :Other');
    expect((await without(text, 'Ann', 'Other')).policies).toEqual(['both', 'open']);
    expect((await without(text, 'Ann', 'Ben')).policies).toEqual(['open']);
    expect((await without(text, 'File', 'Other')).policies).toEqual(['both']);
    expect((await without(text, 'Read')).policies).toEqual(['both']);
  });

  test('a blank node stays while something else uses it', async () => {
    const text = ':Ann :home _:h ; :car [ :wheel [ :size 1 ] ] . :Ben :home _:h . _:h :street "High" .';
    const { statements } = await without(text, 'Ann');
    const properties = statements.filter((line) => line.includes('_:')).map((line) => line.split(' ')[1]);
    expect(properties.sort()).toEqual([':home', ':street']);
  });

  test('a request goes with whatever it names', async () => {
    const text = `:r a caac:AccessRequest ; caac:requester :Ann ; caac:requestedOperation caac:Read ;
      caac:requestedResource :File ; caac:requestedOwner :Ben .`;
    expect((await without(text, 'Ben')).changes).toContain('dropped :r');
  });

  test('a list of different individuals closes up', async () => {
    const { text } = await attempt('[] a owl:AllDifferent ; owl:distinctMembers (:Ann :A :B :Ben :C) .', [
      'Ann',
      'B',
      'Ben',
    ]);
    expect(text).toMatch(/owl:distinctMembers \(\s*:A :C\s*\)/);
  });
});

describe('what stays', () => {
  test.each([
    ['', ['Page'], ':Line caac:partOf :File'],
    [':Word caac:partOf :Line ; a caac:Resource .', ['Page', 'Line'], ':Word caac:partOf :File'],
    [
      ':Chief a caac:Role ; caac:seniorTo :Banned . :Banned caac:seniorTo :Reader .',
      ['Banned'],
      ':Chief caac:seniorTo :Reader',
    ],
    [':Temp rdfs:subClassOf :Clerk .', ['Clerk'], ':Temp rdfs:subClassOf caac:User'],
    ['', ['Clerk'], ':Ann rdf:type caac:User'],
    [':a rdfs:subPropertyOf :b . :b rdfs:subPropertyOf :c .', [':b'], ':a rdfs:subPropertyOf :c'],
  ])('hierarchies are relinked: %s %s', async (text, names, link) => {
    const { statements, changes } = await without(text, ...names);
    expect(statements).toContain(link);
    expect(changes).toContain(`relinked ${link}`);
  });

  test('an attribute or class that only the removed user had stays declared', async () => {
    const text = `:Ann :age 40 ; a :Elder . ${assign('old', 'hasUserClass :Elder', ':Reader', 'User.age > 30')}`;
    const { statements, policies } = await without(text, 'Ann');
    expect(policies).toEqual(['old']);
    expect(statements).toEqual(expect.arrayContaining([':age rdf:type rdf:Property', ':Elder rdf:type owl:Class']));
  });

  test.each(['RegisteredNurse', 'Mary', 'Bob', 'Jane', 'DayShift', 'DMR', 'EmergencyDoctor', 'heartRate', 'Patient'])(
    'the hospital keeps its rules and its denial without %s',
    async (name) => {
      const { rules, policies } = await reload(await remove(await load(packageFile('ontology')), [name]));
      expect(rules).toEqual(['assigned-nurse', 'treating-doctor', 'colocated', 'duty-time', 'gp-present']);
      expect(policies).toContain('notesNeedConsent');
    },
  );
});

describe('names', () => {
  test.each(['http://example.org/Ann', '<http://example.org/Ann>', ':Ann', 'A1', 'Ann'])('%s is Ann', async (name) => {
    expect((await without('', name)).changes[0]).toBe('removed :Ann');
  });

  test('all bad names are reported at once', async () => {
    expect(await problemsOf(attempt('<urn:x#Ben> a :Clerk .', ['Anne', 'Ben', 'caac:Role']))).toEqual([
      { message: 'unknown name `Anne`', hint: 'did you mean `Ann`?' },
      { message: 'ambiguous name `Ben`', hint: 'write `:Ben` or `<urn:x#Ben>`' },
      { message: '`caac:Role` is built in', hint: 'name something that the files define' },
    ]);
  });
});

describe('refusing what is still named', () => {
  const LONG_FORM = `${OPEN} :Ann :age 1 . :open caac:hasCondition :c . :c caac:hasContext :x . :x :User.age 1 .`;

  test.each([
    ['Ann', openIf('User = :Ann')],
    ['Ann', openIf('User = "Ann"')],
    ['Ann', openIf('User in ["B2", "A1"]')],
    ['age', `:Ann :age 1 . ${openIf('not (User.age < 18)')}`],
    ['knows', `:Ann :knows :Ben . ${openIf('knows(User, Owner)')}`],
    ['kin', `:kin rdfs:subPropertyOf caac:interRelationship . ${openIf('interRelationship(User, Owner) = "kin"')}`],
    ['c', LONG_FORM],
    ['x', LONG_FORM],
    ['User.age', LONG_FORM],
  ])('%s, by a condition (%#)', async (name, text) => {
    expect(await refusals(text, name)).toEqual([
      `cannot remove \`:${name}\`: the condition of policy \`:open\` names \`:${name}\``,
    ]);
    expect((await without(text, name, 'open')).policies).toEqual(['readers']);
  });

  test.each([
    '{ ?x :knows :Ann } => { ?x a :Friend } .',
    ':Friend owl:equivalentClass [ owl:onProperty :knows ; owl:hasValue :Ann ] .',
    ':Friend owl:oneOf (:Ben :Ann) .',
    '[] <http://www.w3.org/2003/11/swrl#argument1> :Ann .',
  ])('by %s', async (text) => {
    expect(await refusals(text, 'Ann')).toEqual([expect.stringMatching(/a rule.* names `:Ann`/)]);
  });
});

describe('never widening access', () => {
  const NIGHT = ':Night a caac:Schedule ; caac:from "22:00" ; caac:until "06:00" ; caac:timeZone "UTC" .';
  const TEAMS = ':Ann :team :Red, :Blue . :File :team :Red .';

  test.each([
    ['the denial itself', 'closed', closedIf()],
    ['its role', 'Banned', OPEN + BAN + assign('ban', 'hasUser :Ann', ':Banned')],
    ['its assignment', 'ban', OPEN + BAN + assign('ban', 'hasUser :Ann', ':Banned')],
    ['its role, played outright', 'Banned', `${OPEN + BAN} :Ann caac:plays :Banned .`],
    ['its role, under a senior', 'Banned', `${OPEN + BAN} :Reader caac:seniorTo :Banned .`],
    [
      'a senior role that led to it',
      'Temp',
      `${OPEN + BAN} :Temp a caac:Role ; caac:seniorTo :Banned . :Ann caac:plays :Temp .`,
    ],
    [
      'the class that plays its role',
      'Temp',
      `${OPEN + BAN + assign('ban', 'hasUserClass :Temp', ':Banned')} :Ann a :Temp .`,
    ],
    [
      'a fact that puts a user in that class',
      'Agency',
      `${OPEN + BAN + assign('ban', 'hasUserClass :Temp', ':Banned')} :sentBy rdfs:domain :Temp . :Ann :sentBy :Agency .`,
    ],
    [
      'a fact behind a class expression',
      'Acme',
      `${OPEN + BAN + assign('ban', 'hasUserClass :Temp', ':Banned')} :Ann :sentBy :Acme . :Acme a :Agency .
       :Temp owl:equivalentClass [ owl:intersectionOf (:Clerk [ owl:onProperty :sentBy ; owl:someValuesFrom :Agency ]) ] .`,
    ],
    [
      'a fact behind a derived role',
      'Ben',
      `${OPEN + BAN} :Ben :accuses :Ann . { ?a :accuses ?b } => { ?b caac:plays :Banned } .`,
    ],
    ['a denied part', 'Line', OPEN + deny('closed', ':Reader', 'hasResource :Line')],
    ['a denied middle resource', 'Page', OPEN + deny('closed', ':Reader', 'hasResource :Page')],
    [
      'a part shared with a denied whole',
      'Line',
      `${OPEN + deny('closed', ':Reader', 'hasResource :Other')} :Line caac:partOf :Other .`,
    ],
    ['a denied class', 'Secret', `${OPEN + deny('closed', ':Reader', 'hasResourceClass :Secret')} :Page a :Secret .`],
    [
      'a part in a denied class',
      'Line',
      `${OPEN + deny('closed', ':Reader', 'hasResourceClass :Secret')} :Line a :Secret .`,
    ],
    [
      'a derived part',
      'Other',
      `${OPEN + deny('closed', ':Reader', 'hasResource :Other')} :in rdfs:subPropertyOf caac:partOf . :Other :in :File .`,
    ],
    ['one of several values', 'Red', TEAMS + closedIf('User.team = Resource.team')],
    ['a schedule', 'Night', `${NIGHT} :Ann :rest :Night . ${closedIf('has(User.rest)')}`],
    [
      'a witness of a derived relation',
      'Red',
      `${TEAMS + closedIf('involved(User, Resource)')} { ?u :team ?t . ?r :team ?t } => { ?u :involved ?r } .`,
    ],
    [
      'a sub-property',
      'owes',
      `:owes rdfs:subPropertyOf :tied . :Ann :owes :File . ${closedIf('tied(User, Resource)')}`,
    ],
    ['an alias', 'Annie', `:Annie owl:sameAs :Ann ; :flag 1 . ${closedIf('has(User.flag)')}`],
    [
      'an alias that follows from derived values',
      'Desk',
      `:holder a owl:FunctionalProperty . :sitsAt owl:inverseOf :holder . :Ann :sitsAt :Desk .
       :Annie :sitsAt :Desk ; :flag 1 . ${closedIf('has(User.flag)')}`,
    ],
    [
      'a synonym of an operation',
      'View',
      `${OPEN} :View a caac:Operation ; caac:action "read" . ${deny('closed', ':Reader', 'hasResource :File').replace('caac:Read', ':View')}`,
    ],
  ])('lifting a denial: %s', async (_, name, text) => {
    expect(await refusals(text, name)).toEqual([
      expect.stringMatching(/policy `:open` could then grant .* which policy `:closed` now denies/),
    ]);
  });

  test.each(['User.team != Resource.team', 'not has(User.team)', 'containsAll(Resource.team, User.team)'])(
    'making `%s` true',
    async (condition) => {
      expect(await refusals(TEAMS + openIf(condition), 'Blue')).toEqual([
        'cannot remove `:Blue`: the condition of policy `:open` could become true, as `:team` loses values',
      ]);
    },
  );

  test.each([
    ['Ben', ':File caac:isOwnedBy :Ben .', 'would lose its owner'],
    ['Ben', ':File :author :Ben . :author rdfs:subPropertyOf caac:isOwnedBy .', 'owners that rules give them'],
    ['Write', ':Page caac:supportsOperation caac:Write .', 'would list no operation'],
    ['Ben', ':Ben :objects true . { ?s log:notIncludes { ?x :objects true } } => { :File :agreed true } .', 'absence'],
    ['Ben', ':Ben :doubts :Clerk . { ?x :doubts ?c } => { ?c rdfs:subClassOf :Temp } .', 'can conclude axioms'],
    ['Ben', ':kindOf rdfs:subPropertyOf rdfs:subClassOf . :Clerk :kindOf :Temp .', 'can conclude axioms'],
  ])('losing %s from %s', async (name, text, reason) => {
    expect(await refusals(OPEN + text, name)).toEqual([expect.stringContaining(reason)]);
  });

  test.each([
    ['a denied user', 'Ann', OPEN + BAN + assign('ban', 'hasUser :Ann', ':Banned')],
    ['a denied role whose players have no grant', 'Banned', `${OPEN + BAN} :Cy a caac:User ; caac:plays :Banned .`],
    ['a denial that overrides nothing', 'Other', OPEN + deny('closed', ':Reader', 'hasResource :Other')],
    ['a part of a denied whole', 'Page', closedIf()],
    ['a resource between a grant and a denial', 'Page', OPEN + deny('closed', ':Reader', 'hasResource :Line')],
    [
      'a role between a grant and a denial',
      'Mid',
      `${OPEN + BAN} :Mid a caac:Role ; caac:seniorTo :Banned . :Reader caac:seniorTo :Mid .`,
    ],
    [
      'a subclass of the denied class',
      'Intern',
      `${OPEN + BAN + assign('ban', 'hasUserClass :Temp', ':Banned')} :Intern rdfs:subClassOf :Temp . :Ann a :Intern .`,
    ],
    ['one end of a denying relation', 'Ann', `:Ben :blocks :Ann . ${closedIf('blocks(Owner, User)')}`],
    [
      'a derived value that is a literal',
      'Ben',
      `:age a owl:DatatypeProperty, owl:FunctionalProperty . { ?x :years ?n } => { ?x :age ?n } . :Ben :years 9 .
       ${closedIf('User.age < 18')}`,
    ],
    ['a value that only helped a grant', 'Red', TEAMS + openIf('User.team = Resource.team')],
  ])('but allowing %s', async (_, name, text) => {
    expect((await without(text, name)).policies).toContain('open');
  });
});
