import { InputError } from '../../base/problem.js';
import { didYouMean } from '../../base/suggest.js';
import { ENTITIES } from '../../policy/csl/ast.js';
import type { AccessRequest } from '../decision.js';
import { TypedIn } from './attributes.js';

/**
 * Request context from texts such as `User.ward=W3`. Repeating an attribute gives it several values, nothing after
 * the `=` gives it none, and double quotes keep a value as text.
 */
export function parseSettings(settings: readonly string[]): AccessRequest['context'] {
  const context: Record<string, Record<string, (TypedIn | string)[]>> = {};
  for (const setting of settings) {
    const [, entityName = '', attribute, value = ''] = /^\s*(\w+)\.(<[^>]*>|[^=]+?)\s*=\s*(.*)$/s.exec(setting) ?? [];
    const entity = ENTITIES.find((known) => known.toLowerCase() === entityName.toLowerCase());
    if (!entity || !attribute) {
      const hint = didYouMean(entityName, ENTITIES) ?? `start with one of ${ENTITIES.join(', ')}, as in User.ward=W3`;
      throw new InputError({ message: `\`${setting}\` is not of the form Entity.attribute=value`, hint });
    }
    const attributes = context[entity] ?? Object.create(null);
    const quoted = /^"(.*)"$/s.exec(value)?.[1];
    attributes[attribute] = [...(attributes[attribute] ?? []), ...(value === '' ? [] : [quoted ?? new TypedIn(value)])];
    context[entity] = attributes;
  }
  // `TypedIn` is the one kind of value that the public type leaves out.
  return context as AccessRequest['context'];
}
