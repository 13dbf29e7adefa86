// npm run bench -- [NAME...]      CAAC_SUITES names the folder of outside test data.
import { cpus } from 'node:os';
import type { Benchmark } from './benchmark.js';
import { checking } from './checking.js';
import { peers } from './decisions/against-peers.js';
import { derived } from './decisions/derived.js';
import { paper } from './decisions/paper.js';
import { scale } from './decisions/scale.js';
import { watches } from './decisions/watches.js';
import { againstEye, againstN3, tenCopies } from './reasoning/lubm.js';
import { startUp } from './reasoning/start-up.js';
import { memory } from './service/memory.js';
import { replicas } from './service/replicas.js';
import { throughput } from './service/throughput.js';

const BENCHMARKS: readonly Benchmark[] = [
  againstN3,
  againstEye,
  tenCopies,
  startUp,
  peers,
  scale,
  derived,
  watches,
  paper,
  throughput,
  memory,
  checking,
  replicas,
];

const chosen = process.argv.slice(2);
const known = BENCHMARKS.map(({ name }) => name);
const unknown = chosen.find((name) => !known.includes(name));

if (unknown === undefined) {
  console.log(`Node ${process.versions.node}, ${cpus().length} × ${cpus()[0]?.model}`);
  for (const benchmark of BENCHMARKS.filter(({ name }) => chosen.length === 0 || chosen.includes(name))) {
    console.log(`\n${benchmark.name}`);
    for await (const { measure, figure, target } of benchmark.run(process.env.CAAC_SUITES ?? '../shared/suites')) {
      const mark = target ? (target.isMet ? 'met   ' : 'MISSED') : '      ';
      console.log(`  ${mark} ${measure}: ${figure}${target ? ` (target: ${target.text})` : ''}`);
    }
  }
} else {
  console.error(`unknown benchmark \`${unknown}\`: choose from ${known.join(', ')}`);
  process.exitCode = 2;
}
