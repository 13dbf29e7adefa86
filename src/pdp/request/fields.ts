import { distance } from 'fastest-levenshtein';
import { type AccessRequest, Refusal } from '../decision.js';

export const REQUEST_FIELDS: readonly string[] = [
  'user',
  'action',
  'resource',
  'owner',
  'context',
  'at',
  'resourceType',
  'userType',
] satisfies (keyof AccessRequest)[];

/**
 * A request may carry fields of the caller's own, such as `id`. But passing over `contxt` or `resource_type` would
 * answer another question than the one meant, perhaps with a grant.
 * @throws Refusal
 */
export function refuseMisspeltFields(request: object): void {
  for (const key in request) {
    if (REQUEST_FIELDS.includes(key)) continue;
    const meant = REQUEST_FIELDS.find((field) => isSlipFor(field.toLowerCase(), key.toLowerCase()));
    if (meant && (request as Record<string, unknown>)[meant] === undefined) {
      throw new Refusal('invalid-request', `unknown field \`${key}\`: did you mean \`${meant}\`?`);
    }
  }
}

function isSlipFor(field: string, key: string): boolean {
  const sorted = (word: string): string => [...word].sort().join('');
  const edits = distance(field, key);
  return edits === 0 || (field.length > 2 && (edits === 1 || (edits === 2 && sorted(field) === sorted(key))));
}
