import type { Location } from '../base/problem.js';
import type { AccessRequest } from '../pdp/decision.js';
import type { ContextUpdate } from '../pdp/live/change.js';

/** A word from a cases file, with its place there. */
export interface Word extends Location {
  readonly text: string;
}

export interface Expectation {
  readonly request: AccessRequest;
  readonly granted: boolean;
  readonly reason: string | undefined;
  /** The policy that must decide. */
  readonly policy: Word | undefined;
  /** A role that the user must play. */
  readonly role: Word | undefined;
}

/** Sets the clock, then changes the context, then asks. Each part may be left out. */
export interface Step extends Location {
  readonly name: string | undefined;
  readonly at: number | undefined;
  readonly update: ContextUpdate | undefined;
  readonly expectation: Expectation | undefined;
}

/** A scenario. A case is one with a single step, which changes nothing. */
export interface Case extends Location {
  readonly name: string;
  readonly at: number | undefined;
  readonly steps: readonly Step[];
}
