import { times } from './random.js';

export const USERS = ['ann', 'ben', 'cat', 'dan'];
export const OWNERS = ['pat', 'sam'];
export const RESOURCES = times(6, (index) => `doc${index}`);
const ROLES = times(5, (index) => `role${index}`);
const WARDS = ['east', 'west', 'north'];
const SKILLS = ['a', 'b', 'c'];

const SCHEMA = [
  ':Nurse rdfs:subClassOf :Staff . :Doctor rdfs:subClassOf :Staff . :Chart rdfs:subClassOf :Record .',
  ':Senior a owl:Class . :Note a owl:Class . :Secret a owl:Class . :Mentor a owl:Class .',
  ':level a owl:DatatypeProperty . :skill a owl:DatatypeProperty . :topic a owl:DatatypeProperty .',
  ':site a owl:DatatypeProperty . :alert a owl:DatatypeProperty ; rdfs:range xsd:boolean .',
  ':ward a owl:ObjectProperty . :author a owl:ObjectProperty .',
  ':manages a owl:ObjectProperty, owl:TransitiveProperty ; rdfs:domain :Mentor .',
  ':treats rdfs:subPropertyOf caac:interRelationship . :treatedBy owl:inverseOf :treats .',
  ':day a caac:Schedule ; caac:days "Mon-Sun" ; caac:from "08:00" ; caac:until "20:00" . :shift a owl:ObjectProperty .',
  '{ ?a :ward ?ward . ?b :ward ?ward . ?a log:notEqualTo ?b } => { ?a :near ?b } .',
  '{ ?user :level ?level . ?level math:greaterThan 2 } => { ?user a :Senior } .',
  '{ ?record :topic "c" } => { ?record a :Secret } .',
  '{ ?user a :Doctor ; :near ?owner . ?owner :alert true } => { ?user caac:plays :role1 } .',
];

const PLAIN_TESTS = [
  (r) => `${r.pick(['User', 'Owner', 'Resource'])}.level ${r.pick(['=', '!=', '<', '<=', '>', '>='])} ${r.below(5)}`,
  (r) => `User.level ${r.pick(['=', '!=', '<', '>='])} ${r.pick(['Owner.level', 'Resource.level', '1.5', '"2"'])}`,
  (r) => `User.ward ${r.pick(['=', '!='])} ${r.pick(['Owner.ward', 'Resource.ward', ':east', '"west"', '"N1"'])}`,
  (r) => `User.ward.site ${r.pick(['=', '!=', '<'])} ${r.pick(['"main"', 'Owner.ward.site'])}`,
  (r) => `User.skill in [${r.some(SKILLS, 1, 2).map((skill) => `"${skill}"`)}]`,
  () => 'containsAll(User.skill, Resource.topic)',
  (r) => `${r.pick(['Env', 'Owner'])}.alert = ${r.chance(0.5)}`,
  (r) => r.pick(['Resource.author = User', 'Action = "READ"', 'Action != caac:Write', 'Owner = :pat']),
  (r) => r.pick(['User.shift.isActive = true', 'Env.time < "2027-01-04T13:00:00+01:00"^^xsd:dateTime']),
];

const CLOSED_WORLD_TESTS = [
  (r) => `has(${r.pick(['User.level', 'Owner.ward.site', 'Owner', 'Resource.topic'])})`,
  (r) => r.pick(['near(User, Owner)', 'Owner treatedBy User', 'manages(User, Resource.author)', 'User.near = Owner']),
  (r) => `interRelationship(User, Owner) ${r.pick(['=', '!='])} "treats"`,
];

function condition(r, tests, depth = 2) {
  if (depth === 0 || r.chance(0.45)) return r.pick(tests)(r);
  const part = () => `(${condition(r, tests, depth - 1)})`;
  return r.chance(0.3) ? `not ${part()}` : `${part()} ${r.pick(['and', 'or', 'or'])} ${part()}`;
}

/** The possible values of each attribute, as a request or an update writes them. */
export const ATTRIBUTES = {
  level: (r) => r.pick([r.below(5), r.below(5), 1.5, 'high', [1, 4]]),
  ward: (r) => r.some(WARDS, 1, 2),
  skill: (r) => r.some(SKILLS, 1, 3),
  topic: (r) => r.some(SKILLS, 1, 2),
  alert: (r) => r.chance(0.5),
};

const LINKS = new Set(['ward', 'author', 'treats', 'manages', 'shift', 'a']);

