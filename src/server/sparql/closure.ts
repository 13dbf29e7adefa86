import type { EngineOptions } from '../../base/engine-options.js';
import { readPolicies } from '../../policy/read.js';
import { usesCaac } from '../../policy/vocabulary.js';
import { indexed } from '../../query/comunica.js';
import type { QueryData } from '../../query/query.js';
import type { KnowledgeBase } from '../../rdf/knowledge-base.js';
import { CAAC } from '../../rdf/namespaces.js';
import { reason } from '../../reason/reason.js';
import { readUserRules, vocabularyOf } from '../../rules/user-rules.js';

/** How long a closure is kept if anything in it may depend on the very instant. */
const INSTANT_MS = 1000;

export interface DatedClosure {
  readonly data: QueryData;
  /** The clock alone cannot change it between these instants. */
  readonly from: number;
  readonly until: number;
}

export async function closureAt(kb: KnowledgeBase, now: number, options: EngineOptions): Promise<DatedClosure> {
  const { quads, prefixes } = await reason(kb, { ...options, at: now });
  return { data: { quads: indexed(quads), prefixes }, from: now, until: nextChange(kb, now) };
}

export function nextChange(kb: KnowledgeBase, now: number): number {
  const rules = readUserRules(kb);
  const used = vocabularyOf(rules);
  const readsTime =
    rules.eyeOnly.length > 0 ||
    new Set(used.properties).has(`${CAAC}time`) ||
    kb.quads.some(({ predicate }) => predicate.value === `${CAAC}requester`);
  const schedules = usesCaac(kb) ? readPolicies(kb, used).schedules : [];
  const soonest = readsTime ? now + INSTANT_MS : Number.POSITIVE_INFINITY;
  return schedules.reduce((first, schedule) => Math.min(first, schedule.nextChange(now)), soonest);
}
