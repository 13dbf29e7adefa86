import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { createPdp, load } from '../../src/index.js';
import type { Figure, Suite } from '../suite.js';
import { parseAbac } from './parse.js';
import { actionsOf, toTurtle } from './to-turtle.js';

/** Xu and Stoller's policies: caac must permit the published triples and no others, on both engines. */
export const abac: Suite = {
  folder: 'abac',
  async *run(directory) {
    yield* checkPolicy(directory, 'healthcare');
    yield* checkPolicy(directory, 'university');
  },
};

/** Decides every action by every user on every resource. A case is one such triple. */
export async function* checkPolicy(directory: string, name: string): AsyncIterable<Figure> {
  const file = join(directory, `${name}.abac`);
  const policy = parseAbac(await readFile(file, 'utf8'), file);
  const published = await readTriples(join(directory, 'expected', `${name}-gt-ACL.txt`));
  const kb = await load([{ text: toTurtle(policy), format: 'turtle' }]);

  const actions = actionsOf(policy);
  const cases = policy.users.flatMap((user) =>
    policy.resources.flatMap((resource) =>
      actions.map((action) => ({
        triple: `${user.id}, ${resource.id}, ${action}`,
        request: { user: `user:${user.id}`, resource: `resource:${resource.id}`, action: `action:${action}` },
      })),
    ),
  );
  const total = new Set([...cases.map(({ triple }) => triple), ...published]).size;

  for (const engine of ['native', 'eye'] as const) {
    const pdp = await createPdp(kb, { engine });
    const decisions = pdp.decideAll(cases.map(({ request }) => request));
    // A request that never reached the policies would pass for a correct denial.
    const refused = decisions.find(({ granted, reason }) => !granted && reason !== 'no-grant');
    if (refused) throw new Error(`${name} on ${engine}: ${refused.reason}: ${refused.detail}`);
    const permitted = new Set(cases.filter((_, index) => decisions[index]?.granted).map(({ triple }) => triple));
    const failures = [
      ...[...permitted].filter((triple) => !published.has(triple)).map((triple) => `wrongly granted: ${triple}`),
      ...[...published].filter((triple) => !permitted.has(triple)).map((triple) => `wrongly denied: ${triple}`),
    ];
    yield {
      name: `${name} on ${engine}`,
      passed: total - failures.length,
      total,
      required: total,
      detail: `${permitted.size} permitted, ${published.size} published`,
      failures,
    };
  }
}

async function readTriples(file: string): Promise<Set<string>> {
  const lines = (await readFile(file, 'utf8')).split('\n').filter((line) => line.trim() !== '');
  return new Set(lines.map((line) => line.trim().replace(/\s*,\s*/g, ', ')));
}
