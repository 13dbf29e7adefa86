import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { decideCommand } from '../../src/analysis/witness/command.js';
import { packageFile } from '../../src/base/package-files.js';
import { check, createPdp, InputError, load } from '../../src/index.js';
import { parseSettings } from '../../src/pdp/request/settings.js';
import { EX, loadTurtle } from '../support/knowledge.js';
import { CAST, policy } from '../support/policies.js';
import { times } from '../support/random.js';

const RANGES = ['integer', 'decimal', 'unsignedByte', 'double', 'string', 'boolean', 'date', 'dateTime', 'duration'];
const SCHEMA = `${RANGES.map((type) => `:${type} a owl:FunctionalProperty ; rdfs:range xsd:${type} .`).join('\n')}
  :many a owl:DatatypeProperty ; rdfs:range xsd:integer . :any a owl:DatatypeProperty . :sub rdfs:subPropertyOf :integer .
  :ward a owl:ObjectProperty, owl:FunctionalProperty . :wards a owl:ObjectProperty . :shift a owl:ObjectProperty .
  :east :string "main" . :west :string "annex" . :orient owl:sameAs :east .
  :night a caac:Schedule ; caac:from "22:00" ; caac:until "06:00" .`;
const AT = '2027-01-04T10:00:00Z';
const deny = (name, options = {}) => policy(name, { ...options, effect: 'Denied' });

async function findings(text, options = {}) {
  return (await check(await loadTurtle(CAST + text), { at: AT, ...options })).findings;
}

async function summary(text) {
  const brief = ({ kind, role, policies, possible }) => [possible && 'possible', kind, role, ...policies];
  return (await findings(text)).map((each) => brief(each).filter(Boolean).join(' ').replaceAll(EX, ''));
}

const NEVER = [
  'User.integer > 5 and User.integer < 6',
  'User.sub > 5 and User.sub < 6',
  'User.integer > 9007199254740992 and User.integer < 9007199254740993',
  'User.unsignedByte > 255 or User.unsignedByte < 0',
  'User.integer = "5" or User.integer != "5"',
  'User.boolean != true and User.boolean != false',
  'User.boolean < true',
  'User.string < ""',
  'User.many = 1 and User.many != 1',
  'User.any != 1 and User.any != "a"',
  'User.integer < Owner.integer and Owner.integer < Resource.integer and User.integer > 0 and Resource.integer < 3',
  'User = Owner and User.integer < Owner.integer',
  'User.ward = Owner.ward and User.ward.string != Owner.ward.string',
  'not has(Owner) and has(Owner.ward.string)',
  'User.ward = :east and User.ward != "orient"',
  'ward(User, :east) and ward(User, :west)',
  'containsAll(User.many, Resource.many) and User.many != Resource.many',
  'Action = "read" and Action = caac:Write',
  'not has(Env.time)',
];

const SOMETIMES = [
  'User.decimal > 5 and User.decimal < 5.001',
  'User.integer > 9007199254740992 and User.integer < 9007199254740994',
  'User.unsignedByte > 254 and User.unsignedByte < 1000',
  'User.double > 1.5e2',
  'User.many > 6 and User.many < 5',
  'User.any = 1 and User.any = "1" and User.any = true',
  'User.any > "2027-01-01"^^xsd:date',
  'User.string > "a" and User.string < "a "',
  String.raw`User.string = "it\'s \"$HOME\" \\ ok" and Resource.string = " 5"`,
  'User.date > "2027-01-01"^^xsd:date and User.date < "2027-01-02"^^xsd:date',
  'User.dateTime < Env.time and Env.time < "2020-01-01T00:00:00Z"^^xsd:dateTime',
  'User.duration > "PT1H"^^xsd:duration',
  'User.integer < Owner.decimal and Owner.decimal < Resource.integer and User.integer > 0 and Resource.integer < 3',
  'User.ward.string = "annex" and Owner.ward.string = "main"',
  'User.wards = :east and User.wards = "west" and not has(User.ward)',
  'User.shift.isActive = true',
  'containsAll(User.many, Resource.many) and not containsAll(Resource.many, User.many)',
  'Action = "READ" and Resource.ward = User',
];

