import type { EngineOptions } from '../base/engine-options.js';
import { InputError, type Location, type Problem } from '../base/problem.js';
import type { Reason } from '../pdp/decision.js';
import type { Explanation } from '../pdp/explain/explanation.js';
import { describeDecision, describeExplanation } from '../pdp/explain/text.js';
import { LivePolicies } from '../pdp/live/live-policies.js';
import { pdpOver } from '../pdp/pdp.js';
import type { KnowledgeBase } from '../rdf/knowledge-base.js';
import type { Case, Expectation, Step, Word } from './model.js';
import { resolveExpected } from './names.js';

export interface Failure extends Location {
  readonly message: string;
  /** The explanation of the decision, or what was wrong with the update. */
  readonly details: string;
}

export interface CaseResult {
  readonly case: Case;
  readonly failures: readonly Failure[];
}

export interface TestReport {
  readonly results: readonly CaseResult[];
  readonly policyCount: number;
  /** The policies that applied in no case. */
  readonly unexercised: readonly string[];
  readonly warnings: readonly Problem[];
}

/** Any other denial means that the case itself is faulty, so it passes only if the case expects that very reason. */
const VERDICTS: ReadonlySet<Reason> = new Set([
  'granted',
  'denied-by-policy',
  'no-grant',
  'owner-mismatch',
  'type-mismatch',
  'unsupported-operation',
]);

/** @throws InputError if the policies are invalid, or a case names a policy or role that they lack. */
export async function runCases(
  kb: KnowledgeBase,
  cases: readonly Case[],
  options: EngineOptions = {},
): Promise<TestReport> {
  const run = new Run(kb, cases, options);
  const results: CaseResult[] = [];
  for (const each of cases) results.push({ case: each, failures: await run.play(each) });
  const { knowledge, warnings } = run.unchanged.decider;
  const policies = [...knowledge.policies.caura, ...knowledge.policies.carpa].map(({ id }) => id);
  return {
    results,
    policyCount: policies.length,
    unexercised: policies.filter((id) => !run.exercised.has(id)),
    warnings,
  };
}

class Run {
  readonly unchanged: LivePolicies;
  readonly exercised = new Set<string | undefined>();
  readonly #iris: ReadonlyMap<Word, string>;
  readonly #started = Date.now();
  #time = this.#started;

  constructor(
    private readonly kb: KnowledgeBase,
    cases: readonly Case[],
    private readonly options: EngineOptions,
  ) {
    this.unchanged = this.#load();
    this.#iris = resolveExpected(cases, this.unchanged.decider);
  }

  async play({ at, steps }: Case): Promise<Failure[]> {
    this.#time = at ?? this.#started;
    const live = steps.some(({ update }) => update) ? this.#load() : this.unchanged;
    const pdp = pdpOver(live);
    const failures: Failure[] = [];
    for (const [index, step] of steps.entries()) {
      const { update, expectation } = step;
      const fail = (message: string, details: string): void => {
        failures.push({
          file: step.file,
          line: step.line,
          message: title(step, index, steps.length) + message,
          details,
        } as Failure);
      };
      this.#time = step.at ?? this.#time;
      try {
        if (update) await pdp.context.update(update);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        fail('the update was refused', error.message);
        break;
      }
      if (!expectation) continue;
      const explanation = pdp.explain(expectation.request);
      this.#noteExercised(explanation);
      const complaint = this.#complaint(expectation, explanation, live);
      if (complaint) fail(complaint, describeExplanation(explanation, this.kb.prefixes));
    }
    return failures;
  }

  #load(): LivePolicies {
    return new LivePolicies(this.kb, { ...this.options, now: () => this.#time });
  }

  #complaint(
    { request, granted, reason, policy, role }: Expectation,
    actual: Explanation,
    live: LivePolicies,
  ): string | undefined {
    const but = `but it was ${describeDecision(actual, this.kb.prefixes)}`;
    const [ignored] = actual.ignored;
    if (ignored) return `the context \`${ignored}\` has no effect`;
    if (granted !== actual.granted) return `expected ${granted ? 'granted' : 'denied'}, ${but}`;
    if (reason !== undefined && reason !== actual.reason)
      return `expected the reason \`${reason}\`, not \`${actual.reason}\``;
    if (reason === undefined && !VERDICTS.has(actual.reason)) {
      return `the request never reached the policies; if that is the point, add \`reason: ${actual.reason}\``;
    }
    if (policy && this.#iris.get(policy) !== actual.policy) return `expected \`${policy.text}\` to decide, ${but}`;
    if (role && !live.decider.rule([request])[0]?.roles.includes(this.#iris.get(role) ?? '')) {
      return `expected the user to play \`${role.text}\``;
    }
    return undefined;
  }

  #noteExercised({ policies, roles }: Explanation): void {
    for (const { policy, applies } of policies) if (applies) this.exercised.add(policy);
    for (const { policy, truth } of roles.flatMap(({ assignments }) => assignments)) {
      if (truth === 'true') this.exercised.add(policy);
    }
  }
}

function title({ name }: Step, index: number, count: number): string {
  if (name) return `step ${index + 1} (${name}): `;
  return count > 1 ? `step ${index + 1}: ` : '';
}
