import { checkEngineOptions, DEFAULT_TIME_LIMIT, type EngineOptions } from '../base/engine-options.js';
import type { Problem } from '../base/problem.js';
import type { Id } from '../native/dictionary.js';
import type { KnowledgeBase } from '../rdf/knowledge-base.js';
import { fallbackWarnings } from '../rules/engine-choice.js';
import { closeSchema, owlRulesForQuestions, rulesThatConcludeAxioms } from './context/closed-schema.js';
import type { Deriver } from './context/deriver.js';
import { Knowledge } from './context/knowledge.js';
import { NativeDeriver, programFor } from './context/native-deriver.js';
import { deadEnds } from './dead-ends.js';
import { type AccessRequest, type Decision, Refusal } from './decision.js';
import { Evaluator } from './evaluate/evaluator.js';
import { explain, explainRefusal } from './explain/explain.js';
import type { Explanation } from './explain/explanation.js';
import { EyeDeriver } from './eye/deriver.js';
import { EyeJudge, type Ruling } from './eye/judge.js';
import { Admission } from './request/admission.js';
import { AttributeReader } from './request/attributes.js';
import { Names } from './request/names.js';
import type { Situation } from './request/situation.js';

export interface DeciderOptions extends EngineOptions {
  /** The clock, in milliseconds since 1970. By default, the system's. */
  readonly now?: (() => number) | undefined;
}

/** For one decision. Reaching it takes a fraction of a second, and denies. */
const DEFAULT_MAX_VALUES = 100_000;

/** EYE's time grows faster than the number of requests in a run. */
const EYE_BATCH = 400;

/** One policy set, compiled and ready to decide on the chosen engine. */
export class Decider {
  readonly knowledge: Knowledge;
  readonly warnings: readonly Problem[];
  readonly names: Names;
  readonly attributes: AttributeReader;
  readonly deriver: Deriver;
  readonly evaluator: Evaluator;
  readonly admission: Admission;
  readonly #eyeDeriver: EyeDeriver | undefined;
  readonly #judge: EyeJudge | undefined;

