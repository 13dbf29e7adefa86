import type { Literal, NamedNode } from '@rdfjs/types';

export const ENTITIES = ['User', 'Owner', 'Resource', 'Action', 'Env'] as const;
export type Entity = (typeof ENTITIES)[number];

export type Comparator = '=' | '!=' | '<' | '<=' | '>' | '>=';

/** An entity, followed along the properties (IRIs) in turn. Without properties it is the entity itself. */
export interface Path {
  readonly kind: 'path';
  readonly entity: Entity;
  readonly properties: readonly string[];
}

export interface Constant {
  readonly kind: 'constant';
  readonly term: NamedNode | Literal;
}

export type Operand = Path | Constant;

/** The paper's simple context expression: one test, with no connective. */
export type SimpleCondition =
  | { readonly kind: 'compare'; readonly comparator: Comparator; readonly left: Operand; readonly right: Operand }
  | { readonly kind: 'in'; readonly left: Operand; readonly options: readonly Operand[] }
  | { readonly kind: 'containsAll'; readonly left: Operand; readonly right: Operand }
  | { readonly kind: 'has'; readonly operand: Operand }
  | {
      readonly kind: 'relation';
      /** The property that must link a value of `left` to a value of `right`. */
      readonly property: string;
      readonly left: Operand;
      readonly right: Operand;
      /** Set if it was written `family(left, right) = "name"`; `property` is then the sub-property so named. */
      readonly relationship?: { readonly family: string; readonly name: string };
    };

/** A condition with every name resolved to its IRI. An `and` of nothing is true, and an `or` of nothing false. */
export type Condition =
  | SimpleCondition
  | { readonly kind: 'and' | 'or'; readonly operands: readonly Condition[] }
  | { readonly kind: 'not'; readonly operand: Condition };
