import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Quad, Term } from '@rdfjs/types';
import { type KnowledgeBase, load } from '../../src/index.js';
import { canonicalLiteral } from '../../src/rdf/datatypes.js';
import { termKey } from '../../src/rdf/terms.js';

export interface Case {
  readonly name: string;
  readonly premises: KnowledgeBase;
  /** Absent if the premises must be found inconsistent. */
  readonly conclusion?: readonly Quad[];
}

export async function readCases(directory: string): Promise<Case[]> {
  const folders = (await readdir(directory, { withFileTypes: true })).filter((entry) => entry.isDirectory());
  const cases: Case[] = [];
  for (const name of folders.map((folder) => folder.name).sort()) {
    const file = (part: string): string => join(directory, name, `${name}.${part}`);
    const graph = (part: string): Promise<KnowledgeBase> => load(file(`${part}.ttl`), { baseIRI: 'urn:case' });
    if ((await readFile(file('metadata.properties'), 'utf8')).includes('>INCONSISTENCY<')) {
      cases.push({ name, premises: await graph('graph') });
    } else {
      cases.push({ name, premises: await graph('premisegraph'), conclusion: (await graph('conclusiongraph')).quads });
    }
  }
  return cases;
}

/** Whether the graph holds the conclusion, for some choice of its blank nodes. Literals compare by value. */
export function entails(graph: readonly Quad[], conclusion: readonly Quad[]): boolean {
  const keyOf = (term: Term): string => termKey(term.termType === 'Literal' ? canonicalLiteral(term) : term);
  const holds = ([wanted, ...rest]: readonly Quad[], chosen: ReadonlyMap<string, string>): boolean =>
    !wanted ||
    graph.some((statement) => {
      if (!statement.predicate.equals(wanted.predicate)) return false;
      const choices = new Map(chosen);
      const fits = (pattern: Term, term: Term): boolean => {
        if (pattern.termType !== 'BlankNode') return keyOf(pattern) === keyOf(term);
        if (!choices.has(pattern.value)) choices.set(pattern.value, keyOf(term));
        return choices.get(pattern.value) === keyOf(term);
      };
      return fits(wanted.subject, statement.subject) && fits(wanted.object, statement.object) && holds(rest, choices);
    });
  return holds(conclusion, new Map());
}
