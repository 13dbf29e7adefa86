import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { load, serialize } from '../../dist/index.js';
import { atMost, type Benchmark } from '../benchmark.js';
import { duration, rounded, sideBySide } from '../measure.js';
import { CAAC, inTempFolder, runNode } from './command.js';

const SIZE = 100_000;

export const startUp: Benchmark = {
  name: 'reasoning-start',
  run: () =>
    inTempFolder(async function* (folder) {
      for (const format of ['turtle', 'rdfxml'] as const) {
        const file = join(folder, `${format}.owl`);
        const text = await ontologyOfSize(format);
        writeFileSync(file, text);
        const { node, caac } = await sideBySide(7, {
          node: () => runNode('-e', '0'),
          caac: () => runNode(CAAC, 'reason', file),
        });
        yield {
          measure: `${Math.round(text.length / 1000)} KB of ${format}`,
          figure: `${duration(caac)}, ${rounded(caac / node)}× \`node -e 0\` (${duration(node)})`,
          target: atMost(caac / node, 10),
        };
      }
    }),
};

async function ontologyOfSize(format: 'turtle' | 'rdfxml'): Promise<string> {
  const write = async (classes: number): Promise<string> => {
    const { quads, prefixes } = await load({ text: ontology(classes), format: 'turtle' });
    return serialize(quads, format, { prefixes });
  };
  return write(Math.ceil((100 * SIZE) / (await write(100)).length));
}

/** A class tree with labels and individuals, in which every fifth class has a definition and a property. */
function ontology(classes: number): string {
  const statements = Array.from({ length: classes }, (_, n) => {
    const [parent, property] = [Math.floor(n / 4), `:property${n - (n % 5)}`];
    const basics = `:Class${n + 1} a owl:Class ; rdfs:subClassOf :Class${parent} ; rdfs:label "class number ${n + 1}"@en .
      :thing${n} a owl:NamedIndividual, :Class${n + 1} ; ${property} :thing${(n * 7) % classes} ; :size ${n} .`;
    const definition = `${property} a owl:ObjectProperty ; rdfs:domain :Class${parent} ; owl:inverseOf ${property}Of .
      :Defined${n} a owl:Class ; owl:equivalentClass [ a owl:Class ; owl:intersectionOf
        (:Class${parent} [ a owl:Restriction ; owl:onProperty ${property} ; owl:someValuesFrom :Class1 ]) ] .`;
    return n % 5 === 0 ? `${basics}\n${definition}` : basics;
  });
  return `@prefix : <http://example.org/> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
    @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n${statements.join('\n')}`;
}
