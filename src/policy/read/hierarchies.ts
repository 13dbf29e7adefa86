import type { Quad } from '@rdfjs/types';
import { append } from '../../base/collections.js';
import type { Declarations, Kind } from './declarations.js';
import { type Reader, sortedSet } from './reader.js';

const MAX_SHOWN = 8;

/** Every role, with its direct juniors. */
export function readJuniors(reader: Reader, declarations: Declarations): Map<string, string[]> {
  const links = readHierarchy(reader, declarations, 'seniorTo', 'role');
  const juniorsOf = (role: string): string[] => sortedSet((links.get(role) ?? []).map(({ object }) => object.value));
  return new Map([...declarations.all('role')].sort().map((role) => [role, juniorsOf(role)]));
}

/** Checks the facts that decisions read from the data, where rules may add to them. */
export function checkFacts(reader: Reader, declarations: Declarations): void {
  readHierarchy(reader, declarations, 'partOf', 'resource');
  for (const statement of reader.all('plays')) {
    declarations.check(
      statement,
      statement.object,
      'role',
      () => `\`caac:plays\` of ${reader.quote(statement.subject)}`,
    );
  }
  for (const statement of reader.all('isOwnedBy')) {
    if (statement.object.termType !== 'Literal') continue;
    declarations.check(statement, statement.object, 'user', () => `resource ${reader.quote(statement.subject)}`);
  }
}

function readHierarchy(reader: Reader, declarations: Declarations, property: string, kind: Kind): Map<string, Quad[]> {
  const links = new Map<string, Quad[]>();
  for (const link of reader.all(property)) {
    const ends = [link.subject, link.object].map((end) =>
      declarations.check(link, end, kind, () => `\`caac:${property}\``),
    );
    if (ends.every(Boolean)) append(links, link.subject.value, link);
  }
  reportCycles(reader, links);
  return links;
}

/** A depth-first search on a stack of its own, since a hierarchy may be deeper than the call stack. */
function reportCycles(reader: Reader, links: ReadonlyMap<string, readonly Quad[]>): void {
  const finished = new Set<string>();
  const depths = new Map<string, number>();
  const path: { node: string; next: number }[] = [];
  const enter = (node: string): void => {
    if (finished.has(node)) return;
    depths.set(node, path.length);
    path.push({ node, next: 0 });
  };
  for (const root of links.keys()) {
    enter(root);
    for (let step = path.at(-1); step; step = path.at(-1)) {
      const link = links.get(step.node)?.[step.next++];
      const depth = link && depths.get(link.object.value);
      if (!link) {
        finished.add(step.node);
        depths.delete(step.node);
        path.pop();
      } else if (depth === undefined) {
        enter(link.object.value);
      } else {
        const shown = path.slice(depth, depth + MAX_SHOWN).map(({ node }) => reader.quote(node));
        if (path.length - depth > MAX_SHOWN) shown.push('...');
        const cycle = [...shown, reader.quote(link.object)].join(' -> ');
        reader.report(link, `${reader.quote(link.predicate)} forms a cycle: ${cycle}`, 'remove one of these links');
      }
    }
  }
}
