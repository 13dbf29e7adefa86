import type { AccessRequest } from '../../pdp/decision.js';
import { HttpError } from '../errors.js';
import { type JsonObject, objectAt, optional, stringAt } from '../json.js';

/**
 * A request in the library's form. A misspelt `owner` or `context` would change the question, so none is passed over.
 * @throws HttpError
 */
export function readAccessRequest(body: JsonObject): AccessRequest {
  const context = optional(objectAt, 'context', body.context);
  for (const [entity, attributes] of Object.entries(context ?? {})) objectAt(`context.${entity}`, attributes);
  const request: AccessRequest = {
    user: stringAt('user', body.user),
    action: stringAt('action', body.action),
    resource: stringAt('resource', body.resource),
    owner: optional(stringAt, 'owner', body.owner),
    resourceType: optional(stringAt, 'resourceType', body.resourceType),
    userType: optional(stringAt, 'userType', body.userType),
    at: typeof body.at === 'number' ? body.at : optional(stringAt, 'at', body.at),
    context,
  };
  const unknown = Object.keys(body).find((key) => !Object.hasOwn(request, key));
  if (unknown === undefined) return request;
  throw new HttpError(400, `unknown member \`${unknown}\`: a request has ${Object.keys(request).join(', ')}`);
}
