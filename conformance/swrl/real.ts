import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import type { Quad } from '@rdfjs/types';
import { messageOf } from '../../src/base/problem.js';
import { type Closure, type KnowledgeBase, load, reason } from '../../src/index.js';
import { canonicalLiteral } from '../../src/rdf/datatypes.js';
import { SWRLA } from '../../src/rdf/swrl/vocabulary.js';
import { literal, localName, namedNode, quad } from '../../src/rdf/terms.js';
import type { Suite } from '../suite.js';

interface Expectation {
  /** Model-labelled: worked out from the file's rules. Terms go by their local names. */
  readonly follows?: readonly string[];
  readonly counts?: Readonly<Record<string, number>>;
  /** Why the file contradicts itself. */
  readonly inconsistent?: string;
  /** With these rules off it does not, and the rest is checked so. */
  readonly faultyRules?: readonly string[];
  /** Why EYE cannot finish OWL 2 RL on it. The engines are then compared with RDFS. */
  readonly tooMuchForEye?: string;
}

const EXPECTED: Readonly<Record<string, Expectation>> = {
  'family-p3.swrl.owl': {
    inconsistent: "Def-hasSon and Def-hasDaughter test the parent's sex, not the child's",
    faultyRules: ['Def-hasSon', 'Def-hasDaughter'],
    // Twelve people have a stated parent. Each such parent is a man, with one consort.
    counts: { hasFather: 12, hasMother: 12 },
  },
  'SQWRLCoreExamples.owl': {
    inconsistent: 'BMW is the same as Beemer, and they differ in a functional date',
    follows: ['Beemer hasDescription This is a fast car.'],
  },
  'SmartDesk.owl': { follows: ['Desk1 inMode Turnonaircond1'] },
  'topological_map_abox.owl': { follows: ['R1 type URGENT', 'Robot1 canReach R2'] },
  'orbac-secondee.owl': { counts: { isPreferredTo: 0 } },
  'time-combined-swrl.owl': { follows: ['i1 intervalMeets i2', 'i4 intervalDuring i5'] },
  'umea-ontologyTest.owl': {
    follows: ['Fred type cat_owner', 'Minnie type old_lady'],
    tooMuchForEye: 'its unnamed classes give 32,000 subclass pairs, which EYE joins anew on every pass',
  },
  'whelk-swrl-test.ofn': { follows: ['x1 type D', 'y type B', 'z2 type B'] },
};

/** Ontologies as people saved them: each must reason as expected, and alike on both engines. */
export const swrlReal: Suite = {
  folder: 'swrl/real',
  async *run(directory) {
    for (const file of (await readdir(directory)).sort()) {
      const expected = EXPECTED[file] ?? {};
      const failures = await faultsIn(join(directory, file), expected).catch((error) => [messageOf(error)]);
      const detail =
        (expected.inconsistent && `rightly inconsistent: ${expected.inconsistent}`) ??
        (expected.tooMuchForEye && `engines compared with RDFS only: ${expected.tooMuchForEye}`);
      yield { name: file, passed: Number(failures.length === 0), total: 1, required: 1, failures, detail };
    }
  },
};

async function faultsIn(
  path: string,
  { follows = [], counts = {}, inconsistent, faultyRules, tooMuchForEye }: Expectation,
): Promise<string[]> {
  const asSaved = await load(path);
  const kb = faultyRules ? withRulesOff(asSaved, faultyRules) : asSaved;
  const entailment = tooMuchForEye ? 'rdfs' : 'owl-rl';
  const native = await reason(kb, { engine: 'native' });
  const eye = await reason(kb, { engine: 'eye', entailment });
  const verdicts: [string, Closure, boolean][] = [
    ['as saved', faultyRules ? await reason(asSaved) : native, inconsistent !== undefined],
    ['natively', native, inconsistent !== undefined && !faultyRules],
    ['on EYE', eye, inconsistent !== undefined && !faultyRules],
  ];
  const factsOf = ({ inferred }: Closure): Set<string> => new Set(inferred.map(show));
  const [ours, theirs] = [factsOf(await reason(kb, { engine: 'native', entailment })), factsOf(eye)];
  return [
    ...verdicts
      .filter(([, closure, isInconsistent]) => closure.inconsistencies.length > 0 !== isInconsistent)
      .map(([how, closure]) => `${how}: ${closure.inconsistencies[0]?.message ?? 'no inconsistency'}`),
    ...follows.filter((fact) => !factsOf(native).has(fact)).map((fact) => `missing: ${fact}`),
    ...Object.entries(counts).flatMap(([property, count]) => {
      const found = native.inferred.filter(({ predicate }) => localName(predicate.value) === property).length;
      return found === count ? [] : `${found} new ${property}, not ${count}`;
    }),
    ...[...ours].filter((fact) => !theirs.has(fact)).map((fact) => `only natively: ${fact}`),
    ...[...theirs].filter((fact) => !ours.has(fact)).map((fact) => `only on EYE: ${fact}`),
  ];
}

function withRulesOff(kb: KnowledgeBase, names: readonly string[]): KnowledgeBase {
  const switches = kb.quads
    .filter(({ subject }) => names.includes(localName(subject.value)))
    .map(({ subject }) => quad(subject, namedNode(`${SWRLA}isRuleEnabled`), literal('false')));
  return { ...kb, quads: [...kb.quads, ...switches] };
}

function show({ subject, predicate, object }: Quad): string {
  return [subject, predicate, object]
    .map((term) => (term.termType === 'Literal' ? canonicalLiteral(term).value : localName(term.value)))
    .join(' ');
}
