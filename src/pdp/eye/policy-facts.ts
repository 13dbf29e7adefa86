import type { Quad } from '@rdfjs/types';
import type { EyeCodec } from '../../eye/codec.js';
import { conditionsToRdf } from '../../policy/csl/to-rdf.js';
import type { PolicySet } from '../../policy/model.js';
import { Graph } from '../../rdf/graph.js';
import { CAAC, RDF } from '../../rdf/namespaces.js';
import { namedNode, type Prefixes } from '../../rdf/terms.js';
import type { GroundTerm } from '../../rules/rule.js';

const LIST_VALUED = new Set([`${CAAC}operands`, `${CAAC}path`]);
const READ_BY_RULES = new Set(
  ['parsedCondition', 'operator', 'entity', 'value', 'property'].map((name) => CAAC + name),
);

/** The validated policies as N3 facts, in the vocabulary's plainest form, with their conditions parsed. */
export function policyFacts(policies: PolicySet, prefixes: Prefixes, codec: EyeCodec): string[] {
  const iri = (value: string): string => codec.write(namedNode(value));
  const term = (value: Quad['object']): string => codec.write(value as GroundTerm);
  const lines: string[] = [];
  const state = (subject: string, property: string, values: readonly string[]): void => {
    for (const value of values) lines.push(`${subject} caac:${property} ${iri(value)} .`);
  };

  for (const [role, juniors] of policies.juniors) {
    lines.push(`${iri(role)} a caac:Role .`);
    state(iri(role), 'seniorTo', juniors);
  }
  for (const { node, roles, users, userClasses } of policies.caura) {
    lines.push(`${term(node)} a caac:CAURAPolicy .`);
    state(term(node), 'hasRole', roles);
    state(term(node), 'hasUser', users);
    state(term(node), 'hasUserClass', userClasses);
  }
  for (const { node, roles, effect, permissions } of policies.carpa) {
    state(term(node), 'hasRole', roles);
    state(term(node), 'hasDecision', [CAAC + effect]);
    for (const { operations, resources, resourceClasses } of permissions) {
      const permission = `:permission${lines.length}`;
      lines.push(`${term(node)} caac:hasPermission ${permission} .`);
      state(permission, 'hasOperation', operations);
      state(permission, 'hasResource', resources);
      state(permission, 'hasResourceClass', resourceClasses);
    }
  }

  const conditions = conditionsToRdf(policies, { prefixes, properties: policies.properties });
  const lists = new Graph(conditions.filter(({ predicate }) => predicate.value.startsWith(RDF)));
  for (const { subject, predicate, object } of conditions) {
    const start = `${term(subject)} <${predicate.value}>`;
    if (LIST_VALUED.has(predicate.value)) lines.push(`${start} (${lists.list(object)?.map(term).join(' ')}) .`);
    else if (READ_BY_RULES.has(predicate.value)) lines.push(`${start} ${term(object)} .`);
  }
  return lines;
}
