import { SAME_AS } from '../rdf/namespaces.js';
import { writeStatement } from '../rules/n3/write.js';
import { LOG } from '../rules/namespaces.js';
import type { Pattern, Rule, RuleSet } from '../rules/rule.js';

const FOR_NAMES = `{ ?s ?p ?o } => { ?s <${SAME_AS}> ?s . ?p <${SAME_AS}> ?p } .
{ ?s ?p ?o . ?o <${LOG}rawType> ?kind . ?kind <${LOG}notEqualTo> <${LOG}Literal> } => { ?o <${SAME_AS}> ?o } .`;

/**
 * eq-ref without `"text" owl:sameAs "text"`, if this is that rule and none of the user's could tell. Such a fact is not
 * RDF, so it is never shown, and EYE slows to a crawl with thousands of them: it indexes a literal subject badly.
 */
export function lighterEqRef(rule: Rule, { rules, eyeOnly }: RuleSet): string | undefined {
  if (rule.origin !== 'owl' || rule.name !== 'eq-ref') return undefined;
  const mayRead = ({ predicate }: Pattern): boolean => predicate.termType === 'Variable' || predicate.value === SAME_AS;
  const isRead =
    rules.some(({ origin, body }) => origin === 'user' && body.some(mayRead)) ||
    eyeOnly.some(({ statement }) => writeStatement(statement, ({ value }) => value).includes(SAME_AS));
  return isRead ? undefined : FOR_NAMES;
}
