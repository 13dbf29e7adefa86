import { getOrCreate } from '../../base/collections.js';
import { type Condition, ENTITIES, type Path, type SimpleCondition } from '../../policy/csl/ast.js';
import { operandsOf, simpleConditions } from '../../policy/csl/walk.js';
import { ON } from './circuit.js';
import { ContextModel, type Vocabulary } from './context-model.js';
import { Encoder } from './encoder.js';
import type { Cast, Example, Question } from './question.js';
import { GaveUp, SatSolver } from './sat.js';

export type Answer = Example | 'impossible' | 'undecided';

const bare = (entity: Path['entity']): Path => ({ kind: 'path', entity, properties: [] });
const USER_IS_OWNER: SimpleCondition = { kind: 'compare', comparator: '=', left: bare('User'), right: bare('Owner') };

/**
 * Answers questions about all contexts. It takes what rules derive to be as free as any attribute, so `impossible` is
 * a proof, while an example may be one that the rules exclude.
 */
export class Oracle {
  readonly #solver = new SatSolver();
  readonly #answers = new Map<string, Answer>();
  readonly #numbers = new Map<string, number>();
  readonly #numbered = new WeakMap<object, number>();

  constructor(
    private readonly vocabulary: Vocabulary,
    /** For each question, in seconds. */
    private readonly timeLimit: number,
  ) {}

  ask(question: Question): Answer {
    const { holds, fails, isForWitness } = question;
    const tests = new Map<number, SimpleCondition>();
    for (const test of [holds, fails ?? []].flat().flatMap(simpleConditions)) tests.set(this.#number(test), test);
    const cast = this.#castThatMatters(question.cast ?? {}, tests);
    const pools = ENTITIES.map((entity) => cast[entity] && this.#number(cast[entity]));
    const key = [this.#keyOf(holds), fails && this.#keyOf(fails), isForWitness, ...pools].join();
    return getOrCreate(this.#answers, key, () => {
      try {
        return this.#solve(question, new ContextModel(this.vocabulary, tests.values(), cast));
      } catch (error) {
        if (error instanceof GaveUp) return 'undecided';
        throw error;
      }
    });
  }

  #solve({ holds, fails, isForWitness }: Question, model: ContextModel): Answer {
    const { circuit } = model;
    const deadline = performance.now() + this.timeLimit * 1000;
    const encoder = new Encoder(model, (test) => this.#number(test), deadline);
    const goal = circuit.and([
      model.isCoherent,
      encoder.encode(holds).isTrue,
      fails ? -encoder.encode(fails).isTrue : ON,
    ]);
    for (const preference of new Set([...(isForWitness ? model.preferences() : []), ON])) {
      const assignment = this.#solver.solve(circuit, circuit.and([goal, preference]), deadline);
      if (assignment) return model.read(assignment);
    }
    return 'impossible';
  }

  /** Who an entity is matters only if a test compares it, or if the user may be the owner. That test is then added. */
  #castThatMatters(cast: Cast, tests: Map<number, SimpleCondition>): Cast {
    const paths = (): Path[] => [...tests.values()].flatMap(operandsOf).filter((operand) => operand.kind === 'path');
    const mayCoincide = cast.Owner?.some((owner) => cast.User?.includes(owner));
    if (mayCoincide && ['User', 'Owner'].every((name) => paths().some(({ entity }) => entity === name))) {
      tests.set(this.#number(USER_IS_OWNER), USER_IS_OWNER);
    }
    const { operations, env } = this.vocabulary.population;
    const whole: Cast = { ...cast, Action: cast.Action ?? operations, Env: env };
    const compared = paths().filter(({ properties }) => properties.length === 0);
    return Object.fromEntries(compared.map(({ entity }) => [entity, whole[entity]]));
  }

  #keyOf(condition: Condition): string {
    if (condition.kind === 'not') return `!${this.#keyOf(condition.operand)}`;
    if (!('operands' in condition)) return String(this.#number(condition));
    const keys = condition.operands.map((part) => this.#keyOf(part));
    return keys.length === 1 ? keys.join() : `${condition.kind}(${keys.join(' ')})`;
  }

  /** One number for all the tests, or pools, that are written alike. */
  #number(thing: object): number {
    return getOrCreate(this.#numbered, thing, () =>
      getOrCreate(this.#numbers, JSON.stringify(thing), () => this.#numbers.size),
    );
  }
}
