import { append, getOrCreate, reachable } from '../../base/collections.js';
import type { EyeCodec } from '../../eye/codec.js';
import { type Id, NONE } from '../../native/dictionary.js';
import type { Store } from '../../native/store.js';
import { ENTITIES } from '../../policy/csl/ast.js';
import { operandsOf, simpleConditions } from '../../policy/csl/walk.js';
import { literal } from '../../rdf/terms.js';
import { compareValues } from '../../rdf/values.js';
import { factsOf, type Knowledge } from '../context/knowledge.js';
import { identityProperties } from '../context/terms.js';
import type { OperandCompiler } from '../evaluate/operands.js';
import type { Situation } from '../request/situation.js';

/** Writes requests, the facts that hold for them, and what their values are, as `rules/conditions.n3` expects. */
export class RequestFacts {
  readonly #lines: string[] = [];
  /** For each world, its name and the individuals whose facts are written. */
  readonly #contexts = new Map<Store, { name: string; described: Set<Id> }>();
  readonly #values = new Set<Id>();
  readonly #constants: readonly Id[];

  constructor(
    private readonly knowledge: Knowledge,
    private readonly operands: OperandCompiler,
    private readonly wanted: readonly Id[],
    private readonly codec: EyeCodec,
  ) {
    const { caura, carpa } = knowledge.policies;
    const conditions = new Set([...caura, ...carpa].flatMap(({ condition }) => condition ?? []));
    const used = [...conditions].flatMap(simpleConditions).flatMap(operandsOf);
    this.#constants = [
      ...new Set(used.flatMap((each) => (each.kind === 'constant' ? knowledge.dictionary.intern(each.term) : []))),
    ];
  }

  /** `facts` is the closure that the situation's solver reads. */
  add(request: string, situation: Situation, facts: Store): void {
    const context = getOrCreate(this.#contexts, facts, () => ({
      name: `:context${this.#contexts.size}`,
      described: new Set<Id>(),
    }));
    const { user, owner, action, operation, resource } = situation;
    this.#lines.push(
      `${request} :context ${context.name} ; caac:requester ${this.#write(user)} ;`,
      `  :action ${this.#write(action)} ; caac:requestedOperation ${this.#write(operation)} ;`,
      `  caac:requestedResource ${this.#write(resource)} ; caac:requestedOwner ${this.#write(owner)} .`,
    );
    const named: Id[] = [];
    for (const entity of ENTITIES) {
      const aliases = this.operands.aliases(entity)(situation);
      const others = aliases.filter((alias) => alias !== this.operands.entity(entity)(situation));
      for (const alias of others) this.#lines.push(`${request} :otherName ("${entity}" ${this.#write(alias)}) .`);
      named.push(...aliases);
    }
    const { partOf, sameAs } = this.knowledge.terms;
    const parts = reachable([resource], (id) => [partOf, sameAs].flatMap((link) => facts.relation(link).subjects(id)));
    const pending = [...named, ...parts, ...this.#constants];
    for (const id of pending) {
      if (id === NONE || context.described.has(id)) continue;
      context.described.add(id);
      for (const object of this.#describe(id, facts, context.name)) pending.push(object);
    }
  }

  /** Writes the subject's facts, and returns where they lead. Facts out of every request's reach are left out. */
  #describe(subject: Id, facts: Store, context: string): Id[] {
    const { dictionary, terms } = this.knowledge;
    this.#values.add(subject);
    const objects = this.wanted.flatMap((predicate) =>
      facts
        .relation(predicate)
        .objects(subject)
        .map((object) => {
          this.#lines.push(`${context} ${this.#write(predicate)} (${this.#write(subject)} ${this.#write(object)}) .`);
          return object;
        }),
    );
    const { kind, label } = dictionary.value(subject);
    const identities = identityProperties(terms).flatMap((property) => facts.relation(property).objects(subject));
    const names = [...(label ? [label] : []), ...identities.map((id) => dictionary.term(id).value)];
    for (const name of kind === 'individual' ? names : []) {
      const text = dictionary.intern(literal(name));
      this.#values.add(text);
      this.#lines.push(`${context} :name (${this.#write(subject)} ${this.#write(text)}) .`);
    }
    return objects;
  }

  toLines(): string[] {
    return [...this.#lines, ...this.#ranks(), ...this.#actions()];
  }

  #ranks(): string[] {
    const { dictionary } = this.knowledge;
    const byKind = new Map<string, Id[]>();
    for (const id of this.#values) {
      const { kind, label } = dictionary.value(id);
      if (kind !== 'invalid') append(byKind, kind === 'opaque' ? label : kind, id);
    }
    const order = (a: Id, b: Id): number => compareValues(dictionary.value(a), dictionary.value(b));
    return [...byKind].flatMap(([kind, ids]) => {
      let rank = 0;
      return ids.sort(order).map((id, index) => {
        if (order(ids[index - 1] ?? id, id) !== 0) rank++;
        return `${this.#write(id)} :kind ${this.codec.write(literal(kind))} ; :rank ${rank} .`;
      });
    });
  }

  #actions(): string[] {
    const { dictionary, store, terms } = this.knowledge;
    const folded = (id: Id): string => this.codec.write(literal(dictionary.term(id).value.normalize().toLowerCase()));
    const actions = [...factsOf(store.relation(terms.action))];
    const known = new Set(actions.map(({ object }) => folded(object)));
    const texts = [...this.#values].filter((id) => dictionary.value(id).kind === 'text' && known.has(folded(id)));
    return [
      ...actions.map(({ subject, object }) => `${this.#write(subject)} caac:action ${folded(object)} .`),
      ...texts.map((id) => `${this.#write(id)} :lowerCase ${folded(id)} .`),
    ];
  }

  #write(id: Id): string {
    return id === NONE ? ':missing' : this.codec.write(this.knowledge.dictionary.term(id));
  }
}
