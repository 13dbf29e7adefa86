import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Parser, Reasoner, Store } from 'n3';
import { type KnowledgeBase, load, reason } from '../../dist/index.js';
import { atLeast, atMost, type Benchmark } from '../benchmark.js';
import { duration, elapsed, median, rounded } from '../measure.js';
import { inTempFolder, measureReason } from './command.js';

const ROUNDS = 5;
const COPIES = 10;

const N3_RULES = `@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
  { ?x a ?sub . ?sub rdfs:subClassOf ?super } => { ?x a ?super } .
  { ?sub rdfs:subPropertyOf ?super . ?x ?sub ?y } => { ?x ?super ?y } .
  { ?p rdfs:domain ?class . ?x ?p ?y } => { ?x a ?class } .
  { ?p rdfs:range ?class . ?x ?p ?y } => { ?y a ?class } .
  { ?p owl:inverseOf ?q . ?x ?p ?y } => { ?y ?q ?x } .
  { ?p owl:inverseOf ?q . ?x ?q ?y } => { ?y ?p ?x } .
  { ?p a owl:TransitiveProperty . ?x ?p ?y . ?y ?p ?z } => { ?x ?p ?z } .`;

const ontologyIn = (suites: string): string => join(suites, 'lubm', 'univ-bench.owl');
const dataIn = (suites: string): string => join(suites, 'lubm', 'data');
const count = (number: number): string => number.toLocaleString('en');

/** From loaded statements to the sorted inferences, indexing included. */
function timeReasoning(kb: KnowledgeBase): Promise<number> {
  gc?.();
  return elapsed(async () => (await reason(kb)).inferred);
}

export const againstN3: Benchmark = {
  name: 'reasoning',
  async *run(suites) {
    const kb = await load([ontologyIn(suites), dataIn(suites)]);
    const rules = new Store(new Parser({ format: 'text/n3' }).parse(N3_RULES));
    const [ours, theirs]: [number[], number[]] = [[], []];
    let derivedByN3 = 0;
    for (let round = 0; round < ROUNDS; round++) {
      ours.push(await timeReasoning(kb));
      const store = new Store([...kb.quads]);
      gc?.();
      theirs.push(await elapsed(() => new Reasoner(store).reason(rules)));
      derivedByN3 = store.size - kb.quads.length;
    }
    const derived = (await reason(kb)).quads.length - kb.quads.length;
    const ratio = median(ours) / median(theirs);
    yield {
      measure: 'LUBM(1), N3.js with 7 rules',
      figure: `${duration(median(theirs))}, ${count(derivedByN3)} new facts`,
    };
    yield {
      measure: 'LUBM(1), OWL 2 RL',
      figure: `${duration(median(ours))}, ${count(derived)} new facts, ${rounded(ratio)}× N3.js`,
      target: atMost(ratio, 1),
    };
  },
};

export const againstEye: Benchmark = {
  name: 'reasoning-eye',
  async *run(suites) {
    const files = [ontologyIn(suites), dataIn(suites)];
    const runs = Array.from({ length: 3 }, () => measureReason(...files));
    const time = median(runs.map((run) => run.time));
    const memory = Math.max(...runs.map((run) => run.memory));
    yield {
      measure: 'LUBM(1), the command',
      figure: `${duration(time)}, ${rounded(memory)} MB`,
      target: atMost(memory, 400, ' MB'),
    };
    const eye = measureReason(...files, '--engine', 'eye', '--time-limit', '600');
    yield {
      measure: 'the same with --engine eye',
      figure: `${duration(eye.time)}, ${rounded(eye.memory)} MB, ${rounded(eye.time / time)}× as long`,
      target: atLeast(eye.time / time, 15),
    };
  },
};

export const tenCopies: Benchmark = {
  name: 'reasoning-scale',
  run: (suites) =>
    inTempFolder(async function* (folder) {
      for (const file of readdirSync(dataIn(suites))) {
        const text = readFileSync(join(dataIn(suites), file), 'utf8');
        for (let copy = 0; copy < COPIES; copy++) {
          writeFileSync(join(folder, `${copy}-${file}`), text.replace(/University\d+/g, `$&c${copy}`));
        }
      }
      const [small, large] = [
        [ontologyIn(suites), dataIn(suites)],
        [ontologyIn(suites), folder],
      ];
      const once = median(Array.from({ length: 3 }, () => measureReason(...small).time));
      const { time, memory } = measureReason(...large);
      yield {
        measure: `${COPIES} copies of LUBM(1), the command`,
        figure: `${duration(time)}, ${rounded(memory)} MB, ${rounded(time / once)}× one copy`,
        target: atMost(time / once, 12),
      };
      const [one, ten] = [await medianReasoning(small), await medianReasoning(large)];
      yield {
        measure: 'reasoning alone',
        figure: `${duration(ten)}, ${rounded(ten / one)}× one copy`,
        target: atMost(ten / one, 12),
      };
    }),
};

async function medianReasoning(files: readonly string[]): Promise<number> {
  const kb = await load(files);
  return median([await timeReasoning(kb), await timeReasoning(kb), await timeReasoning(kb)]);
}
