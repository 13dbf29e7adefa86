import { DEFAULT_TIME_LIMIT } from '../base/engine-options.js';
import type { Id } from '../native/dictionary.js';
import { ForwardChainer, forEachTriple } from '../native/forward.js';
import { Store } from '../native/store.js';
import { type Clash, type Fact, type RuleSet, termsOf } from '../rules/rule.js';
import type { Premises } from './premises.js';
import type { ReasonOptions } from './reason.js';

/** What either engine makes of the premises. */
export interface Outcome {
  /** Subject, predicate and object of each fact that follows and is no premise. */
  readonly derived: readonly Id[];
  readonly clashes: readonly Clash[];
  /** What the user's rules concluded, if `onlyRules` asks for it. */
  readonly concluded: Store | undefined;
}

/** By default, few enough that a rule which never ends is stopped in seconds, yet more for more data. */
export function maxValuesFor({ facts }: Premises, { maxValues }: ReasonOptions): number {
  return maxValues ?? Math.max(200_000, (facts.length / 3) * 10);
}

export async function derive(premises: Premises, ruleSet: RuleSet, options: ReasonOptions): Promise<Outcome> {
  const needsEye = options.engine === 'eye' || ruleSet.eyeOnly.length > 0;
  return (needsEye ? deriveOnEye : deriveNatively)(premises, ruleSet, options);
}

function deriveNatively(premises: Premises, { rules }: RuleSet, options: ReasonOptions): Outcome {
  const { dictionary, facts } = premises;
  const { onlyRules, onProgress } = options;
  const maxValues = maxValuesFor(premises, options);
  const concluded = onlyRules ? new Store() : undefined;
  const onConcluded = concluded?.add.bind(concluded);
  const chainer = new ForwardChainer(dictionary, rules, { maxValues, onProgress, onConcluded });
  chainer.run(facts);
  return { derived: chainer.derived, clashes: chainer.clashes.toArray(), concluded };
}

async function deriveOnEye(premises: Premises, ruleSet: RuleSet, options: ReasonOptions): Promise<Outcome> {
  const { closeOnEye } = await import('../eye/closure.js');
  const { dictionary } = premises;
  const { timeLimit = DEFAULT_TIME_LIMIT, onlyRules } = options;
  const stated: Fact[] = [];
  forEachTriple(premises.facts, (subject, predicate, object) => {
    stated.push(dictionary.decode({ subject, predicate, object }));
  });
  const closure = await closeOnEye(stated, ruleSet, { timeLimit, tracesUserRules: onlyRules });
  const known = premises.toStore();
  const derived = closure.facts.map((fact) => dictionary.encode(fact)).filter((triple) => known.add(triple));
  const concluded = onlyRules ? new Store() : undefined;
  for (const fact of closure.concluded) concluded?.add(dictionary.encode(fact));
  return { derived: derived.flatMap(termsOf), clashes: closure.clashes, concluded };
}
