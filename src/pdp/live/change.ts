import type { ContextValue } from '../decision.js';

type Values = ContextValue | readonly ContextValue[];

/** Values that become missing after `ttlMs` milliseconds, unless they are set again. */
export interface Expiring {
  readonly value: Values;
  readonly ttlMs: number;
}

/**
 * Attributes to set, by the name of their individual. An array gives several values, and `null` clears the attribute.
 * Giving a class (`a`) to an unknown name adds an individual, and `null` in place of its attributes removes one.
 */
export type ContextUpdate = Readonly<
  Record<string, Readonly<Record<string, Values | Expiring | null | undefined>> | null>
>;

export interface UpdateOptions {
  /** The time to live of every attribute in the update that has none of its own. Classes and owners have none. */
  readonly ttlMs?: number | undefined;
}

/** An IRI, or a literal. */
export type StoredTerm = string | { readonly value: string; readonly datatype: string; readonly language?: string };

/** All the values of one attribute, in place of those that the files or earlier changes gave. */
export interface Setting {
  readonly subject: string;
  readonly predicate: string;
  readonly objects: readonly StoredTerm[];
  /** Milliseconds since 1970. From then on the attribute has no value. */
  readonly expiresAt?: number;
}

/** Drops every fact that mentions an individual. */
export interface Removal {
  readonly remove: string;
}

/**
 * One step of an update with its names resolved: plain JSON that means the same under any policy set.
 * Servers store these, so the shape can only grow.
 */
export type Change = Setting | Removal;
