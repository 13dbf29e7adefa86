import type { Literal, NamedNode } from '@rdfjs/types';
import type { Entity } from '../policy/csl/ast.js';

export type ContextValue = string | number | boolean | bigint | Date | NamedNode | Literal;

/** Attributes by name. An array gives several values, and `null` none. */
export type Attributes = Readonly<Record<string, ContextValue | readonly ContextValue[] | null | undefined>>;

/** Who asks to do what. A name is an IRI, a prefixed name, an identity or a local name. */
export interface AccessRequest {
  readonly user: string;
  readonly action: string;
  readonly resource: string;
  /** Whose record it is, if the resource does not say: the paper's `EMR(Bob)`. */
  readonly owner?: string | undefined;
  /** A class. A known resource must belong to it; an unknown one is taken to be a new member. */
  readonly resourceType?: string | undefined;
  /** A class that the user must belong to. Whoever asks is a `caac:User`. */
  readonly userType?: string | undefined;
  /** An ISO 8601 time with its zone, a `Date`, or milliseconds since 1970. By default, now. */
  readonly at?: string | Date | number | undefined;
  /** Replaces the stored values of these attributes, for this decision only. */
  readonly context?: { readonly [entity in Entity]?: Attributes | undefined } | undefined;
}

/** The request could not be put to the policies. */
export type RefusalReason =
  | 'invalid-request'
  | 'unknown-name'
  | 'ambiguous-name'
  | 'invalid-context'
  | 'inconsistent-context'
  | 'owner-mismatch'
  | 'type-mismatch'
  | 'unsupported-operation'
  | 'evaluation-error'
  | 'unavailable';

export type Reason = 'granted' | 'denied-by-policy' | 'no-grant' | RefusalReason;

export interface Decision {
  readonly granted: boolean;
  readonly reason: Reason;
  /** The IRI of the policy that granted or denied. Of several, the first in alphabetical order. */
  readonly policy?: string;
  /** In words, why the request could not be put to the policies. */
  readonly detail?: string;
}

export const NO_GRANT: Decision = Object.freeze({ granted: false, reason: 'no-grant' });

/** Thrown inside the PDP, and turned into a denial before it leaves. */
export class Refusal {
  /** `hint` is worked out only for explanations: it may search every name, and reveals some. */
  constructor(
    readonly reason: RefusalReason,
    readonly detail: string,
    readonly hint?: () => string | undefined,
  ) {}

  /** Whatever goes wrong while deciding, the answer is no. */
  static from(error: unknown): Refusal {
    if (error instanceof Refusal) return error;
    return new Refusal('evaluation-error', error instanceof Error ? error.message : String(error));
  }

  toDecision(): Decision {
    return { granted: false, reason: this.reason, detail: this.detail };
  }
}
