import { namedNode, termKey } from '../rdf/terms.js';
import { VALUE_BUILTINS } from '../rules/builtins/owl.js';
import { type Call, type Fact, type Rule, termsOf } from '../rules/rule.js';

const ASKED = '-asked';
const IRIS = new Map([...VALUE_BUILTINS].map(([iri, builtin]) => [builtin, iri]));

/** EYE does not know value spaces. Where a rule tests one, EYE concludes a question, and the next run has the answer. */
export class Questions {
  /** Rules that conclude the questions. */
  readonly rules: readonly Rule[];
  readonly predicates: ReadonlySet<string>;
  readonly #answers = new Map<string, Fact>();

  constructor(rules: readonly Rule[]) {
    this.rules = rules.flatMap((rule) => {
      const head = rule.calls.flatMap(questionFor);
      return head.length > 0 ? [{ ...rule, head, calls: rule.calls.filter(({ builtin }) => !IRIS.has(builtin)) }] : [];
    });
    this.predicates = new Set(this.rules.flatMap(({ head }) => head.map(({ predicate }) => predicate.value)));
  }

  /** The tests that have been found to hold. */
  answers(): Fact[] {
    return [...this.#answers.values()];
  }

  /** Answers the questions in EYE's output, and tells whether that gives it anything new. */
  answer(output: readonly Fact[]): boolean {
    const before = this.#answers.size;
    for (const { subject, predicate, object } of output) {
      if (!this.predicates.has(predicate.value)) continue;
      const iri = predicate.value.slice(0, -ASKED.length);
      const fact = { subject, predicate: namedNode(iri), object };
      const holds = VALUE_BUILTINS.get(iri)?.solve([subject, object]).length;
      if (holds) this.#answers.set(termsOf(fact).map(termKey).join(' '), fact);
    }
    return this.#answers.size > before;
  }
}

function questionFor({ builtin, args: [subject, object] }: Call): Rule['head'] {
  const iri = IRIS.get(builtin);
  return iri && subject && object ? [{ subject, predicate: namedNode(iri + ASKED), object }] : [];
}
