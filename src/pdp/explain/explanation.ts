import type { Decision } from '../decision.js';

export type TruthName = 'true' | 'false' | 'unknown';

/** A decision with its evidence. Policies and roles are IRIs; other terms are written as in Turtle, with prefixes. */
export interface Explanation extends Decision {
  /** What to try, if the request could not be put to the policies. */
  readonly hint?: string;
  /** Whom and what the names resolved to, and the time, if the request got that far. */
  readonly request?: ResolvedRequest;
  /** The roles that the user could be assigned, and those that `policies` need. */
  readonly roles: readonly RoleExplanation[];
  /** The CARPA policies that are about this resource and operation, denials first. */
  readonly policies: readonly PolicyExplanation[];
  /** The keys of the request's context that had no effect. */
  readonly ignored: readonly string[];
}

export interface ResolvedRequest {
  readonly user: string;
  readonly action: string;
  readonly resource: string;
  readonly owner?: string;
  readonly at: string;
}

export interface RoleExplanation {
  readonly role: string;
  readonly played: TruthName;
  /** The ways in which the user could come to play it. */
  readonly assignments: readonly AssignmentExplanation[];
}

export interface AssignmentExplanation {
  /** The role assigned: the one in question, or a senior one. */
  readonly role: string;
  readonly truth: TruthName;
  /** The CAURA policy. Without one, `fact` assigns the role outright. */
  readonly policy?: string;
  readonly condition?: ConditionExplanation;
  readonly fact?: FactExplanation;
}

export interface PolicyExplanation {
  readonly policy: string;
  readonly effect: 'Granted' | 'Denied';
  readonly applies: boolean;
  readonly roles: readonly { readonly role: string; readonly played: TruthName }[];
  readonly condition?: ConditionExplanation;
}

export interface ConditionExplanation {
  readonly text: string;
  readonly truth: TruthName;
  /** For `and`, `or` and `not`: the connective, and what it joins. */
  readonly connective?: 'and' | 'or' | 'not';
  readonly parts: readonly ConditionExplanation[];
  /** For a test: the actual values of its paths. */
  readonly operands: readonly OperandExplanation[];
  /** For a test: the facts that gave those values, or made the relation hold. */
  readonly facts: readonly FactExplanation[];
}

export interface OperandExplanation {
  readonly operand: string;
  readonly values: readonly string[];
  /** The start of the path that found no value, if one did. */
  readonly missing?: string;
}

export interface FactExplanation {
  readonly subject: string;
  readonly predicate: string;
  readonly object: string;
  readonly source: 'stated' | 'request' | 'clock' | 'derived';
  /** The rule that derived it. EYE does not say. */
  readonly rule?: string;
  readonly premises: readonly FactExplanation[];
}
