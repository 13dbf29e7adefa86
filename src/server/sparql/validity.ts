import { readPolicies } from '../../policy/read.js';
import { usesCaac } from '../../policy/vocabulary.js';
import type { KnowledgeBase } from '../../rdf/knowledge-base.js';
import { CAAC } from '../../rdf/namespaces.js';
import { readUserRules, vocabularyOf } from '../../rules/user-rules.js';

/** How long a closure is kept if anything in it may depend on the very instant. */
const INSTANT_MS = 1000;

/** The first instant at which the clock alone may change the closure. */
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