  /** @throws InputError if the policies or rules are invalid, or the ontology is inconsistent. */
  constructor(kb: KnowledgeBase, options: DeciderOptions = {}) {
    checkEngineOptions(options);
    const { engine, timeLimit = DEFAULT_TIME_LIMIT, maxValues = DEFAULT_MAX_VALUES } = options;
    const knowledge = new Knowledge(kb, options.now ?? (() => Date.now()), options.regexTimeLimit);
    const { rules, eyeOnly } = knowledge.rules;
    const program = programFor(knowledge, closeSchema(knowledge), [...owlRulesForQuestions(false, rules), ...rules]);
    const needs = [...eyeOnly, ...rulesThatConcludeAxioms(knowledge, program)];
    const fallbacks = fallbackWarnings(needs, engine, 'EYE will derive the context for each decision, which is slow');

    const native = needs.length === 0 ? new NativeDeriver(knowledge, program, maxValues) : undefined;
    if (native) {
      this.deriver = native;
      if (engine === 'eye') this.#eyeDeriver = new EyeDeriver(knowledge, timeLimit, native);
    } else {
      this.#eyeDeriver = new EyeDeriver(knowledge, timeLimit);
      this.deriver = this.#eyeDeriver;
    }

    const isStatedMember = (individual: Id, type: Id): boolean => {
      const stated = knowledge.store.relation(knowledge.terms.type).objects(individual);
      return stated.some((each) => program.class(type).storedTypes.has(each));
    };
    this.knowledge = knowledge;
    this.names = new Names(knowledge, isStatedMember);
    this.attributes = new AttributeReader(knowledge, this.names);
    this.warnings = [...knowledge.rules.warnings, ...fallbacks, ...deadEnds(knowledge, this.attributes)];
    this.admission = new Admission(knowledge, this.names, this.attributes);
    this.evaluator = new Evaluator(knowledge, this.deriver);
    this.#judge =
      engine === 'eye' && this.#eyeDeriver
        ? new EyeJudge(knowledge, this.admission, this.#eyeDeriver, timeLimit)
        : undefined;
    knowledge.dictionary.pin();
  }

  /** Whether EYE reaches the verdicts. */
  get isOnEye(): boolean {
    return this.#judge !== undefined;
  }

  decide(request: AccessRequest): Decision {
    if (this.#judge) return this.decideAll([request])[0] as Decision;
    try {
      return this.evaluator.decide(this.admission.admit(request, this.deriver));
    } catch (error) {
      return Refusal.from(error).toDecision();
    } finally {
      this.tidy();
    }
  }

  decideAll(requests: readonly AccessRequest[]): Decision[] {
    if (this.#judge) return this.#askEye(this.#judge, requests, false).map((ruling) => ruling.decision);
    if (this.isNative) return requests.map((request) => this.decide(request));
    // Tidying only at the end lets the requests with one context share EYE's closure.
    const decisions = requests.map((request) => {
      try {
        return this.evaluator.decide(this.admission.admit(request, this.deriver));
      } catch (error) {
        return Refusal.from(error).toDecision();
      }
    });
    this.tidy();
    return decisions;
  }

  /** Whether EYE has no part in decisions. */
  get isNative(): boolean {
    return this.#eyeDeriver === undefined;
  }

  /** Each decision, with the roles that its user plays. */
  rule(requests: readonly AccessRequest[]): Ruling[] {
    if (this.#judge) return this.#askEye(this.#judge, requests, true);
    return requests.map((request) =>
      this.inSituation(
        request,
        (situation) => ({ decision: this.evaluator.decide(situation), roles: this.evaluator.activeRoles(situation) }),
        (refusal) => ({ decision: refusal.toDecision(), roles: [] }),
      ),
    );
  }

  explain(request: AccessRequest): Explanation {
    const { knowledge, evaluator, deriver } = this;
    const found = this.inSituation(request, (each) => explain(each, knowledge, evaluator, deriver), explainRefusal);
    if (!this.#judge || !found.request) return found;
    // The verdict is EYE's. The evidence is gathered natively, and is only shown if it leads to the same verdict.
    const verdict = this.decide({ ...request, at: request.at ?? found.request.at });
    if (verdict.reason === found.reason && verdict.policy === found.policy) return found;
    const detail = verdict.detail ?? `the engines disagree: EYE says ${verdict.reason}, the native one ${found.reason}`;
    return explainRefusal(new Refusal('evaluation-error', detail));
  }

  /** Looks at a request natively, while its context is in force. */
  inSituation<T>(request: AccessRequest, look: (situation: Situation) => T, otherwise: (refusal: Refusal) => T): T {
    try {
      return look(this.admission.admit(request, this.deriver));
    } catch (error) {
      return otherwise(Refusal.from(error));
    } finally {
      this.tidy();
    }
  }

  /** Lets go of the terms that only the last question used. */
  tidy(): void {
    this.#eyeDeriver?.distrust();
    this.knowledge.dictionary.sweep();
  }

  #askEye(judge: EyeJudge, requests: readonly AccessRequest[], withRoles: boolean): Ruling[] {
    const rulings: Ruling[] = [];
    for (let start = 0; start < requests.length; start += EYE_BATCH) {
      rulings.push(...this.#askEyeOnce(judge, requests.slice(start, start + EYE_BATCH), withRoles));
    }
    return rulings;
  }

  #askEyeOnce(judge: EyeJudge, requests: readonly AccessRequest[], withRoles: boolean): Ruling[] {
    try {
      return judge.rule(requests, withRoles);
    } catch (error) {
      return requests.map(() => ({ decision: Refusal.from(error).toDecision(), roles: [] }));
    } finally {
      this.tidy();
    }
  }
}
