import type { AbacPolicy, Constraint, Entity, Membership, Rule } from './parse.js';

// The format has no roles, so everyone plays one, and each rule is a Granted policy on it.
const PREAMBLE = `@prefix caac: <urn:caac:core#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix : <urn:abac:policy#> .
@prefix user: <urn:abac:user#> .
@prefix resource: <urn:abac:resource#> .
@prefix action: <urn:abac:action#> .
@prefix attribute: <urn:abac:attribute#> .

:Subject a owl:Class ; rdfs:subClassOf caac:User .
:Object a owl:Class ; rdfs:subClassOf caac:Resource .
:Anyone a caac:Role .
:everyone a caac:CAURAPolicy ; caac:hasUserClass :Subject ; caac:hasRole :Anyone .
`;

export function actionsOf(policy: AbacPolicy): string[] {
  return [...new Set(policy.rules.flatMap((rule) => rule.actions))];
}

/** The policy as a caac policy set. Its names have the prefixes `user:`, `resource:` and `action:`. */
export function toTurtle(policy: AbacPolicy): string {
  return [
    PREAMBLE,
    ...attributesOf(policy).map((name) => `attribute:${name} a owl:DatatypeProperty .`),
    ...actionsOf(policy).map((name) => `action:${name} a caac:Operation .`),
    ...policy.users.map((user) => describe(`user:${user.id} a :Subject`, user)),
    ...policy.resources.map((resource) => describe(`resource:${resource.id} a :Object`, resource)),
    ...policy.rules.map((rule, index) => grant(`:rule${index + 1}`, rule)),
  ].join('\n');
}

function attributesOf({ users, resources, rules }: AbacPolicy): string[] {
  const stated = [...users, ...resources].flatMap((entity) => [...entity.attributes.keys()]);
  const tested = rules.flatMap((rule) => [...rule.user, ...rule.resource]).map((test) => test.attribute);
  const compared = rules.flatMap((rule) => rule.constraints).flatMap(({ user, resource }) => [user, resource]);
  return [...new Set([...stated, ...tested, ...compared])];
}

function describe(declaration: string, entity: Entity): string {
  const facts = [...entity.attributes].map(([name, values]) => `attribute:${name} ${quoted(values)}`);
  return `${[declaration, ...facts].join(' ; ')} .`;
}

function grant(name: string, rule: Rule): string {
  const operations = rule.actions.map((action) => `action:${action}`).join(', ');
  const conditions = [
    ...rule.user.map((test) => membership('User', test)),
    ...rule.resource.map((test) => membership('Resource', test)),
    ...rule.constraints.map(comparison),
  ];
  const parts = [
    `${name} a caac:CARPAPolicy ; caac:hasRole :Anyone ; caac:hasDecision caac:Granted`,
    `caac:hasPermission [ caac:hasResourceClass :Object ; caac:hasOperation ${operations} ]`,
    ...conditions.map((condition) => `caac:when '${condition}'`),
  ];
  return `${parts.join(' ;\n  ')} .`;
}

function membership(entity: string, { attribute, values }: Membership): string {
  return `${entity}.attribute:${attribute} in [${quoted(values)}]`;
}

/** CSL's `=` holds if any two values are equal, which covers "equals", "is in" and "contains". */
function comparison({ user, operator, resource }: Constraint): string {
  const [left, right] = [`User.attribute:${user}`, `Resource.attribute:${resource}`];
  return operator === '>' ? `containsAll(${left}, ${right})` : `${left} = ${right}`;
}

function quoted(values: readonly string[]): string {
  return values.map((value) => `"${value}"`).join(', ');
}
