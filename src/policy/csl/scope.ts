import type { Prefixes } from '../../rdf/terms.js';
import type { PropertyNames } from '../names.js';

/** How a condition spells properties and individuals. */
export interface ConditionNames {
  readonly prefixes: Prefixes;
  readonly properties: PropertyNames;
}

/** Everything that a condition may name. */
export interface Scope extends ConditionNames {
  /** The IRIs that may stand as values. */
  readonly individuals: ReadonlySet<string>;
  /** Whether to leave out the hints that take a search through every name. */
  readonly terse?: boolean;
}
