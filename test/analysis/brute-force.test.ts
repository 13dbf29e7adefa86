import { expect, test } from 'vitest';
import { check } from '../../src/index.js';
import { Decider } from '../../src/pdp/decider.js';
import { TRUE } from '../../src/pdp/evaluate/truth.js';
import { EX, loadTurtle } from '../support/knowledge.js';
import { seeded, times } from '../support/random.js';

const SEEDS = Number(process.env.CAAC_SEEDS ?? 30);
const ORDERS = ['=', '!=', '<', '<=', '>', '>='];
const subsets = (values) => values.reduce((sets, value) => sets.flatMap((set) => [set, [...set, value]]), [[]]);
const pairs = (first, second, make) => first.flatMap((a) => second.map((b) => make(a, b)));
const forUserAndResource = (values) => pairs(values, values, (a, b) => ({ User: { x: a }, Resource: { x: b } }));
const side = (r) => r.pick(['User.x', 'Resource.x']);

/** Each has few enough contexts to try them all, and enough values to give every outcome that its tests can have. */
const THEMES = [
  {
    schema: ':x a owl:FunctionalProperty ; rdfs:range xsd:nonNegativeInteger .',
    tests: [
      (r) => `${side(r)} ${r.pick(ORDERS)} ${r.pick([0, 1, 1.5, 2, '"1"'])}`,
      (r) => `User.x ${r.pick(ORDERS)} Resource.x`,
    ],
    contexts: forUserAndResource([null, 0, 1, 2, 3, 4]),
  },
  {
    schema: ':x a owl:DatatypeProperty ; rdfs:range xsd:string .',
    tests: [
      (r) => `${side(r)} ${r.pick(['=', '!='])} "a"`,
      (r) => r.pick(['containsAll(User.x, Resource.x)', 'containsAll("a", User.x)', 'User.x = Resource.x']),
    ],
    contexts: forUserAndResource(subsets(['a', 'b', 'c'])),
  },
  {
    schema: ':x a owl:DatatypeProperty .',
    tests: [(r) => `User.x ${r.pick(ORDERS)} ${r.pick([1, '"a"'])}`, () => 'User.x in [1, "a"]'],
    contexts: subsets([0, 1, 2, 'A', 'a', 'b'])
      .concat([[true]])
      .map((x) => ({ User: { x } })),
  },
  {
    schema:
      ':x a owl:ObjectProperty, owl:FunctionalProperty . :east caac:resourceIdentity "E1" . :west a :Ward . :north a :Ward .',
    tests: [
      (r) => `${side(r)} ${r.pick(['=', '!='])} ${r.pick([':east', '"east"', '"E1"', 'User'])}`,
      (r) => r.pick(['User.x = Resource.x', 'x(User, :east)', 'x(Resource, User)', 'Resource != :part']),
    ],
    contexts: forUserAndResource([null, 'east', 'west', 'north', 'ann', 'ben', 'cat']),
    testsIdentity: true,
  },
];

const CAST = `:Nurse rdfs:subClassOf :Staff . :ann a :Nurse . :ben a :Staff . :cat a :Nurse . :east a :Ward .
  :low a caac:Role . :high a caac:Role ; caac:seniorTo :low . :other a caac:Role .
  :whole a :Doc . :part a :Doc ; caac:partOf :whole . :rest a :Note ; caac:partOf :whole ; caac:supportsOperation caac:Read .`;
const RESOURCES = [
  { resource: 'whole' },
  { resource: 'part' },
  { resource: 'rest' },
  { resource: 'n', resourceType: 'Note' },
];
const REQUESTS = [
  ...pairs(['ann', 'ben', 'cat'], RESOURCES, (user, target) => ({ user, action: 'read', ...target })),
  // Any individual may ask, and so make a condition true, though this one has no role.
  { user: 'east', action: 'read', resource: 'whole' },
];

function randomPolicies(r, tests) {
  const condition = (depth) => {
    if (depth === 0 || r.chance(0.3))
      return r.chance(0.1) ? `has(${/Resource/.test(tests.join()) ? side(r) : 'User.x'})` : r.pick(tests)(r);
    const part = () => `(${condition(depth - 1)})`;
    return r.chance(0.25) ? `not ${part()}` : `${part()} ${r.pick(['and', 'and', 'or'])} ${part()}`;
  };
  const when = (text) => (text ? `; caac:when '${text}'` : '');
  const role = () => `caac:hasRole :${r.pick(['low', 'high', 'other'])}`;
  const who = () => r.pick(['caac:hasUser :ann', 'caac:hasUserClass :Nurse', 'caac:hasUserClass :Staff']);
  const what = () => r.pick(['caac:hasResource :whole', 'caac:hasResource :part', 'caac:hasResourceClass :Note']);
  let last = {};
  const carpa = (index) => {
    // Near copies differ only for one resource, or for a missing value, which is where the analysis is most delicate.
    const guard = r.pick(['has(User.x)', last.what?.endsWith(':whole') ? 'Resource = :whole' : 'has(User.x)']);
    last =
      last.text && r.chance(0.3)
        ? { ...last, text: `${guard} and (${last.text})` }
        : { role: role(), what: what(), text: r.chance(0.9) && condition(2) };
    return `:p${6 - index} a caac:CARPAPolicy ; ${last.role} ; caac:hasDecision caac:${index < 4 ? 'Granted' : 'Denied'} ;
      caac:hasPermission [ ${last.what} ; caac:hasOperation caac:Read ] ${when(last.text)} .`;
  };
  const caura = (index) =>
    `:u${index} a caac:CAURAPolicy ; ${who()} ; ${role()} ${when(r.chance(0.6) && condition(2))} .`;
  return [...times(4, caura), ...times(7, carpa).reverse()];
}

