import type { KnowledgeBase } from '../rdf/knowledge-base.js';
import type { PolicySet } from './model.js';
import { PropertyNames } from './names.js';
import { ConditionReader } from './read/conditions.js';
import { Declarations } from './read/declarations.js';
import { checkFacts, readJuniors } from './read/hierarchies.js';
import { readOperations } from './read/operations.js';
import { checkPlacement } from './read/placement.js';
import { PolicyReader } from './read/policies.js';
import { Reader } from './read/reader.js';
import { readSchedules } from './read/schedules.js';
import { checkAliases, checkTerms } from './read/terms.js';

/** The IRIs that rules use, which count as declared. */
export interface RuleTerms {
  readonly properties: Iterable<string>;
  readonly classes: Iterable<string>;
}

/**
 * The policies that the files state, checked against what the files declare, before any inference.
 * @throws InputError with every problem found. No policy is ever skipped.
 */
export function readPolicies(kb: KnowledgeBase, ruleTerms: RuleTerms = { properties: [], classes: [] }): PolicySet {
  const ruleProperties = [...ruleTerms.properties];
  const ruleClasses = [...ruleTerms.classes];
  const usedByRules = [...ruleProperties, ...ruleClasses];
  const reader = new Reader(kb);
  const properties = new PropertyNames(reader.graph, ruleProperties);
  const declarations = new Declarations(reader, properties, ruleClasses);

  checkTerms(reader, usedByRules);
  checkAliases(reader, declarations);
  checkPlacement(reader);
  checkFacts(reader, declarations);

  const operations = readOperations(reader, declarations);
  const conditions = new ConditionReader(reader, properties, usedByRules);
  const policies = new PolicyReader(reader, declarations, conditions, operations);
  const policySet = {
    caura: policies.caura(),
    carpa: policies.carpa(),
    juniors: readJuniors(reader, declarations),
    ...operations,
    schedules: readSchedules(reader),
    properties,
  };
  reader.finish();
  return policySet;
}
