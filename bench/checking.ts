import { check, createPdp, load } from '../dist/index.js';
import { atMost, type Benchmark, type Result } from './benchmark.js';
import { organisation, staff } from './checking-policies.js';
import { duration, elapsed, rounded, sideBySide } from './measure.js';

const USERS = 10_000;

async function checkPolicies(count: number, limit: number): Promise<Result> {
  const text = organisation(count);
  const tally = new Map<string, number>();
  const time = await elapsed(async () => {
    const { findings } = await check(await load([{ text, format: 'turtle' }]));
    for (const { kind, possible } of findings) {
      const label = possible ? `possible ${kind}` : kind;
      tally.set(label, (tally.get(label) ?? 0) + 1);
    }
  });
  return {
    measure: `load and check ${count.toLocaleString('en')} policies`,
    figure: `${duration(time)} (${[...tally].map(([kind, found]) => `${found} ${kind}`).join(', ')})`,
    target: atMost(time / 1000, limit, ' s'),
  };
}

async function listUsers(): Promise<Result> {
  const pdp = await createPdp(await load([{ text: staff(USERS), format: 'turtle' }]));
  const names = Array.from({ length: USERS }, (_, index) => `user${index}`);
  const contenders = {
    who: () => pdp.who({ action: 'read', resource: 'chart' }),
    decide: () => names.filter((user) => pdp.decide({ user, action: 'read', resource: 'chart' }).granted),
  };
  if (contenders.who().length !== contenders.decide().length) throw new Error('`who` and `decide` disagree');
  const { who, decide } = await sideBySide(41, contenders);
  return {
    measure: `who among ${USERS.toLocaleString('en')} users`,
    figure: `${duration(who)}, ${rounded(who / decide)}× the time of deciding for each`,
    target: atMost(who / decide, 1),
  };
}

export const checking: Benchmark = {
  name: 'checking',
  async *run() {
    yield await listUsers();
    yield await checkPolicies(1000, 5);
    yield await checkPolicies(10_000, 60);
  },
};
