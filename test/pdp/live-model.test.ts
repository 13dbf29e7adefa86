import { expect, test } from 'vitest';
import { createPdp } from '../../src/index.js';
import { loadTurtle } from '../support/knowledge.js';
import { seeded, times } from '../support/random.js';
import {
  ATTRIBUTES,
  factStatements,
  OWNERS,
  RESOURCES,
  randomContext,
  randomFacts,
  randomPolicies,
  randomRequest,
  USERS,
} from '../support/random-policies.js';

const HOUR = 3_600_000;
/** These come and go. No policy names them. */
const VISITORS = { eve: ['Nurse', 'Doctor'], kim: ['Patient'], memo: ['Chart', 'Note'] };

/** The facts as plain objects, changed the obvious way. */
class Model {
  now = Date.parse('2027-01-04T06:00:00Z');
  deadlines = new Map();

  constructor(r) {
    this.policies = randomPolicies(r);
    this.facts = randomFacts(r);
  }

  update(changes) {
    for (const [name, attributes] of Object.entries(changes)) {
      if (attributes === null) this.remove(name);
      for (const [attribute, given] of Object.entries(attributes ?? {})) {
        this.facts[name] = { ...this.facts[name], [attribute]: (given?.ttlMs ? given.value : given) ?? [] };
        this.deadlines.set(`${name} ${attribute}`, this.now + (given?.ttlMs ?? Number.POSITIVE_INFINITY));
      }
    }
  }

  remove(name) {
    delete this.facts[name];
    for (const attributes of Object.values(this.facts)) {
      for (const [key, values] of Object.entries(attributes))
        attributes[key] = [values].flat().filter((v) => v !== name);
    }
  }

  wait(time) {
    this.now += time;
    for (const [key, deadline] of this.deadlines) {
      const [name, attribute] = key.split(' ');
      if (deadline <= this.now && this.facts[name]?.[attribute] !== undefined) this.facts[name][attribute] = [];
    }
  }

  load(facts = this.facts) {
    return loadTurtle([...this.policies, ...factStatements(facts)].join('\n'));
  }
}

function randomUpdate(r, { facts }) {
  const present = (names) => names.filter((name) => facts[name]);
  const visitor = r.pick(Object.keys(VISITORS));
  if (r.chance(0.15)) return { [visitor]: facts[visitor] ? null : { a: r.pick(VISITORS[visitor]) } };
  const change = () => {
    const user = r.pick(present([...USERS, 'eve']));
    if (r.chance(0.1)) return [user, { a: r.pick(['Nurse', 'Doctor', 'Staff']) }];
    if (r.chance(0.05)) return [r.pick(RESOURCES), { a: r.pick(['Chart', 'Note']) }];
    if (r.chance(0.1)) return [user, { treats: r.some(present([...OWNERS, 'kim']), 0, 2) }];
    if (r.chance(0.1)) return [user, { manages: r.some(present([...USERS, 'eve']), 0, 2) }];
    const name = r.chance(0.5) ? user : r.pick(Object.keys(facts));
    const attribute = r.pick(Object.keys(ATTRIBUTES));
    const value = ATTRIBUTES[attribute](r);
    return [name, { [attribute]: r.pick([value, value, null, { value, ttlMs: (1 + r.below(8)) * HOUR }]) }];
  };
  return Object.fromEntries(times(1 + r.below(3), change));
}

function randomWatch(r) {
  const request = { ...randomRequest(r), at: undefined };
  const variations = [
    {},
    {},
    {},
    { user: 'eve' },
    { owner: 'kim' },
    { resource: 'memo' },
    { context: randomContext(r) },
  ];
  return { ...request, ...r.pick(variations) };
}

test('through 2,000 updates, clock steps and reloads, decisions and watchers equal those of a fresh PDP', async () => {
  let calls = 0;
  for (let seed = 1; seed <= 4; seed++) {
    const r = seeded(seed);
    const model = new Model(r);
    const filed = structuredClone(model.facts);
    const now = () => model.now;
    const pdp = await createPdp(await model.load(), { now });
    const requests = times(30, () => randomWatch(r));
    const heard = [];
    const stops = requests.map((request, index) => {
      const listener = ({ granted }) => {
        heard[index] = granted === heard[index] ? 'told the same twice' : granted;
        calls++;
      };
      return pdp.watch(request, listener, { immediate: true });
    });

    for (let step = 1; step <= 500; step++) {
      const kind = r.below(100);
      if (kind < 3) {
        model.policies = randomPolicies(r);
        await pdp.reload(await model.load(filed));
      } else if (kind < 20) {
        model.wait(r.pick([HOUR, 2 * HOUR, 5 * HOUR]));
        await pdp.context.update({});
      } else if (kind < 25) {
        const spoilt = { ...randomUpdate(r, model), east: r.pick([{ alert: 'maybe' }, { 'caac:plays': 'role1' }]) };
        await expect(pdp.context.update(spoilt)).rejects.toThrow('east');
      } else {
        const changes = randomUpdate(r, model);
        await pdp.context.update(changes);
        model.update(changes);
      }

      const engine = step === 500 ? 'eye' : 'native';
      const fresh = await createPdp(await model.load(), { now, engine });
      const expected = fresh.decideAll(requests);
      const where = `seed ${seed}, step ${step}`;
      expect(JSON.stringify(pdp.decideAll(requests)), where).toBe(JSON.stringify(expected));
      expect(heard.join(), where).toBe(expected.map(({ granted }) => granted).join());
    }
    for (const stop of stops) stop();
  }
  expect(calls).toBeGreaterThan(600);
});
