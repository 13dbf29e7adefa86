import type { Quad } from '@rdfjs/types';
import { checkEngineOptions, DEFAULT_TIME_LIMIT, type EngineOptions } from '../base/engine-options.js';
import { InputError, type Problem } from '../base/problem.js';
import { Dictionary, type Id } from '../native/dictionary.js';
import { ForwardChainer, forEachTriple } from '../native/forward.js';
import { Store } from '../native/store.js';
import { isFact } from '../pdp/context/statements.js';
import { Refusal } from '../pdp/decision.js';
import { parseTime } from '../pdp/request/time.js';
import { usesCaac } from '../policy/vocabulary.js';
import type { KnowledgeBase } from '../rdf/knowledge-base.js';
import { RDF, RDF_TYPE } from '../rdf/namespaces.js';
import { namedNode, type Prefixes, quad } from '../rdf/terms.js';
import { describeClash } from '../rules/clashes.js';
import { fallbackWarnings } from '../rules/engine-choice.js';
import { AUX } from '../rules/namespaces.js';
import { ENTAILMENTS, type Entailment, entailmentRules } from '../rules/owl-rl.js';
import type { Clash, Fact, RuleSet } from '../rules/rule.js';
import { readUserRules } from '../rules/user-rules.js';
import { Spellings } from './spellings.js';
import { isTrivial } from './trivia.js';

export interface ReasonOptions extends EngineOptions {
  /** Which of the ontology's axioms to act on, besides its rules. By default, `owl-rl`. */
  readonly entailment?: Entailment | undefined;
  /** The time for schedules, and for access requests that state none. By default, now. */
  readonly at?: string | Date | number | undefined;
}

export interface Inconsistency extends Problem {
  readonly rule: string;
  /** The facts that clash. Some may be inferred. */
  readonly facts: readonly Fact[];
}

export interface Closure {
  /** Everything that is stated or follows. */
  readonly quads: readonly Quad[];
  /** What follows and is worth reading. */
  readonly inferred: readonly Quad[];
  readonly inconsistencies: readonly Inconsistency[];
  readonly warnings: readonly Problem[];
  readonly prefixes: Prefixes;
}

const DEFAULT_MAX_VALUES = 1_000_000;

/** @throws InputError if a rule or policy is invalid, or a limit is reached. An inconsistency is a result. */
export async function reason(kb: KnowledgeBase, options: ReasonOptions = {}): Promise<Closure> {
  const { engine, entailment = 'owl-rl' } = options;
  checkEngineOptions(options);
  if (!ENTAILMENTS.includes(entailment)) {
    throw new InputError({ message: `unknown entailment \`${entailment}\``, hint: `use ${ENTAILMENTS.join(', ')}` });
  }
  const userRules = readUserRules(kb);
  const warnings = fallbackWarnings(userRules.eyeOnly, engine, 'reasoning with EYE, which is slower');
  const ruleSet = { rules: [...entailmentRules(entailment), ...userRules.rules], eyeOnly: userRules.eyeOnly };
  const instant = instantOf(options.at);
  const { background = [], decisions = [] } = usesCaac(kb)
    ? (await import('./policy-facts.js')).policyFacts(kb, userRules, instant, options)
    : {};

  const dictionary = new Dictionary();
  const spellings = new Spellings(dictionary, userRules.rules);
  const given = new Store();
  const facts: Id[] = [];
  const take = (statement: Quad): boolean => {
    if (!isFact(statement)) return true;
    const triple = dictionary.encode(statement);
    spellings.noteStated(statement, triple.subject, triple.object);
    return given.add(triple) && facts.push(triple.subject, triple.predicate, triple.object) > 0;
  };
  for (const statement of kb.quads) take(statement);
  const added = background.filter(take);
  const inferred = decisions.filter(take);
  const quads = [...kb.quads, ...added, ...inferred];

  const run = engine === 'eye' || userRules.eyeOnly.length > 0 ? runOnEye : runNatively;
  const { derived, clashes } = await run(facts, dictionary, ruleSet, options);

  const type = dictionary.intern(namedNode(RDF_TYPE));
  const firsts = given.relation(dictionary.intern(namedNode(`${RDF}first`)));
  forEachTriple(derived, (s, p, o) => {
    const [subject, predicate, object] = [dictionary.term(s), dictionary.term(p), spellings.object(s, p, o)];
    if (subject.termType === 'Literal' || predicate.termType !== 'NamedNode' || given.relation(p).has(s, o)) return;
    // The OWL rules keep notes in their own namespace, and under the cells of lists.
    if (predicate.value.startsWith(AUX) || subject.value.startsWith(AUX)) return;
    if (firsts.objects(p === type ? o : p).length > 0) return;
    const statement = quad(subject, predicate, object);
    quads.push(statement);
    if (!isTrivial(statement) && !subject.value.startsWith('caac_')) inferred.push(statement);
  });
  const inconsistencies = clashes.map((clash) => ({ ...describeClash(clash, kb.prefixes), ...clash }));
  return { quads, inferred, inconsistencies, warnings, prefixes: kb.prefixes };
}

interface Outcome {
  /** Subject, predicate and object of each derived fact in turn. */
  readonly derived: readonly Id[];
  readonly clashes: readonly Clash[];
}

function runNatively(
  facts: readonly Id[],
  dictionary: Dictionary,
  { rules }: RuleSet,
  options: ReasonOptions,
): Outcome {
  const chainer = new ForwardChainer(dictionary, rules, { maxValues: options.maxValues ?? DEFAULT_MAX_VALUES });
  chainer.run(facts);
  return { derived: chainer.derived, clashes: chainer.clashes.toArray() };
}

async function runOnEye(
  facts: readonly Id[],
  dictionary: Dictionary,
  ruleSet: RuleSet,
  options: ReasonOptions,
): Promise<Outcome> {
  const [{ closureTask }, { runEye }] = await Promise.all([import('../eye/closure.js'), import('../eye/run.js')]);
  const stated: Fact[] = [];
  forEachTriple(facts, (subject, predicate, object) => stated.push(dictionary.decode({ subject, predicate, object })));
  const task = closureTask(stated, ruleSet);
  const closure = task.read(await runEye(task.job, options.timeLimit ?? DEFAULT_TIME_LIMIT));
  const seen = new Store();
  const triples = closure.facts.map((fact) => dictionary.encode(fact)).filter((triple) => seen.add(triple));
  return { derived: triples.flatMap(({ subject, predicate, object }) => [subject, predicate, object]), ...closure };
}

function instantOf(at: ReasonOptions['at']): number {
  try {
    return at === undefined ? Date.now() : parseTime(at);
  } catch (error) {
    throw new InputError({ message: Refusal.from(error).detail });
  }
}
