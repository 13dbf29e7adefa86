import { isDeepStrictEqual } from 'node:util';
import type { Figure } from '../suite.js';
import { figureOf } from './figure.js';
import { readJson, withPdp } from './pdp.js';

type Fixture = Record<'subjects' | 'resources', readonly { id: string; properties?: object }[]>;

interface Body {
  readonly decision?: unknown;
  readonly evaluations?: readonly Body[];
  readonly results?: readonly object[];
  readonly page?: { readonly next_token?: unknown };
}

interface Case {
  readonly section: string;
  readonly path: string;
  readonly request: { readonly page?: { readonly limit?: number } };
  readonly status: number;
  readonly expected?: Body;
  readonly evaluationsLength?: number;
  readonly resultsInclude?: readonly object[];
  readonly sameResultsAs?: string;
  readonly tokenFrom?: string;
}

export async function checkCertification(directory: string): Promise<Figure> {
  const { subjects, resources } = await readJson<Fixture>(directory, 'fixture.json');
  const cases = await readJson<Case[]>(directory, 'cases.json');
  const individuals = [
    ...subjects.map(({ id, properties }) => ({ [id]: { a: 'User', ...properties } })),
    ...resources.map(({ id, properties }) => ({ [id]: { a: 'Record', ...properties } })),
  ];
  return withPdp('certification.ttl', individuals, async (pdp) => {
    const earlier = new Map<string | undefined, Body>();
    const faults: (string | undefined)[] = [];
    for (const each of cases) {
      const page = each.tokenFrom ? { token: earlier.get(each.tokenFrom)?.page?.next_token } : each.request.page;
      const { status, body } = await pdp.post(each.path, { ...each.request, page });
      const isRight = status === each.status && (status !== 200 || fits(body as Body, each, earlier));
      faults.push(isRight ? undefined : `${each.section} gave ${status} ${JSON.stringify(body)}`);
      earlier.set(each.section, body as Body);
    }
    return figureOf('certification', faults, 50);
  });
}

function fits(body: Body, each: Case, earlier: ReadonlyMap<string | undefined, Body>): boolean {
  const { expected, evaluationsLength, resultsInclude = [], sameResultsAs, tokenFrom, request } = each;
  const { results = [], evaluations = [] } = body;
  const isListed = (item: object): boolean => results.some((result) => isDeepStrictEqual(result, item));
  // The scenario lets any decision carry a `context`.
  const verdicts = {
    ...body,
    ...(body.evaluations && { evaluations: evaluations.map(({ decision }) => ({ decision })) }),
  };
  return [
    !expected || isDeepStrictEqual(verdicts, expected),
    evaluationsLength === undefined || evaluations.length === evaluationsLength,
    evaluations.every(({ decision }) => typeof decision === 'boolean'),
    resultsInclude.every(isListed),
    !sameResultsAs || isDeepStrictEqual(results, earlier.get(sameResultsAs)?.results),
    !request.page || (typeof body.page?.next_token === 'string' && results.length > 0),
    results.length <= (request.page?.limit ?? results.length),
    !tokenFrom || earlier.get(tokenFrom)?.results?.some(isListed) === false,
  ].every(Boolean);
}
