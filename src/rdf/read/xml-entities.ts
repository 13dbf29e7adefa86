import { InputError } from '../../base/problem.js';
import { MAX_FILE_BYTES } from './limits.js';
import type { Document } from './reader.js';

/** Entities abbreviate namespaces and the odd sentence. Anything much longer is a bomb. */
const MAX_ENTITY_LENGTH = 100_000;
const MAX_ENTITY_DEPTH = 20;

const DECLARATION = /<!--.*?-->|<!ENTITY\s+(%\s+)?([^\s"']+)\s+(?:"([^"]*)"|'([^']*)'|SYSTEM|PUBLIC)/gs;
const REFERENCE = /&([^\s&;]+);/g;
const PREDEFINED = Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" });

/** The entities that a DOCTYPE declares, fully expanded. Those that would be fetched, or grow too large, are refused. */
export function declaredEntities(doctype: string, document: Document): Map<string, string> {
  const refuse = (message: string): never => {
    throw new InputError({ file: document.name, message, hint: 'write the text out in place of the entity' });
  };

  const declared = new Map<string, string>();
  for (const [, parameter, name, doubleQuoted, singleQuoted] of doctype.matchAll(DECLARATION)) {
    if (name === undefined) continue;
    const value = doubleQuoted ?? singleQuoted ?? refuse(`the entity \`${name}\` is external, and caac never fetches`);
    if (!parameter && !declared.has(name)) declared.set(name, value);
  }

  const expanded = new Map(PREDEFINED);
  const expand = (name: string, depth: number): string => {
    const known = expanded.get(name) ?? character(name);
    if (known !== undefined) return known;
    if (depth > MAX_ENTITY_DEPTH) refuse(`the entity \`${name}\` nests beyond the limit of ${MAX_ENTITY_DEPTH} levels`);
    const value = declared.get(name) ?? refuse(`the entity \`${name}\` is not declared`);
    if (value.includes('<')) refuse(`the entity \`${name}\` holds markup, which is not supported`);
    let length = value.length;
    const text = value.replace(REFERENCE, (_, inner: string) => {
      const part = expand(inner, depth + 1);
      length += part.length;
      if (length <= MAX_ENTITY_LENGTH) return part;
      return refuse(`the entity \`${name}\` expands beyond the limit of ${MAX_ENTITY_LENGTH} characters`);
    });
    expanded.set(name, text);
    return text;
  };
  for (const name of declared.keys()) expand(name, 0);

  let size = document.text.length;
  for (const [, name = ''] of document.text.matchAll(REFERENCE)) size += expanded.get(name)?.length ?? 0;
  if (size > MAX_FILE_BYTES) refuse(`entities expand the file beyond the limit of ${MAX_FILE_BYTES / 2 ** 20} MB`);
  return expanded;
}

/** What a reference such as `#233` or `#xe9` stands for. */
function character(reference: string): string | undefined {
  const code = /^#(?:\d+|x[\da-f]+)$/i.test(reference) ? Number(`0${reference.slice(1)}`) : Number.NaN;
  return code <= 0x10ffff ? String.fromCodePoint(code) : undefined;
}
