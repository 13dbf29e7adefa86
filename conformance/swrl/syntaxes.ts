import { readdir } from 'node:fs/promises';
import { join, parse } from 'node:path';
import type { Quad } from '@rdfjs/types';
import { isomorphic } from 'rdf-isomorphic';
import { append } from '../../src/base/collections.js';
import { load } from '../../src/rdf/load.js';
import { RDF } from '../../src/rdf/namespaces.js';
import { SWRL } from '../../src/rdf/swrl/vocabulary.js';
import type { Suite } from '../suite.js';

/** Rules that the OWL API saved in several syntaxes: all files of one name must give the same graph. */
export const swrlSyntaxes: Suite = {
  folder: 'swrl/syntaxes',
  async *run(directory) {
    const groups = new Map<string, string[]>();
    const files = await readdir(directory);
    for (const file of files) append(groups, parse(file).name, join(directory, file));

    const failures: string[] = [];
    for (const [name, paths] of groups) {
      const [first = [], ...others] = await Promise.all(paths.map(statementsOf));
      if (!first.some(({ object }) => object.value === `${SWRL}Imp`)) failures.push(`${name}: no rule was read`);
      else if (!others.every((other) => isomorphic(first, other))) failures.push(`${name}: the syntaxes disagree`);
    }
    const passed = groups.size - failures.length;
    yield { name: 'rules', passed, total: groups.size, required: 11, detail: `from ${files.length} files`, failures };
  },
};

/** The OWL API types the cells of some lists and not of others, which says nothing. */
async function statementsOf(file: string): Promise<Quad[]> {
  return (await load(file)).quads.filter(({ object }) => object.value !== `${RDF}List`);
}
