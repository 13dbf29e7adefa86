import type { AccessRequest, Attributes } from '../../pdp/decision.js';
import type { Service } from '../../service/service.js';
import { type JsonObject, objectAt, optional, stringAt } from '../json.js';

export type Part = 'subject' | 'action' | 'resource';

/** What an AuthZEN request asks, in the PDP's terms. */
export interface Question {
  readonly request: AccessRequest;
  readonly subjectType: string;
  readonly resourceType: string;
}

/**
 * Checks the shape of an AuthZEN request and translates it. The part that is `sought` by a search needs no name, and
 * gets an empty one. https://openid.net/specs/authorization-api-1_0.html#name-information-model
 * @throws HttpError
 */
export function readQuestion(service: Service, body: JsonObject, sought?: Part): Question {
  const subject = objectAt('subject', body.subject);
  const action = sought === 'action' ? {} : objectAt('action', body.action);
  const resource = objectAt('resource', body.resource);
  const subjectType = stringAt('subject.type', subject.type);
  const resourceType = stringAt('resource.type', resource.type);
  const id = sought === 'resource' ? '' : stringAt('resource.id', resource.id);
  const env = optional(objectAt, 'context', body.context);
  const User = optional(attributesAt, 'subject.properties', subject.properties);
  const Action = optional(attributesAt, 'action.properties', action.properties);
  const Resource = optional(attributesAt, 'resource.properties', resource.properties);
  const Env = env && attributesAt('context', withoutTime(env));

  const { names } = service.live.decider;
  const asClass = names.spelling('class', resourceType);
  const asResource = asClass === undefined ? names.spelling('resource', resourceType) : undefined;
  const request: AccessRequest = {
    user: sought === 'subject' ? '' : stringAt('subject.id', subject.id),
    action: sought === 'action' ? '' : stringAt('action.name', action.name),
    resource: asResource ?? id,
    owner: asResource === undefined ? undefined : id,
    // An id means something only within its type, so a type that names nothing is left for the PDP to refuse.
    resourceType: asResource === undefined ? (asClass ?? resourceType) : undefined,
    userType: names.spelling('class', subjectType),
    at: optional(stringAt, 'context.time', env?.time),
    context: User || Action || Resource || Env ? { User, Action, Resource, Env } : undefined,
  };
  return { request, subjectType, resourceType };
}

function withoutTime({ time, ...others }: JsonObject): JsonObject {
  return others;
}

/** Properties may hold any JSON. No condition can compare a nested value, so its attribute is given none. */
function attributesAt(path: string, value: unknown): Attributes | undefined {
  const properties = objectAt(path, value);
  const values = Object.values(properties);
  if (values.length === 0) return undefined;
  if (values.every(isFlat)) return properties as Attributes;
  const entries = Object.entries(properties).map(([name, each]) => [name, isFlat(each) ? each : null]);
  return Object.fromEntries(entries);
}

function isFlat(value: unknown): boolean {
  return typeof value !== 'object' || (Array.isArray(value) && value.every((item) => typeof item !== 'object'));
}