/** The facts about each individual, by attribute. */
export function randomFacts(r) {
  const attributes = (names) =>
    Object.fromEntries(names.filter(() => r.chance(0.75)).map((name) => [name, ATTRIBUTES[name](r)]));
  const facts = {};
  for (const user of USERS) {
    const links = { treats: r.some(OWNERS, 0, 2), manages: r.some(USERS, 0, 1), shift: r.some(['day'], 0, 1) };
    facts[user] = { a: r.pick(['Nurse', 'Doctor', 'Staff']), ...attributes(['level', 'ward', 'skill']), ...links };
  }
  for (const owner of OWNERS) facts[owner] = { a: 'Patient', ...attributes(['level', 'ward', 'alert']) };
  for (const resource of RESOURCES) {
    const author = r.some(USERS, 0, 1);
    facts[resource] = { a: r.pick(['Chart', 'Note', 'Record']), ...attributes(['level', 'ward', 'topic']), author };
  }
  return facts;
}

export function factStatements(facts) {
  return Object.entries(facts).flatMap(([subject, attributes]) =>
    Object.entries(attributes).flatMap(([name, values]) =>
      [values].flat().map((value) => {
        const object = LINKS.has(name) ? `:${value}` : JSON.stringify(value);
        return `:${subject} ${name === 'a' ? 'a' : `:${name}`} ${object} .`;
      }),
    ),
  );
}

/**
 * A policy set with both hierarchies, denials, negation and derived context, as statements in any order.
 * `openWorld` leaves out whatever concludes something from a fact's absence: `has`, relations and derived classes.
 */
export function randomPolicies(r, { openWorld = false } = {}) {
  const tests = openWorld ? PLAIN_TESTS : [...PLAIN_TESTS, ...CLOSED_WORLD_TESTS];
  const list = (names, least, most) => r.some(names, least, most).map((name) => `:${name}`);
  const when = () => times(r.pick([0, 1, 1, 1, 2]), () => `; caac:when '${condition(r, tests)}'`).join(' ');
  const userClasses = ['Nurse', 'Doctor', 'Staff', ...(openWorld ? [] : ['Senior', 'Mentor'])];
  const resourceClasses = ['Chart', 'Note', 'Record', ...(openWorld ? [] : ['Secret'])];
  const permission = () => {
    const target = r.chance(0.7)
      ? `caac:hasResource ${list(RESOURCES, 1, 2)}`
      : `caac:hasResourceClass ${list(resourceClasses, 1, 1)}`;
    return `[ ${target} ; caac:hasOperation ${r.some(['caac:Read', 'caac:Write'], 1, 2)} ]`;
  };
  const earlier = (names, index, link) =>
    list(names.slice(0, index), 0, 2).map((to) => `:${names[index]} ${link} ${to} .`);
  return [
    ...SCHEMA.filter((statement) => !(openWorld && statement.includes('caac:plays'))),
    ':east :site "main" . :west :site "annex" . :north caac:resourceIdentity "N1" . :Patient a owl:Class .',
    `:${r.pick(RESOURCES)} caac:isOwnedBy :pat . :dan caac:plays :${r.pick(ROLES)} .`,
    ...ROLES.flatMap((role, index) => [`:${role} a caac:Role .`, ...earlier(ROLES, index, 'caac:seniorTo')]),
    ...RESOURCES.flatMap((_, index) => (r.chance(0.6) ? earlier(RESOURCES, index, 'caac:partOf') : [])),
    ...times(6, (index) => {
      const who = r.chance(0.5) ? `caac:hasUser ${list(USERS, 1, 2)}` : `caac:hasUserClass ${list(userClasses, 1, 2)}`;
      return `:ura${index} a caac:CAURAPolicy ; ${who} ; caac:hasRole ${list(ROLES, 1, 2)} ${when()} .`;
    }),
    ...times(10, (index) => {
      const effect = index < 8 ? 'Granted' : 'Denied';
      return `:rpa${index} a caac:CARPAPolicy ; caac:hasRole ${list(ROLES, 1, 2)} ; caac:hasDecision caac:${effect} ;
        caac:hasPermission ${times(1 + r.below(2), permission)} ${when()} .`;
    }),
  ];
}

export function randomRequest(r) {
  return {
    user: r.pick(USERS),
    action: r.pick(['read', 'write']),
    ...(r.chance(0.9) ? { resource: r.pick(RESOURCES) } : { resource: 'draft', resourceType: 'Chart' }),
    owner: r.pick([...OWNERS, 'pat', undefined]),
    at: r.pick(['2027-01-04T10:00:00Z', '2027-01-04T23:00:00Z']),
  };
}

export function randomContext(r) {
  const attributes = (names) =>
    Object.fromEntries(r.some(names, 0, 2).map((name) => [name, r.chance(0.2) ? null : ATTRIBUTES[name](r)]));
  return {
    User: attributes(['level', 'ward', 'skill']),
    Owner: attributes(['level', 'ward', 'alert']),
    Resource: attributes(['level', 'topic']),
    Env: attributes(['alert']),
  };
}
