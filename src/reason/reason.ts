import type { Quad } from '@rdfjs/types';
import { checkEngineOptions, type EngineOptions } from '../base/engine-options.js';
import { lazy } from '../base/lazy.js';
import { InputError, type Problem } from '../base/problem.js';
import { instantOption } from '../pdp/request/time.js';
import { usesCaac } from '../policy/vocabulary.js';
import { Graph } from '../rdf/graph.js';
import type { KnowledgeBase } from '../rdf/knowledge-base.js';
import type { Prefixes } from '../rdf/terms.js';
import { describeClash } from '../rules/clashes.js';
import { fallbackWarnings } from '../rules/engine-choice.js';
import { ENTAILMENTS, type Entailment, entailmentRules } from '../rules/owl-rl.js';
import type { Fact } from '../rules/rule.js';
import { type RuleOptions, readUserRules } from '../rules/user-rules.js';
import { derive, maxValuesFor } from './derive.js';
import { Explainer } from './explain/explainer.js';
import type { Proof } from './explain/proof.js';
import { Notation } from './notation.js';
import { Premises } from './premises.js';
import { profileWarnings } from './profile/warning.js';
import { derivedQuads, inferredQuads } from './results.js';

export interface ReasonOptions extends EngineOptions, RuleOptions {
  /** Which of the ontology's axioms to act on, besides its rules. By default, `owl-rl`. */
  readonly entailment?: Entailment | undefined;
  /** The time for schedules, and for access requests that state none. By default, now. */
  readonly at?: string | Date | number | undefined;
  /** Keeps in `inferred` only the conclusions of the files' own rules. Axioms still supply their premises. */
  readonly onlyRules?: boolean | undefined;
  /** Told now and then how many facts the native engine has derived. */
  readonly onProgress?: ((derived: number) => void) | undefined;
}

export interface Inconsistency extends Problem {
  readonly rule: string;
  /** The facts that clash. Some may be inferred: `explain` traces those to stated ones. */
  readonly facts: readonly Fact[];
}

export interface Closure {
  /** Everything that is stated or follows. */
  readonly quads: readonly Quad[];
  /** What follows and is worth reading, sorted. */
  readonly inferred: readonly Quad[];
  readonly inconsistencies: readonly Inconsistency[];
  readonly warnings: readonly Problem[];
  readonly prefixes: Prefixes;
  /** What was reasoned from. */
  readonly stated: KnowledgeBase;
  /**
   * Why a fact holds, or `undefined` if it does not follow. As text, a fact is written like `:ann a :Parent`.
   * @throws InputError if the text is not a fact, or has a name that is unknown or ambiguous.
   */
  explain(fact: string | Fact): Proof | undefined;
}

/** @throws InputError if a rule or policy is invalid, or a limit is reached. An inconsistency is a result. */
export async function reason(kb: KnowledgeBase, options: ReasonOptions = {}): Promise<Closure> {
  const { engine, entailment = 'owl-rl' } = options;
  checkEngineOptions(options);
  if (!ENTAILMENTS.includes(entailment)) {
    throw new InputError({ message: `unknown entailment \`${entailment}\``, hint: `use ${ENTAILMENTS.join(', ')}` });
  }
  const userRules = readUserRules(kb, options);
  const warnings = [
    ...userRules.warnings,
    ...fallbackWarnings(userRules.eyeOnly, engine, 'reasoning with EYE, which is slower'),
  ];
  const rules = [...entailmentRules(entailment, userRules.rules), ...userRules.rules];
  const ruleSet = { rules, eyeOnly: userRules.eyeOnly };
  const instant = instantOption(options.at);
  const policyFacts = usesCaac(kb)
    ? (await import('./policy-facts.js')).policyFacts(kb, userRules, instant, options)
    : undefined;

  const premises = new Premises(kb, userRules.rules, policyFacts);
  const outcome = await derive(premises, ruleSet, options);

  const graph = new Graph(kb.quads);
  const notation = new Notation(graph, kb.prefixes);
  if (entailment === 'owl-rl') warnings.push(...profileWarnings(kb, graph, notation));
  // A query reads only the first of these, and the command as a rule only the second.
  const quads = lazy(() => [...kb.quads, ...premises.added, ...derivedQuads(premises, outcome.derived)]);
  const inferred = lazy(() => inferredQuads(premises, outcome, graph));
  const explainer = lazy(() => new Explainer(premises, rules, outcome, notation, maxValuesFor(premises, options)));
  return {
    get quads() {
      return quads();
    },
    get inferred() {
      return inferred();
    },
    inconsistencies: outcome.clashes.map((clash) => ({
      ...describeClash(notation.abridge(clash), kb.prefixes, (fact) => notation.fact(fact)),
      ...clash,
    })),
    warnings,
    prefixes: kb.prefixes,
    stated: kb,
    explain: (fact) => explainer().explain(fact),
  };
}
