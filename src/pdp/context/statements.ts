import type { Quad } from '@rdfjs/types';
import { InputError, type Problem } from '../../base/problem.js';
import { propertiesOf, simpleConditions } from '../../policy/csl/walk.js';
import type { PolicySet } from '../../policy/model.js';
import { coreVocabulary, isPolicyTerm } from '../../policy/vocabulary.js';
import { CAAC, RDF_TYPE, RDFS } from '../../rdf/namespaces.js';
import { localName } from '../../rdf/terms.js';
import type { Fact, RuleSet } from '../../rules/rule.js';
import { withoutRuleEncodings } from '../../rules/swrl/encoding.js';
import { conclusionsOf, vocabularyOf } from '../../rules/user-rules.js';

const POLICY_CLASSES: ReadonlySet<string> = new Set(
  ['CAACPolicy', 'CAURAPolicy', 'CARPAPolicy', 'Permission', 'Schedule', 'AccessRequest'].map((name) => CAAC + name),
);

/** The properties that conditions read. */
export function conditionProperties({ caura, carpa }: PolicySet): Set<string> {
  const conditions = new Set([...caura, ...carpa].flatMap(({ condition }) => condition ?? []));
  return new Set([...conditions].flatMap(simpleConditions).flatMap(propertiesOf));
}

/**
 * The facts and axioms that context is derived from. Policies are compiled, not reasoned about, so their statements
 * are left out unless a rule or condition reads them.
 */
export function contextFacts(quads: readonly Quad[], rules: RuleSet, readByConditions: ReadonlySet<string>): Fact[] {
  const used = vocabularyOf(rules);
  const isRead = (iri: string): boolean => used.properties.has(iri) || readByConditions.has(iri);
  const isContext = (iri: string): boolean => !isPolicyTerm(iri) || iri === `${CAAC}action` || isRead(iri);
  const isNeeded = ({ predicate, object }: Quad): boolean =>
    predicate.value === RDF_TYPE
      ? !POLICY_CLASSES.has(object.value) || object.value === `${CAAC}Schedule` || used.classes.has(object.value)
      : isContext(predicate.value);
  const isNeededFromCore = (statement: Quad): boolean => {
    const { subject, predicate, object } = statement;
    if (predicate.value === `${RDFS}domain` || predicate.value === `${RDFS}range`) return isContext(subject.value);
    // Decisions walk the hierarchies themselves, which is linear where the closure is quadratic.
    if (object.value.endsWith('TransitiveProperty')) return isRead(subject.value);
    if (predicate.value === RDF_TYPE) return object.value.startsWith(CAAC);
    return predicate.value.startsWith(CAAC) && isContext(predicate.value);
  };
  return [...withoutRuleEncodings(quads).filter(isNeeded), ...coreVocabulary().filter(isNeededFromCore)].filter(isFact);
}

export function isFact(statement: Quad): statement is Quad & Fact {
  return statement.subject.termType !== 'Quad' && statement.object.termType !== 'Quad';
}

/** Policies are read before any rule runs, so a rule that concluded part of one would have no effect. */
export function refuseRulesThatStatePolicy(rules: RuleSet): void {
  const problems: Problem[] = [];
  for (const { name, location, pattern } of conclusionsOf(rules)) {
    const [predicate, object] = [pattern.predicate, pattern.object].map((term) =>
      term.termType === 'NamedNode' ? term.value : '',
    );
    const term = predicate === RDF_TYPE ? object : predicate;
    if (!term || !(POLICY_CLASSES.has(term) || isPolicyTerm(term) || term === `${CAAC}time`)) continue;
    problems.push({
      ...location,
      message: `rule \`${name}\` concludes \`caac:${localName(term)}\`, which must be stated`,
      hint: 'rules derive context and `caac:plays`; write policies, role hierarchies and schedules as facts',
    });
  }
  if (problems.length > 0) throw new InputError(problems);
}
