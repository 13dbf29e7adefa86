import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Quad, Term } from '@rdfjs/types';
import { isomorphic } from 'rdf-isomorphic';
import { InputError } from '../../src/base/problem.js';
import { Graph } from '../../src/rdf/graph.js';
import { load } from '../../src/rdf/load.js';
import { RDF_TYPE } from '../../src/rdf/namespaces.js';
import { readTextFile } from '../../src/rdf/read/files.js';
import type { InputFormat } from '../../src/rdf/read/formats.js';
import type { Figure, Suite } from '../suite.js';

const MF = 'http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#';

/** The W3C's tests of Turtle and RDF/XML: every entry of their manifests. */
export const rdfSyntax: Suite = {
  folder: 'rdf-syntax',
  async *run(directory) {
    yield await runManifest(join(directory, 'rdf-turtle'), 'turtle', 313);
    yield await runManifest(join(directory, 'rdf-xml'), 'rdfxml', 166);
  },
};

async function runManifest(folder: string, format: InputFormat, required: number): Promise<Figure> {
  const manifest = new Graph((await load(join(folder, 'manifest.ttl'))).quads);
  const testBase = manifest.withPredicate(`${MF}assumedTestBase`)[0]?.object.value ?? '';
  const entries = manifest.withPredicate(`${MF}entries`).flatMap(({ object }) => manifest.list(object) ?? []);

  const read = async ({ value: url }: Term, as: InputFormat): Promise<Quad[]> => {
    const { text } = await readTextFile(fileURLToPath(url));
    const baseIRI = url.replace(`${pathToFileURL(folder).href}/`, testBase);
    return [...(await load({ text, format: as, baseIRI })).quads];
  };
  const faultOf = async (entry: Term): Promise<string | undefined> => {
    const [action] = manifest.objects(entry, `${MF}action`);
    const [result] = manifest.objects(entry, `${MF}result`);
    const isNegative = manifest.objects(entry, RDF_TYPE).some((type) => type.value.includes('Negative'));
    if (!action) return 'it has no action';
    let quads: Quad[];
    try {
      quads = await read(action, format);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return isNegative ? undefined : error.message;
    }
    if (isNegative) return 'bad syntax was accepted';
    return !result || isomorphic(quads, await read(result, 'ntriples')) ? undefined : 'the statements differ';
  };

  const failures: string[] = [];
  for (const entry of entries) {
    const fault = await faultOf(entry);
    if (fault) failures.push(`${manifest.objects(entry, `${MF}name`)[0]?.value}: ${fault}`);
  }
  return { name: format, passed: entries.length - failures.length, total: entries.length, required, failures };
}
