import { expect, it } from 'vitest';
import { ADMIN, JOHN_READS_AUTHZEN as JOHN, JOHN_READS, SOON, serving } from '../support/server.js';

it('audits every answer under its request id', async () => {
  const { post, call, watch, service } = await serving();
  const as = (id) => ({ key: ADMIN, headers: { 'x-request-id': id } });
  const alice = { resource: { type: 'emr', id: 'Alice' } };
  await post('/access/v1/evaluation', JOHN, as('one'));
  await post('/decide?explain', JOHN_READS, as('explained'));
  const options = { evaluations_semantic: 'deny_on_first_deny' };
  await post('/access/v1/evaluations', { ...JOHN, evaluations: [{}, alice, {}], options }, as('batch'));
  await post('/access/v1/search/subject', JOHN, as('search'));
  const { decisions } = await watch(JOHN_READS, as('watch'));
  await call('PATCH', '/context', { John: { looksAfter: null } }, as('change'));
  await expect.poll(() => decisions, SOON).toHaveLength(2);

  const audited = async (requestId) =>
    (await service.audit.search({ requestId })).map(({ kind, outcome, owner }) => [
      kind,
      outcome,
      owner?.split('#')[1],
    ]);
  expect(await audited('one')).toEqual([['decision', 'granted', 'Bob']]);
  expect(await audited('explained')).toEqual([['decision', 'granted', 'Bob']]);
  expect(await audited('batch')).toEqual([
    ['decision', 'denied', 'Alice'],
    ['decision', 'granted', 'Bob'],
  ]);
  expect(await audited('search')).toEqual([['search', 'answered', 'Bob']]);
  expect(await audited('watch')).toEqual([
    ['watch', 'denied', 'Bob'],
    ['watch', 'granted', 'Bob'],
  ]);
  expect(await audited('change')).toEqual([['change', 'applied', undefined]]);
});
