import type { FastifyRequest } from 'fastify';
import type { AccessRequest, Reason } from '../../pdp/decision.js';
import { SearchError } from '../../pdp/search/queries.js';
import type { Service } from '../../service/service.js';
import { requestIdOf } from '../answers.js';
import { HttpError } from '../errors.js';
import { bodyOf } from '../json.js';
import type { Parts } from '../parts.js';
import { pageOf, readCursor } from './paging.js';
import { type Part, readQuestion } from './request.js';

type Field = 'user' | 'action' | 'resource' | 'owner';

interface Found {
  readonly names: readonly string[];
  /** Why the question could not be asked. */
  readonly reason?: Reason;
}

export function search(sought: Part, { service, limits, metrics }: Parts, http: FastifyRequest): object {
  const body = bodyOf(http.body);
  const { request, subjectType, resourceType } = readQuestion(service, body, sought);
  const cursor = readCursor(body.page, [sought, request, subjectType, resourceType], limits.maxBatch);
  const field = fieldFor(sought, request);
  const asked = { ...request, [field]: undefined };
  const found = find(service, field, asked);
  const { page, names } = pageOf(found.names, cursor);

  service.audit.record({ kind: 'search', request: asked, found: names.length, requestId: requestIdOf(http) });
  metrics.searches.add(sought);
  const type = sought === 'subject' ? subjectType : resourceType;
  return {
    page: body.page || page.next_token ? page : undefined,
    context: found.reason && { reason: found.reason },
    results: names.map((name) => (sought === 'action' ? { name } : { type, id: name })),
  };
}

function fieldFor(sought: Part, request: AccessRequest): Field {
  if (sought === 'resource' && request.owner !== undefined) return 'owner';
  return sought === 'subject' ? 'user' : sought;
}

function find({ pdp, live }: Service, field: Field, request: AccessRequest): Found {
  if (field === 'user' && request.userType === undefined) return { names: [] };
  try {
    const rows = rowsFor(pdp, field, request);
    // A result must be granted when it is sent back. If its name is shared, or means another, only its IRI will be.
    const decisions = pdp.decideAll(rows.map(({ name }) => ({ ...request, [field]: name })));
    return { names: [...new Set(rows.map(({ name, iri }, index) => (decisions[index]?.granted ? name : iri)))] };
  } catch (error) {
    if (!(error instanceof SearchError)) throw error;
    const { reason } = error;
    if (reason === 'evaluation-error' || reason === 'unavailable') {
      throw new HttpError(503, `the search cannot be answered now (${live.fault?.reason ?? reason})`);
    }
    return reason === 'unknown-name' ? { names: [] } : { names: [], reason };
  }
}

function rowsFor(pdp: Service['pdp'], field: Field, request: AccessRequest): { name: string; iri: string }[] {
  switch (field) {
    case 'user':
      return pdp.who(request).map(({ name, user }) => ({ name, iri: user }));
    case 'action':
      return pdp.actions(request).map(({ name, action }) => ({ name, iri: action }));
    case 'owner':
      return pdp.owners(request).map(({ name, owner }) => ({ name, iri: owner }));
    case 'resource':
      return pdp.what({ ...request, eachOwner: false }).map((row) => ({ name: row.resourceName, iri: row.resource }));
  }
}
