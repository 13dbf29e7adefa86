import { append, getOrCreate } from '../../base/collections.js';
import { type Id, NONE } from '../../native/dictionary.js';
import type { Entity, Operand } from '../../policy/csl/ast.js';
import type { Knowledge } from '../context/knowledge.js';
import type { Situation } from '../request/situation.js';

/** An operand's values. There is always one at least: `NONE` stands wherever a path found nothing. */
export type Values = (situation: Situation) => readonly Id[];

const MISSING: readonly Id[] = [NONE];

export class OperandCompiler {
  readonly #synonyms = new Map<Id, Id[]>();
  readonly #compiled = new Map<string | Id, Values>();

  constructor(
    private readonly knowledge: Knowledge,
    private readonly hasAliases: boolean,
  ) {
    for (const [iri, standard] of knowledge.policies.operations) {
      append(this.#synonyms, knowledge.idOf(standard), knowledge.idOf(iri));
    }
  }

  compile(operand: Operand): Values {
    if (operand.kind === 'constant') {
      const id = this.knowledge.dictionary.intern(operand.term);
      return getOrCreate(this.#compiled, id, () => constant([id]));
    }
    const { entity, properties } = operand;
    return getOrCreate(this.#compiled, [entity, ...properties].join(' '), () => {
      const [first, ...rest] = properties.map((iri) => this.knowledge.idOf(iri));
      return first === undefined ? this.aliases(entity) : rest.reduce(follow, attribute(this.entity(entity), first));
    });
  }

  /** The individual behind an entity, or `NONE`. */
  entity(entity: Entity): (situation: Situation) => Id {
    const { env } = this.knowledge.terms;
    switch (entity) {
      case 'User':
        return (situation) => situation.user;
      case 'Owner':
        return (situation) => situation.owner;
      case 'Resource':
        return (situation) => situation.resource;
      case 'Action':
        return (situation) => situation.action;
      case 'Env':
        return () => env;
    }
  }

  /** The entity under each of its names. */
  aliases(entity: Entity): Values {
    if (entity === 'Action') return ({ operation }) => this.#synonyms.get(operation) ?? MISSING;
    const individual = this.entity(entity);
    if (!this.hasAliases) return (situation) => [individual(situation)];
    return attribute(individual, this.knowledge.terms.sameAs);
  }
}

function constant(values: readonly Id[]): Values {
  return () => values;
}

function attribute(individual: (situation: Situation) => Id, property: Id): Values {
  return (situation) => valuesOf(individual(situation), property, situation);
}

/** A step that finds nothing for one of several subjects stays missing, so that `not` cannot make true of it. */
function follow(subjects: Values, property: Id): Values {
  return (situation) => {
    const from = subjects(situation);
    if (from.length === 1) return valuesOf(from[0] ?? NONE, property, situation);
    return [...new Set(from.flatMap((subject) => valuesOf(subject, property, situation)))];
  };
}

function valuesOf(subject: Id, property: Id, { facts }: Situation): readonly Id[] {
  const values = subject === NONE ? MISSING : facts.objects(subject, property);
  return values.length > 0 ? values : MISSING;
}
