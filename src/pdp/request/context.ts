import { type Id, NONE, type Triple } from '../../native/dictionary.js';
import type { Replacement } from '../../native/world.js';
import { ENTITIES, type Entity } from '../../policy/csl/ast.js';
import { isReserved } from '../../rdf/namespaces.js';
import { Refusal } from '../decision.js';
import type { AttributeReader } from './attributes.js';

export interface RequestContext {
  readonly replacements: Replacement[];
  readonly ignored: string[];
}

const ENTITY_NAMES: ReadonlyMap<string, Entity> = new Map(ENTITIES.map((entity) => [entity.toLowerCase(), entity]));

export function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  if (typeof value !== 'object' || value === null) return false;
  // The entries of a Map or an array would be passed over without a word, and so would a promise that nobody awaited.
  return !(Symbol.iterator in value || value instanceof Promise || value instanceof Date);
}

/** What the context sent with a request replaces, given the individual behind each entity. */
export function readContext(
  context: unknown,
  subjects: Readonly<Record<Entity, Id>>,
  reader: AttributeReader,
): RequestContext {
  if (!isRecord(context)) throw new Refusal('invalid-request', '`context` must be an object of entities');
  const replacements: Replacement[] = [];
  const ignored: string[] = [];
  for (const [entityName, attributes] of Object.entries(context)) {
    if (attributes === undefined) continue;
    const entity = ENTITY_NAMES.get(entityName.toLowerCase());
    if (!entity) {
      ignored.push(entityName);
      continue;
    }
    if (!isRecord(attributes)) {
      throw new Refusal('invalid-request', `\`context.${entityName}\` must be an object of attributes`);
    }
    const subject = subjects[entity];
    for (const [name, value] of Object.entries(attributes)) {
      if (value === undefined) continue;
      const attribute = subject === NONE ? undefined : reader.find(name);
      if (!attribute || isReserved(attribute.iri)) {
        ignored.push(`${entityName}.${name}`);
        continue;
      }
      const replacement = { subject, predicate: attribute.id, objects: reader.read(attribute, value) };
      if (replacements.some((other) => disagree(other, replacement))) {
        throw new Refusal('invalid-context', `\`${entityName}.${name}\` is given twice, with different values`);
      }
      replacements.push(replacement);
    }
  }
  return { replacements, ignored };
}

/** This happens when the user is also the owner, or one attribute goes by two names. */
function disagree(a: Replacement, b: Replacement): boolean {
  if (a.subject !== b.subject || a.predicate !== b.predicate) return false;
  return a.objects.length !== b.objects.length || a.objects.some((object) => !b.objects.includes(object));
}

export function factsIn(replacements: readonly Replacement[]): Triple[] {
  return replacements.flatMap(({ subject, predicate, objects }) =>
    objects.map((object) => ({ subject, predicate, object })),
  );
}