test('a condition is never true exactly when no values make it so', async () => {
  const all = [...NEVER, ...SOMETIMES];
  const text = all.map((when, index) => policy(`p${index}`, { when: when.replaceAll('\\', '\\\\') })).join('');
  const found = await findings(SCHEMA + text + deny('all'));
  const conditionsOf = (some) => some.map(({ policies }) => all[policies[0].slice(EX.length + 1)]).sort();
  expect(conditionsOf(found.filter(({ kind }) => kind === 'never-true'))).toEqual(NEVER.toSorted());
  const witnessed = found.filter(({ witness }) => witness);
  expect(conditionsOf(witnessed)).toEqual(SOMETIMES.toSorted());

  // Each witness must survive both JSON and the shell.
  const pdp = await createPdp(await loadTurtle(CAST + SCHEMA + text));
  const script = witnessed.map(({ witness }) => decideCommand(['my files'], witness)).join('\n');
  const caac = String.raw`caac() { case "$*" in *--requests*) cat ;; *) printf '%s\t' "$@"; echo ;; esac; }`;
  const lines = execFileSync('sh', ['-c', `${caac}\n${script}`], { encoding: 'utf8' }).split('\n');
  for (const [index, { policies, witness }] of witnessed.entries()) {
    const words = lines[index].split('\t');
    const valuesOf = (flag) => words.filter((_, place) => words[place - 1] === `--${flag}`);
    const flags = Object.fromEntries(
      ['user', 'action', 'resource', 'owner', 'at'].map((flag) => [flag, valuesOf(flag)[0]]),
    );
    const typed = words.length > 1 ? { ...flags, context: parseSettings(valuesOf('set')) } : JSON.parse(words[0]);
    for (const request of [JSON.parse(JSON.stringify(witness)), typed]) {
      const applying = pdp.explain(request).policies.filter(({ applies }) => applies);
      expect(
        applying.map(({ policy }) => policy),
        lines[index],
      ).toContain(policies[0]);
    }
  }
});

const LEVEL = ':level a owl:FunctionalProperty ; rdfs:range xsd:integer . ';
const PARTS = ':page a :Page ; caac:partOf :doc . ';
const NEAR = '{ ?a :room ?room . ?b :room ?room } => { ?a :near ?b } . ';
const STRIKES = '{ ?x :strikes 3 } => { ?x :standing "bad" } . ';
const assign = (name, role, who, when = 'true') =>
  `:${role} a caac:Role . :${name} a caac:CAURAPolicy ; caac:hasRole :${role} ; ${who} ; caac:when '${when}' . `;

