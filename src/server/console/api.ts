// What the console's routes and its page say to each other. The page imports these types, so this file has no code.

import type { Finding } from '../../analysis/finding.js';
import type { Problem } from '../../base/problem.js';
import type { AccessRequest, Decision } from '../../pdp/decision.js';
import type { ConditionExplanation, FactExplanation, TruthName } from '../../pdp/explain/explanation.js';

/** Something with a name, or a value. `id` is what to send back: an IRI, or the value's text. */
export interface Named {
  readonly id: string;
  readonly label: string;
  /** Tells it from its namesakes: a prefixed name. */
  readonly name?: string;
}

export type SearchKind = 'user' | 'action' | 'resource' | 'owner' | 'role' | 'individual' | 'attribute' | 'class';

export interface Matches {
  readonly matches: readonly Named[];
  readonly hasMore: boolean;
}

export interface Supposition {
  readonly subject: string;
  readonly property: string;
  /** In place of the live ones. Without them, the fact is only listed. */
  readonly values?: readonly string[];
}

export interface Question {
  readonly request: AccessRequest;
  readonly suppose: readonly Supposition[];
}

/** A story to click through. */
export interface Scene {
  readonly title: string;
  readonly introduction: string;
  readonly steps: readonly { readonly label: string; readonly question: Question }[];
}

export interface Overview {
  /** Changes whenever the policies or the context do. */
  readonly version: string;
  /** Changes only when the policies do. */
  readonly policyVersion: string;
  readonly prefixes: Readonly<Record<string, string>>;
  readonly scene?: Scene;
}

export interface PolicyName extends Named {
  readonly comment?: string;
}

/** One way in which the user could come to play a role. */
export interface Way {
  readonly truth: TruthName;
  readonly role: Named;
  /** The role that is needed, if `role` is senior to it. */
  readonly seniorTo?: Named;
  readonly policy?: PolicyName;
  readonly condition?: ConditionExplanation;
  readonly fact?: FactExplanation;
}

/** From the user, through a role, to the permission that one CARPA policy gives or denies. */
export interface Path {
  readonly policy: PolicyName;
  readonly effect: 'Granted' | 'Denied';
  readonly applies: boolean;
  readonly role: Named;
  readonly played: TruthName;
  readonly ways: readonly Way[];
  readonly waysLeftOut: number;
  readonly condition?: ConditionExplanation;
}

/** The values of one attribute of one individual. */
export interface Fact {
  readonly property: Named;
  readonly kind: 'value' | 'individual' | 'class';
  readonly range?: string;
  readonly hasMany: boolean;
  /** As the decision saw them. */
  readonly values: readonly Named[];
  readonly live: readonly Named[];
  readonly suggestions: readonly Named[];
  /** Where the request's own context sets it. */
  readonly sentAs?: readonly [entity: string, key: string];
  readonly isEditable: boolean;
}

export interface Subject extends Named {
  /** Its place in the request. Third parties have none. */
  readonly entity?: string;
  readonly facts: readonly Fact[];
}

export type RequestPart = 'user' | 'action' | 'resource' | 'owner';

export interface Answer {
  readonly decision: Decision & { readonly hint?: string };
  /** Whether the request is granted without the suppositions, at the present time. */
  readonly isGrantedLive: boolean;
  readonly named: { readonly [part in RequestPart]?: Named };
  readonly paths: readonly Path[];
  readonly pathsLeftOut: number;
  readonly subjects: readonly Subject[];
  readonly subjectsLeftOut: number;
  readonly shifts: readonly (Named & { readonly isActive: boolean })[];
  readonly at: string;
  /** The body for `PATCH /context` that would make the suppositions true. */
  readonly update: Readonly<Record<string, object>>;
  /** Milliseconds after which the clock alone may change the answer. */
  readonly staleAfter?: number;
}

export type PolicyKind = 'assigns' | 'grants' | 'denies';

export interface PolicyRow extends PolicyName {
  readonly kind: PolicyKind;
  readonly who: string;
  readonly what: string;
  readonly condition?: string;
}

export interface PolicyPage {
  readonly rows: readonly PolicyRow[];
  readonly total: number;
}

/** As much of a hierarchy as is worth drawing. */
export interface Hierarchy {
  readonly nodes: readonly (Named & { readonly hidden: number })[];
  /** From senior to junior, or from whole to part. */
  readonly edges: readonly (readonly [from: string, to: string])[];
  readonly total: number;
}

export interface Findings {
  readonly rows: readonly Finding[];
  readonly total: number;
}

export interface ReadyQuery {
  readonly name: string;
  readonly language: string;
  readonly text: string;
}

/** The body of any answer that is not a success. */
export interface Failure {
  readonly error: string;
  readonly problems?: readonly Problem[];
}
