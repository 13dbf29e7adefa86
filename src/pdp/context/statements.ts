import type { Quad } from '@rdfjs/types';
import { InputError, type Problem } from '../../base/problem.js';
import { propertiesOf, simpleConditions } from '../../policy/csl/walk.js';
import type { PolicySet } from '../../policy/model.js';
import { suggestIri } from '../../policy/suggest-iri.js';
import { coreVocabulary, isPapersSlip, isPolicyTerm } from '../../policy/vocabulary.js';
import { CAAC, RDF_TYPE, RDFS } from '../../rdf/namespaces.js';
import { localName, type Prefixes, showTerm } from '../../rdf/terms.js';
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
 * are left out unless a rule or condition reads them, or they matter as making a `caac:User` or a `caac:Resource`.
 */
export function contextFacts(
  quads: readonly Quad[],
  rules: RuleSet,
  policies: PolicySet,
  readByConditions: ReadonlySet<string>,
): Fact[] {
  const used = vocabularyOf(rules);
  const classes = new Set([...used.classes, ...classesNamedBy(policies)]);
  const naming = new Set(
    ['User', 'Resource'].filter((name) => classes.has(CAAC + name)).map((name) => `${CAAC}has${name}`),
  );
  const isRead = (iri: string): boolean => used.properties.has(iri) || readByConditions.has(iri) || naming.has(iri);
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
  const stated = withoutRuleEncodings(quads).filter((statement) => isNeeded(statement) && !isPapersSlip(statement));
  return [...stated, ...coreVocabulary().filter(isNeededFromCore)].filter(isFact);
}

export function classesNamedBy({ caura, carpa }: Pick<PolicySet, 'caura' | 'carpa'>): Set<string> {
  return new Set([
    ...caura.flatMap((policy) => policy.userClasses),
    ...carpa.flatMap((policy) => policy.permissions).flatMap((permission) => permission.resourceClasses),
  ]);
}

export function isFact(statement: Quad): statement is Quad & Fact {
  return statement.subject.termType !== 'Quad' && statement.object.termType !== 'Quad';
}

/** Refuses the conclusions that would have no effect: part of a policy, which is read before rules run, or a non-role. */
export function checkConclusions(rules: RuleSet, { juniors }: PolicySet, prefixes: Prefixes): void {
  const problems: Problem[] = [];
  for (const { name, location, pattern } of conclusionsOf(rules)) {
    const [predicate, object] = [pattern.predicate, pattern.object].map((term) =>
      term.termType === 'NamedNode' ? term.value : '',
    );
    const role = pattern.object;
    const isSpelledOut = role.termType === 'NamedNode' || role.termType === 'Literal';
    if (predicate === `${CAAC}plays` && isSpelledOut && !juniors.has(object ?? '')) {
      problems.push({
        ...location,
        message: `rule \`${name}\` assigns undeclared role \`${showTerm(role, prefixes)}\``,
        hint: suggestIri(role.value, juniors.keys(), prefixes) ?? 'name a `caac:Role` by its IRI',
      });
    }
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
