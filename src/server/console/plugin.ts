import type { FastifyInstance } from 'fastify';
import { AUDIT_KINDS, OUTCOMES } from '../../service/audit/record.js';
import { HttpError } from '../errors.js';
import { bodyOf, stringAt } from '../json.js';
import type { Parts } from '../parts.js';
import type { Findings, SearchKind } from './api.js';
import { Checker } from './checker.js';
import { hierarchyOf } from './hierarchy.js';
import { Parameters, questionIn } from './input.js';
import { serveOverview } from './overview.js';
import { servePage } from './page.js';
import { findPolicies } from './policies.js';
import { readyQueries } from './queries.js';
import { search } from './search.js';
import { whatIf } from './what-if.js';

const SEARCHES: readonly SearchKind[] = [
  'user',
  'action',
  'resource',
  'owner',
  'role',
  'individual',
  'attribute',
  'class',
];

/** The page, and the routes behind it. They need the admin key, as every route does unless it says otherwise. */
export async function consolePlugin(app: FastifyInstance, parts: Parts): Promise<void> {
  const { service, scene, ticket } = parts;
  const { live } = service;
  servePage(app);
  serveOverview(app, service, scene);

  app.post('/console/sign-in', { config: { key: 'none' }, bodyLimit: 1024 }, async ({ body }) => {
    const key = ticket?.redeem(stringAt('ticket', bodyOf(body).ticket));
    if (key === undefined)
      throw new HttpError(401, 'this link is used up, or is from an earlier start: enter the admin key');
    return { key };
  });

  app.post('/console/explain', async ({ body }) => whatIf(live, questionIn(body)));
  app.get('/console/queries', readyQueries);

  app.get('/console/search', async (request) => {
    const given = new Parameters(request);
    return search(live.decider, given.choice('kind', SEARCHES), given.text('text') ?? '');
  });

  app.get('/console/policies', async (request) => {
    const given = new Parameters(request);
    const kind = given.oneOf('kind', ['assigns', 'grants', 'denies']);
    return findPolicies(live.decider.knowledge, { text: given.text('text') ?? '', kind, ...given.page() });
  });

  app.get('/console/hierarchy', async (request) => {
    const given = new Parameters(request);
    return hierarchyOf(live.decider.knowledge, given.choice('kind', ['role', 'resource']), given.text('focus'));
  });

  const checker = new Checker(parts);
  app.addHook('preClose', async () => checker.stop('the server is stopping'));
  app.get('/console/findings', async (request): Promise<Findings> => {
    const { offset, limit } = new Parameters(request).page();
    const findings = await checker.findings();
    return { rows: findings.slice(offset, offset + limit), total: findings.length };
  });

  app.get('/console/audit', async (request) => {
    const given = new Parameters(request);
    return service.audit.search({
      user: given.text('user'),
      resource: given.text('resource'),
      owner: given.text('owner'),
      kind: given.oneOf('kind', AUDIT_KINDS),
      outcome: given.oneOf('outcome', OUTCOMES),
      since: given.time('since'),
      until: given.time('until'),
      limit: given.page().limit,
    });
  });
}
