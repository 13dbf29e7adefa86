// npm run conformance -- [DIRECTORY [SUITE...]]
import { abac } from './abac/suite.js';
import { authzen } from './authzen/suite.js';
import { lubm } from './lubm/suite.js';
import { owl2rl } from './owl2rl/suite.js';
import { rdfSyntax } from './rdf-syntax/suite.js';
import { runSuites } from './run.js';
import type { Suite } from './suite.js';
import { swrlBuiltins } from './swrl/builtins.js';
import { swrlReal } from './swrl/real.js';
import { swrlSyntaxes } from './swrl/syntaxes.js';

const SUITES: readonly Suite[] = [rdfSyntax, owl2rl, lubm, swrlSyntaxes, swrlBuiltins, swrlReal, abac, authzen];

const [directory = '../shared/suites', ...chosen] = process.argv.slice(2);
const known = SUITES.map((suite) => suite.folder);
const unknown = chosen.find((name) => !known.includes(name));

if (unknown === undefined) {
  const suites = SUITES.filter((suite) => chosen.length === 0 || chosen.includes(suite.folder));
  process.exitCode = (await runSuites(suites, directory, console.log)) ? 0 : 1;
} else {
  console.error(`unknown suite \`${unknown}\`: choose from ${known.join(', ')}`);
  process.exitCode = 2;
}
