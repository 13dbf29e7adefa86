import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createPdp, InputError, load, remove } from '../../src/index.js';
import { loadTurtle } from '../support/knowledge.js';

const USERS = [':u0', ':u1', ':u2'];
const RESOURCES = [':r0', ':r1', ':r2', ':r3'];
const ROLES = [':role0', ':role1', ':role2'];
const TEAMS = [':t0', ':t1'];
const USER_CLASSES = [':U0', ':U1', ':Teamed'];
const RESOURCE_CLASSES = [':R0', ':R1'];
const POLICIES = [':a0', ':a1', ':p0', ':p1', ':p2'];
const NAMES = [USERS, RESOURCES, ROLES, TEAMS, USER_CLASSES, RESOURCE_CLASSES, POLICIES, ':leads'].flat();

const DECLARATIONS = [
  ...USERS.map((name) => `${name} a caac:User .`),
  ...RESOURCES.map((name) => `${name} a caac:Resource .`),
  ...ROLES.map((name) => `${name} a caac:Role .`),
  ...[...USER_CLASSES, ...RESOURCE_CLASSES].map((name) => `${name} a owl:Class .`),
  ':t0 a :Team . :t1 a :Team . :team a owl:ObjectProperty . :leads rdfs:subPropertyOf :team .',
  '[ owl:onProperty :team ; owl:someValuesFrom :Team ] rdfs:subClassOf :Teamed .',
  '{ ?user :team ?team . ?resource :team ?team } => { ?user :near ?resource } .',
].join('\n');

const pairs = (subjects, predicate, objects) => subjects.flatMap((s) => objects.map((o) => `${s} ${predicate} ${o} .`));
const downwards = (names, predicate) => names.flatMap((name, index) => pairs([name], predicate, names.slice(0, index)));
const FACTS = [
  ...downwards(ROLES, 'caac:seniorTo'),
  ...downwards(RESOURCES, 'caac:partOf'),
  ...downwards(USER_CLASSES, 'rdfs:subClassOf'),
  ...downwards(RESOURCE_CLASSES, 'rdfs:subClassOf'),
  ...pairs(USERS, 'a', [':U0', ':U1']),
  ...pairs(RESOURCES, 'a', RESOURCE_CLASSES),
  ...pairs([...USERS, ...RESOURCES], ':team', TEAMS),
  ...pairs(USERS, ':leads', TEAMS),
  ...pairs([':u0'], 'caac:plays', ROLES),
];

const TESTS = [
  'User.team = Resource.team',
  'has(User.team)',
  'near(User, Resource)',
  'containsAll(User.team, Resource.team)',
];
const condition = fc.oneof(
  fc.constant(''),
  fc.constantFrom(...TESTS.flatMap((text) => [text, `not (${text})`]).map((text) => `; caac:when '${text}'`)),
);
const target = (property, individuals, classes) =>
  fc.constantFrom(
    ...individuals.map((x) => `caac:${property} ${x}`),
    ...classes.map((x) => `caac:${property}Class ${x}`),
  );
const role = fc.constantFrom(...ROLES);
const assignment = (name) =>
  fc
    .tuple(target('hasUser', USERS, USER_CLASSES), role, condition)
    .map(([who, played, when]) => `${name} a caac:CAURAPolicy ; ${who} ; caac:hasRole ${played} ${when} .`);
const permission = (name, decision) =>
  fc.tuple(target('hasResource', RESOURCES, RESOURCE_CLASSES), role, condition).map(
    ([what, played, when]) => `${name} a caac:CARPAPolicy ; caac:hasDecision caac:${decision} ; caac:hasRole ${played} ;
      caac:hasPermission [ ${what} ; caac:hasOperation caac:Read ] ${when} .`,
  );
const ontology = fc
  .tuple(
    fc.subarray(FACTS, { minLength: 12, maxLength: 24 }),
    assignment(':a0'),
    assignment(':a1'),
    permission(':p0', 'Granted'),
    permission(':p1', 'Granted'),
    permission(':p2', 'Denied'),
  )
  .map((parts) => [DECLARATIONS, ...parts.flat()].join('\n'));

const REQUESTS = USERS.flatMap((user) => RESOURCES.map((resource) => ({ user, action: 'read', resource })));

async function grantsOf(kb) {
  const pdp = await createPdp(kb);
  return REQUESTS.filter((request) => pdp.decide(request).granted);
}

test('whatever is removed, the result loads and grants nothing new', async () => {
  const seen = { refused: 0, narrowed: 0 };
  const property = fc.asyncProperty(
    ontology,
    fc.subarray(NAMES, { minLength: 1, maxLength: 2 }),
    async (text, names) => {
      const kb = await loadTurtle(text);
      const removal = await remove(kb, names).catch((error) => {
        if (!(error instanceof InputError) || !error.message.includes('cannot remove')) throw error;
      });
      if (!removal) return void seen.refused++;
      const [before, after] = [await grantsOf(kb), await grantsOf(await load({ text: removal.text }))];
      expect(after.filter((request) => !before.includes(request))).toEqual([]);
      if (after.length < before.length) seen.narrowed++;
    },
  );
  await fc.assert(property, { seed: 2, numRuns: 150 });
  expect(seen.refused).toBeGreaterThan(10);
  expect(seen.narrowed).toBeGreaterThan(10);
});
