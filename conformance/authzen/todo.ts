import { isDeepStrictEqual } from 'node:util';
import { QueryEngine } from '@comunica/query-sparql';
import type { Figure } from '../suite.js';
import { figureOf } from './figure.js';
import { type RunningPdp, readJson, withPdp } from './pdp.js';

type Users = Record<string, { readonly id: string; readonly roles: readonly string[] }>;
type Cases = Record<'evaluation' | 'evaluations', readonly { request: object; expected: unknown }[]>;

export async function checkTodo(directory: string): Promise<Figure[]> {
  const users = await readJson<Users>(directory, 'users.json');
  const cases = await readJson<Cases>(directory, 'decisions-authorization-api-1_0-02.json');
  const individuals = Object.entries(users).map(([key, { id, roles }]) => ({ [key]: { a: roles, id } }));
  return withPdp('todo.ttl', individuals, async (pdp) => [await decisions(pdp, cases), await queries(pdp, users)]);
}

/** As in the interop runner, an answer must be exactly the one expected, with no further member. */
async function decisions(pdp: RunningPdp, cases: Cases): Promise<Figure> {
  const faults: (string | undefined)[] = [];
  for (const [call, member] of [
    ['evaluation', 'decision'],
    ['evaluations', 'evaluations'],
  ] as const) {
    for (const { request, expected } of cases[call]) {
      const answer = await pdp.post(`/access/v1/${call}`, request);
      const isRight = isDeepStrictEqual(answer, { status: 200, body: { [member]: expected } });
      faults.push(isRight ? undefined : `${JSON.stringify(request)} gave ${JSON.stringify(answer)}`);
    }
  }
  return figureOf('Todo', faults, 43);
}

/** The users are known only through `PATCH /context`, and that they are `caac:User`s only by inference. */
async function queries({ url, adminKey }: RunningPdp, users: Users): Promise<Figure> {
  const engine = new QueryEngine();
  const withKey: typeof fetch = (input, init) => {
    const headers = new Headers(init?.headers);
    headers.set('authorization', `Bearer ${adminKey}`);
    return fetch(input, { ...init, headers });
  };
  const context = () => ({
    sources: [{ type: 'sparql', value: `${url}/sparql` }] as [{ type: string; value: string }],
    fetch: withKey,
  });
  const pattern = '{ ?user a <urn:caac:core#User> ; <urn:caac:authzen:todo#id> ?id }';
  const rows = await (await engine.queryBindings(`SELECT ?id ${pattern}`, context())).toArray();
  const quads = await (await engine.queryQuads(`CONSTRUCT { ?user <urn:id> ?id } ${pattern}`, context())).toArray();
  const asked = [`ASK ${pattern}`, 'ASK { ?user a <urn:Nothing> }'].map((ask) => engine.queryBoolean(ask, context()));

  const ids = Object.values(users)
    .map(({ id }) => id)
    .sort();
  const results = [
    ['SELECT', rows.map((row) => row.get('id')?.value).sort(), ids],
    ['CONSTRUCT', quads.map(({ object }) => object.value).sort(), ids],
    ['ASK', await Promise.all(asked), [true, false]],
  ];
  const faults = results.map(([form, found, wanted]) =>
    isDeepStrictEqual(found, wanted) ? undefined : `${form} gave ${found}`,
  );
  return figureOf("Comunica's client on /sparql", faults, 3);
}
