import type { Decider } from '../decider.js';
import { type AccessRequest, type Decision, Refusal } from '../decision.js';
import { TypedIn } from '../request/attributes.js';
import { isRecord } from '../request/context.js';
import { withoutLeadingZeros } from '../request/names.js';
import { EVERYTHING, Reads, type Topic } from './reads.js';

export interface Observation {
  readonly decision: Decision;
  /** The decision stands until one of these changes, */
  readonly topics: ReadonlySet<Topic>;
  /** or until this instant. */
  readonly validUntil: number;
}

/** Decides natively, and notes what the decision rests on. The caller must `tidy` the decider afterwards. */
export function observe(decider: Decider, request: AccessRequest): Observation {
  const { knowledge, deriver, admission, evaluator, names } = decider;
  const reads = new Reads(knowledge.clock);
  let decision: Decision;
  try {
    decision = evaluator.decide(
      admission.admit(request, deriver, deriver.isTransparent ? reads.world : undefined),
      true,
    );
  } catch (error) {
    decision = Refusal.from(error).toDecision();
  }
  const isOpaque = decision.reason === 'inconsistent-context' || decision.reason === 'evaluation-error';
  if (isOpaque || !deriver.isTransparent) reads.topics.add(EVERYTHING);
  if (deriver.alwaysReads.time) reads.noteTime();
  if (deriver.alwaysReads.shifts) reads.noteAllShifts();
  for (const text of textsIn(request, 0)) {
    for (const name of [text.normalize(), withoutLeadingZeros(text), ...names.spelledOut(text)]) reads.topics.add(name);
  }
  const isFrozen = isRecord(request) && request.at !== undefined && request.at !== null;
  return { decision, topics: reads.topics, validUntil: isFrozen ? Number.POSITIVE_INFINITY : reads.validUntil };
}

/** A request, its context, an entity's attributes, an array of values, and a term. */
const DEPTH = 5;

/** Whatever in a request could be the name of an individual. */
function textsIn(value: unknown, depth: number): string[] {
  if (value instanceof TypedIn) return [value.text];
  if (typeof value !== 'object' || value === null) return value === undefined ? [] : [String(value)];
  return depth < DEPTH ? Object.values(value).flatMap((part) => textsIn(part, depth + 1)) : [];
}

/** A copy that the caller's later changes to the request cannot reach. */
export function copyOf<T>(value: T, depth = 0): T {
  if (value instanceof Date) return new Date(value) as T;
  if (Array.isArray(value) && depth < DEPTH) return value.map((part) => copyOf(part, depth + 1)) as T;
  const isPlain = isRecord(value) && [Object.prototype, null].includes(Object.getPrototypeOf(value));
  if (!isPlain || depth >= DEPTH) return value;
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, copyOf(part, depth + 1)])) as T;
}
