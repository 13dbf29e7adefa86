import type { FastifyInstance } from 'fastify';
import { requestIdOf } from '../answers.js';
import { HttpError } from '../errors.js';
import { bodyOf, type JsonObject, wrongType } from '../json.js';
import type { Parts } from '../parts.js';

export async function contextRoute(app: FastifyInstance, { service }: Parts): Promise<void> {
  app.patch<{ Querystring: JsonObject }>('/context', async (http) => {
    await service.update(bodyOf(http.body), { ttlMs: readTtl(http.query), requestId: requestIdOf(http) });
    return { version: service.health().contextVersion };
  });
}

/** A misspelt time to live must not leave a value in force for ever. */
function readTtl({ ttlMs, ...others }: JsonObject): number | undefined {
  const [unknown] = Object.keys(others);
  if (unknown !== undefined) throw new HttpError(400, `unknown parameter \`${unknown}\`: the only one is \`ttlMs\``);
  if (ttlMs === undefined) return undefined;
  const number = Number(ttlMs);
  if (!(number > 0 && Number.isFinite(number))) throw wrongType('ttlMs', ttlMs, 'a positive number of milliseconds');
  return number;
}