function enumerate(decider, contexts) {
  const { caura, carpa } = decider.knowledge.policies;
  const tests = [...caura, ...carpa].map((policy) => [
    policy.id,
    decider.evaluator.conditions.compileShared(policy.condition),
  ]);
  const seen = { conflicts: new Set(), satisfied: new Set(), effective: new Set(), played: new Set(), verdicts: [] };
  const look = (situation) => {
    const holding = carpa.filter((policy) => decider.evaluator.isTrue(policy, situation));
    const [grants, denials] = ['Granted', 'Denied'].map((effect) => holding.filter((each) => each.effect === effect));
    const { granted } = decider.evaluator.decide(situation);
    pairs(grants, denials, (grant, denial) => seen.conflicts.add(`${grant.id} ${denial.id}`));
    for (const [id, test] of tests) if (test(situation) === TRUE) seen.satisfied.add(id);
    for (const { id } of granted ? grants : []) seen.effective.add(id);
    for (const role of decider.evaluator.activeRoles(situation)) seen.played.add(role);
    seen.verdicts.push(granted);
  };
  const fail = ({ detail }) => expect.fail(detail);
  pairs(REQUESTS, contexts, (request, context) => decider.inSituation({ ...request, context }, look, fail));
  const hasChance = ({ id, effect, roles }) =>
    effect === 'Granted' && seen.satisfied.has(id) && seen.played.has(roles[0]);
  return {
    ...seen,
    neverTrue: tests.map(([id]) => id).filter((id) => !seen.satisfied.has(id)),
    overridden: carpa.filter((policy) => hasChance(policy) && !seen.effective.has(policy.id)).map(({ id }) => id),
  };
}

test('check finds what trying every context finds, and nothing else', async () => {
  const counts = { conflict: 0, 'never-true': 0, overridden: 0, redundant: 0 };
  for (let seed = 1; seed <= SEEDS; seed++) {
    const { schema, tests, contexts, testsIdentity } = THEMES[seed % THEMES.length];
    const policies = randomPolicies(seeded(seed), tests);
    const label = `seed ${seed}:\n${policies.join('\n')}\n`;
    const kb = await loadTurtle([CAST, schema, ...policies].join('\n'));
    const truth = enumerate(new Decider(kb), contexts);
    const { findings } = await check(kb);
    const found = (kind) => findings.filter((finding) => finding.kind === kind);
    for (const kind of Object.keys(counts)) counts[kind] += found(kind).length;

    const witnessed = found('conflict').filter(({ witness }) => witness);
    const conflicts = witnessed.map(({ policies }) => policies.join(' '));
    const neverTrue = found('never-true').map(({ policies }) => policies[0]);
    expect(witnessed, label).toEqual(found('conflict'));
    expect(conflicts.sort(), label).toEqual([...truth.conflicts].sort());
    expect(neverTrue.sort(), label).toEqual(truth.neverTrue.sort());
    const overridden = found('overridden').map(({ policies }) => policies[0]);
    for (const id of overridden) expect(truth.effective, label).not.toContain(id);
    // The analysis lets any individual join a class, and a grant that tests who it is may then take effect.
    if (!testsIdentity) expect(overridden.sort(), label).toEqual(truth.overridden.sort());

    const dropped = found('redundant').map(({ policies }) => `:${policies[0].slice(EX.length)} `);
    if (dropped.length === 0) continue;
    const rest = policies.filter((text) => !dropped.some((name) => text.startsWith(name)));
    const leaner = new Decider(await loadTurtle([CAST, schema, ...rest].join('\n')));
    const verdicts = pairs(REQUESTS, contexts, (request, context) => leaner.decide({ ...request, context }).granted);
    expect(verdicts.join(), label).toBe(truth.verdicts.join());
  }
  for (const count of Object.values(counts)) expect(count).toBeGreaterThan(SEEDS / 3);
});
