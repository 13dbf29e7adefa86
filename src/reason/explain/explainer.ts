import type { Quad } from '@rdfjs/types';
import type { Triple } from '../../native/dictionary.js';
import { ForwardChainer, forEachTriple } from '../../native/forward.js';
import { keyOf, type Proof as NativeProof, ProofLog } from '../../native/proof.js';
import type { Store } from '../../native/store.js';
import { isFact } from '../../pdp/context/statements.js';
import type { Fact, Rule } from '../../rules/rule.js';
import type { Outcome } from '../derive.js';
import type { Notation } from '../notation.js';
import type { Premises } from '../premises.js';
import type { Proof } from './proof.js';
import { readFact } from './read-fact.js';

/** Finds proofs by running the rules again, natively and with a log: most runs want none, and should not pay for one. */
export class Explainer {
  readonly #log: ProofLog;
  readonly #holding: Store;
  readonly #given: Store;
  readonly #stated = new Map<string, Quad & Fact>();

  constructor(
    private readonly premises: Premises,
    rules: readonly Rule[],
    { derived }: Outcome,
    private readonly notation: Notation,
    maxValues: number,
  ) {
    const { dictionary, facts, kb } = premises;
    for (const statement of kb.quads.filter(isFact)) this.#stated.set(keyOf(dictionary.encode(statement)), statement);
    this.#given = premises.toStore();
    this.#holding = premises.toStore();
    forEachTriple(derived, (subject, predicate, object) => this.#holding.add({ subject, predicate, object }));
    this.#log = new ProofLog(dictionary);
    const chainer = new ForwardChainer(dictionary, rules, { maxValues, onDerived: this.#log.record });
    chainer.run(facts);
    // Whatever is still missing took a rule that only EYE runs.
    chainer.run(derived);
  }

  explain(fact: string | Fact): Proof | undefined {
    const { dictionary, kb } = this.premises;
    const triple = dictionary.encode(typeof fact === 'string' ? readFact(fact, kb.prefixes, dictionary.terms()) : fact);
    return this.#holding.has(triple)
      ? this.#decode(this.#log.prove(triple, (each) => this.#given.has(each)))
      : undefined;
  }

  #decode({ fact: triple, rule, premises, calls = [], isAbridged }: NativeProof): Proof {
    const { dictionary, kb } = this.premises;
    const statement = this.#stated.get(keyOf(triple));
    const fact = statement ?? this.#spelt(triple);
    const text = this.notation.fact(fact);
    if (statement) return { fact, text, basis: 'stated', location: kb.locate(statement), premises: [], calls: [] };
    if (!rule) return { fact, text, basis: this.#given.has(triple) ? 'policy' : 'eye', premises: [], calls: [] };
    const shown = premises.filter(
      (premise) => rule.origin === 'user' || !this.notation.isDefinition(dictionary.decode(premise.fact)),
    );
    return {
      fact,
      text,
      basis: 'rule',
      rule: rule.name,
      ...(rule.origin === 'user' && { location: rule.location }),
      premises: shown.map((premise) => this.#decode(premise)),
      calls: calls.map(
        ({ name, args }) => `${name}(${args.map((id) => this.notation.term(dictionary.term(id))).join(', ')})`,
      ),
      isAbridged,
    };
  }

  #spelt(triple: Triple): Fact {
    const { dictionary, spellings } = this.premises;
    return { ...dictionary.decode(triple), object: spellings.object(triple.subject, triple.predicate, triple.object) };
  }
}