test.each([
  ['disjoint conditions', LEVEL + policy('g', { when: 'User.level > 5' }) + deny('d', { when: 'User.level < 6' }), []],
  [
    'a denial that a missing value cannot lift',
    LEVEL + policy('g', { when: 'not has(User.level)' }) + deny('d', { when: 'User.level < 6' }),
    ['overridden g d'],
  ],
  [
    'two denials that leave no room',
    LEVEL + policy('g') + deny('d', { when: 'User.level < 6' }) + deny('e', { when: 'User.level > 5' }),
    ['overridden g d e', 'conflict g d', 'conflict g e'],
  ],
  [
    'a denied part closes the whole, and leaves its sibling',
    `${PARTS}:cover a :Page ; caac:partOf :doc . ${policy('g')}${deny('d', { on: 'caac:hasResource :page' })}`,
    ['conflict g d'],
  ],
  [
    'an operation that the only shared resource does not support',
    `:doc caac:supportsOperation caac:Write . :doc a :Page . ${policy('g', { on: 'caac:hasResourceClass :Doc' })}${deny('d', { on: 'caac:hasResourceClass :Page' })}`,
    [],
  ],
  [
    'roles that nobody shares',
    `:guest a caac:Role . :bob caac:plays :guest . ${policy('g')}${deny('d', { role: 'guest' })}`,
    [],
  ],
  [
    'a grant that contradicts its role',
    LEVEL +
      assign('u', 'junior', 'caac:hasUserClass :Person', 'User.level < 3') +
      policy('g', { role: 'junior', when: 'User.level > 3' }) +
      policy('h', { on: 'caac:hasResource :bob' }),
    ['overridden g'],
  ],
  [
    'a class with no members yet',
    `:Intern a owl:Class . ${assign('u', 'intern', 'caac:hasUserClass :Intern')}${LEVEL}${policy('g', { role: 'intern' })}${deny('d', { role: 'intern', when: 'User.level = 1' })}${policy('h', { on: 'caac:hasResource :bob' })}`,
    ['possible conflict g d'],
  ],
  [
    'a narrower grant to a senior role on a part',
    `${LEVEL}${PARTS}:boss a caac:Role ; caac:seniorTo :staff . :bob caac:plays :boss . ${policy('wide', { when: 'User.level > 1' })}${policy('narrow', { role: 'boss', on: 'caac:hasResource :page', when: 'User.level = 2' })}`,
    ['redundant narrow wide'],
  ],
  [
    'a bound where doubles are sparse',
    `:size rdfs:range xsd:double . ${policy('g')}${deny('d', { when: 'User.size > 1e20' })}`,
    ['possible conflict g d'],
  ],
  ['twins', policy('a') + policy('b'), ['redundant b a']],
  [
    'idle roles',
    `:ghost a caac:Role . ${policy('g', { role: 'ghost' })}`,
    ['unassigned-role ghost g', 'unused-role staff'],
  ],
  [
    'a role that a rule gives',
    `:vip a caac:Role . { ?x :level 9 } => { ?x caac:plays :vip } . ${policy('g', { role: 'vip' })}${policy('h', { on: 'caac:hasResource :bob' })}`,
    [],
  ],
  ['a negated derived relation', NEAR + policy('g', { when: 'not near(User, Owner)' }), ['fails-open g']],
  ['a required derived relation', NEAR + deny('d', { when: 'near(User, Owner)' }), ['fails-open d']],
  [
    'a negated relationship that a rule copies from another property',
    `:Rival rdfs:subPropertyOf caac:interRelationship . { ?a :sues ?b } => { ?a :Rival ?b } . ${policy('g', { when: 'interRelationship(User, Owner) != "Rival"' })}`,
    ['fails-open g'],
  ],
  [
    'a denial for a role that a rule gives',
    `:banned a caac:Role . { ?x :strikes 3 } => { ?x caac:plays :banned } . ${policy('g')}${deny('d', { role: 'banned' })}`,
    ['possible conflict g d', 'fails-open d'],
  ],
  [
    'a derived value that a stated one would outlast',
    `:ann :standing "good" . ${STRIKES}${policy('g', { when: 'User.standing != "bad"' })}`,
    ['fails-open g'],
  ],
  [
    'a derived value whose loss leaves the attribute unknown',
    STRIKES + policy('g', { when: 'User.standing != "bad"' }),
    [],
  ],
  [
    'a derived value that a grant requires',
    `:ann :standing "good" . ${STRIKES}${policy('g', { when: 'not (User.standing != "bad")' })}`,
    [],
  ],
  [
    'the safe way round',
    NEAR + policy('g', { when: 'near(User, Owner)' }) + deny('d', { when: 'not near(User, Owner)' }),
    [],
  ],
  [
    'a derived class that is denied',
    `{ ?x :level 9 } => { ?x a :Secret } . ${policy('g')}${deny('d', { on: 'caac:hasResourceClass :Secret' })}`,
    ['possible conflict g d', 'fails-open d'],
  ],
  ['a contradiction', `:Doc owl:disjointWith :Person . :ann a :Doc . ${policy('g')}`, ['inconsistent']],
])('%s', async (_title, text, expected) => {
  expect(await summary(text)).toEqual(expected);
});

test('a question that the solver cannot settle in time is an error, and later ones are still answered', async () => {
  const pigeons = times(14, (index) => `User.p${index}`);
  const apart = pigeons.flatMap((one, index) => pigeons.slice(0, index).map((other) => `${one} != ${other}`));
  const when = [...pigeons.map((one) => `${one} > 0 and ${one} < 14`), ...apart].join(' and ');
  const schema = times(14, (index) => `:p${index} a owl:FunctionalProperty ; rdfs:range xsd:integer .`).join('');
  const later = policy('later', { when: 'User.p0 > 1 and User.p0 < 2' });
  expect(await findings(schema + policy('hard', { when }) + later, { solverLimit: 0.3 })).toMatchObject([
    { kind: 'never-true', policies: [`${EX}later`] },
    { kind: 'undecided', severity: 'error', policies: [`${EX}hard`] },
  ]);
});

test('without policies, the ontology and its rules are checked', async () => {
  const checkText = async (text) => check(await load([{ text: `@prefix : <${EX}> . ${text}`, format: 'n3' }]));
  expect((await checkText(':a :p :b .')).findings).toEqual([]);
  expect((await checkText(':a :p :a . { ?x :p ?x } => false .')).findings).toMatchObject([{ kind: 'inconsistent' }]);
  await expect(checkText('{ ?x :p ?y } => { ?x :q ?z } .')).rejects.toThrow(InputError);
});

test('the hospital has one deliberate exception, and no errors', async () => {
  const { findings } = await check(await load([packageFile('ontology/hospital')]), { at: AT });
  const policies = ['privateRecords', 'notesNeedConsent'].map((name) => `urn:caac:hospital#${name}`);
  expect(findings).toMatchObject([{ kind: 'conflict', severity: 'warning', policies, witness: { user: 'Mary' } }]);
});
