import { getOrCreate } from '../../base/collections.js';
import type { Knowledge } from '../../pdp/context/knowledge.js';
import { Protection } from '../../pdp/live/protection.js';
import type { Constant } from '../../policy/csl/ast.js';
import { operandsOf, simpleConditions } from '../../policy/csl/walk.js';
import type { CarpaPolicy, CauraPolicy } from '../../policy/model.js';
import { conclusionsOf } from '../../rules/user-rules.js';
import { Naming } from './naming.js';

const catalogues = new WeakMap<Knowledge, Catalogue>();

/** What the console looks up about one policy set. It is worked out on first use, and goes when the files reload. */
export class Catalogue {
  readonly naming: Naming;
  readonly protection: Protection;
  readonly policies: ReadonlyMap<string, CauraPolicy | CarpaPolicy>;
  /** The properties that rules conclude. */
  readonly derived: ReadonlySet<string>;
  /** For each property, the values that conditions compare it with. */
  readonly constants = new Map<string, Set<string>>();

  static of(knowledge: Knowledge): Catalogue {
    return getOrCreate(catalogues, knowledge, () => new Catalogue(knowledge));
  }

  private constructor(knowledge: Knowledge) {
    const all = [...knowledge.policies.caura, ...knowledge.policies.carpa];
    this.naming = new Naming(knowledge);
    this.protection = new Protection(knowledge);
    this.policies = new Map(all.map((policy) => [policy.id, policy]));
    this.derived = new Set(
      conclusionsOf(knowledge.rules).flatMap(({ pattern: { predicate } }) =>
        predicate.termType === 'NamedNode' ? predicate.value : [],
      ),
    );
    for (const test of [...new Set(all.flatMap(({ condition }) => condition ?? []))].flatMap(simpleConditions)) {
      const operands = operandsOf(test);
      const constants = operands.filter((operand): operand is Constant => operand.kind === 'constant');
      for (const property of operands.flatMap((each) => (each.kind === 'path' ? each.properties.slice(-1) : []))) {
        const values = getOrCreate(this.constants, property, () => new Set<string>());
        for (const { term } of constants) values.add(term.value);
      }
    }
  }
}
