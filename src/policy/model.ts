import type { BlankNode, NamedNode } from '@rdfjs/types';
import type { Condition } from './csl/ast.js';
import type { PropertyNames } from './names.js';

export type Node = NamedNode | BlankNode;

interface PolicyBase {
  readonly node: Node;
  /** What decisions call it: its IRI, or for a blank node a `_:` label that the order of statements does not affect. */
  readonly id: string;
  /** IRIs. The policy is about each of them. */
  readonly roles: readonly string[];
  /** All of the policy's conditions as one. Absent means always. */
  readonly condition?: Condition;
}

/** Context-aware user-role assignment: these users play these roles while the condition holds. */
export interface CauraPolicy extends PolicyBase {
  readonly users: readonly string[];
  readonly userClasses: readonly string[];
}

/** Each operation on each resource, and on each member of each class. */
export interface Permission {
  readonly operations: readonly string[];
  readonly resources: readonly string[];
  readonly resourceClasses: readonly string[];
}

/** Context-aware role-permission assignment: these roles are granted or denied these permissions. */
export interface CarpaPolicy extends PolicyBase {
  readonly effect: 'Granted' | 'Denied';
  readonly permissions: readonly Permission[];
}

export interface Schedule {
  readonly node: Node;
  /** Whether a shift is running at this instant, in milliseconds since 1970. */
  isActive(instant: number): boolean;
  /** An instant after this one before which `isActive` cannot change. */
  nextChange(instant: number): number;
}

/** A valid set of policies. Both lists of policies are sorted by `id`. */
export interface PolicySet {
  readonly caura: readonly CauraPolicy[];
  readonly carpa: readonly CarpaPolicy[];
  /** Every declared role, with the roles that it is directly senior to. */
  readonly juniors: ReadonlyMap<string, readonly string[]>;
  /**
   * Every declared operation, with the one that stands for it in `Permission.operations` and `supportedOperations`.
   * Operations that state the same `caac:action`, in any case, are one operation.
   */
  readonly operations: ReadonlyMap<string, string>;
  /** The resources that list the operations they support. */
  readonly supportedOperations: ReadonlyMap<string, ReadonlySet<string>>;
  readonly schedules: readonly Schedule[];
  /** The names that conditions and request context may give to properties. */
  readonly properties: PropertyNames;
}
