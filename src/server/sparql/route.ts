import type { FastifyInstance, FastifyRequest } from 'fastify';
import { HttpError } from '../errors.js';
import { textOf } from '../json.js';
import type { Parts } from '../parts.js';
import { Endpoint } from './endpoint.js';

const READ_ONLY = 'the endpoint is read-only: change the context with `PATCH /context`';
const DATASET_PARAMETERS = ['default-graph-uri', 'named-graph-uri'];

/** How each kind of body gives the protocol's parameters. */
const BODIES: Readonly<Record<string, (text: string) => URLSearchParams>> = {
  'application/x-www-form-urlencoded': (text) => new URLSearchParams(text),
  'application/sparql-query': (query) => new URLSearchParams({ query }),
  'application/sparql-update': (update) => new URLSearchParams({ update }),
};

/** https://www.w3.org/TR/sparql11-protocol/#query-operation */
export async function sparqlRoute(app: FastifyInstance, parts: Parts): Promise<void> {
  const endpoint = new Endpoint(parts);
  app.addHook('onClose', () => endpoint.close());
  app.removeAllContentTypeParsers();
  for (const [type, read] of Object.entries(BODIES)) {
    app.addContentTypeParser(type, { parseAs: 'buffer' }, async (_: unknown, body: Buffer) => read(textOf(body)));
  }

  app.route({
    method: ['GET', 'POST'],
    url: '/sparql',
    async handler(http, reply) {
      const job = { query: queryOf(http), accept: http.headers.accept };
      const { ok, problems } = parts.service.health();
      if (!ok && problems.store) throw new HttpError(503, `the context may be out of date: ${problems.store}`);
      const { type, body } = await endpoint.ask(job, () => reply.raw.destroyed);
      reply.type(type).header('vary', 'accept').header('cache-control', 'no-store');
      return body;
    },
  });
}

function queryOf({ url, body }: FastifyRequest): string {
  const inBody = (body as URLSearchParams | undefined) ?? [];
  const parameters = new URLSearchParams([...new URL(url, 'http://localhost').searchParams, ...inBody]);
  if (parameters.has('update')) throw new HttpError(400, READ_ONLY);
  // Query forms send an empty field for a graph that was not chosen.
  const dataset = DATASET_PARAMETERS.find((name) => parameters.getAll(name).some((graph) => graph !== ''));
  if (dataset) throw new HttpError(400, `\`${dataset}\` is refused: there is one graph, and caac never fetches`);
  const [query, another] = parameters.getAll('query');
  if (query === undefined || another !== undefined) throw new HttpError(400, 'send exactly one `query`');
  return query;
}
