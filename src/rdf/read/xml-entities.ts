import { InputError } from '../../base/problem.js';
import { DEFAULT_MAX_ENTITY_LENGTH, MAX_NESTING, maxBytes, tooLarge } from './limits.js';
import type { Document } from './reader.js';

const RAISE_LENGTH = 'if you trust the file, raise `--max-entity-length` (`maxEntityLength` in the library)';

const DECLARATION = /<!--.*?-->|<!ENTITY\s+(%\s+)?([^\s"']+)\s+(?:"([^"]*)"|'([^']*)'|SYSTEM|PUBLIC)/gs;
const REFERENCE = /&([^\s&;]+);/g;
const PREDEFINED = Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" });

/** The entities that a DOCTYPE declares, fully expanded. Those that would be fetched, or grow too large, are refused. */
export function declaredEntities(doctype: string, document: Document): Map<string, string> {
  const { name: file, limits = {} } = document;
  const maxLength = limits.maxEntityLength ?? DEFAULT_MAX_ENTITY_LENGTH;
  const refuse = (message: string, hint = 'write the text out in place of the entity'): never => {
    throw new InputError({ file, message, hint });
  };

  const declared = new Map<string, string>();
  for (const [, parameter, name, doubleQuoted, singleQuoted] of doctype.matchAll(DECLARATION)) {
    if (name === undefined) continue;
    const value = doubleQuoted ?? singleQuoted ?? refuse(`the entity \`${name}\` is external, and caac never fetches`);
    if (!parameter && !declared.has(name)) declared.set(name, value);
  }

  let size = document.text.length;
  const grow = (length: number): void => {
    size += length;
    if (size > maxBytes(limits)) throw tooLarge(file, limits, 'XML entities expand the file beyond');
  };

  const expanded = new Map(PREDEFINED);
  const open = new Set<string>();
  const expand = (name: string): string => {
    const known = expanded.get(name) ?? character(name);
    if (known !== undefined) return known;
    if (open.has(name)) refuse(`the entity \`${name}\` refers to itself`);
    if (open.size >= MAX_NESTING) refuse(`the entity \`${name}\` nests beyond the limit of ${MAX_NESTING} levels`);
    const value = declared.get(name) ?? refuse(`the entity \`${name}\` is not declared`);
    if (value.includes('<')) refuse(`the entity \`${name}\` holds markup, which is not supported`);
    open.add(name);
    let length = value.length;
    const text = value.replace(REFERENCE, (reference, inner: string) => {
      const part = expand(inner);
      length += part.length - reference.length;
      if (length > maxLength) {
        refuse(`the XML entity \`${name}\` expands beyond the limit of ${maxLength} characters`, RAISE_LENGTH);
      }
      grow(part.length);
      return part;
    });
    open.delete(name);
    expanded.set(name, text);
    return text;
  };
  for (const name of declared.keys()) expand(name);
  for (const [, name = ''] of document.text.matchAll(REFERENCE)) grow(expanded.get(name)?.length ?? 0);
  return expanded;
}

/** What a reference such as `#233` or `#xe9` stands for. */
function character(reference: string): string | undefined {
  const code = /^#(?:\d+|x[\da-f]+)$/i.test(reference) ? Number(`0${reference.slice(1)}`) : Number.NaN;
  return code <= 0x10ffff ? String.fromCodePoint(code) : undefined;
}
