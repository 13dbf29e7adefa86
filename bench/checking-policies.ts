import { seeded, times } from '../test/support/random.js';

const PREAMBLE = `@prefix : <http://example.org/> . @prefix caac: <urn:caac:core#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
:location a owl:FunctionalProperty ; rdfs:range xsd:string . :status a owl:FunctionalProperty ; rdfs:range xsd:string .
:level a owl:FunctionalProperty ; rdfs:range xsd:integer . :skill rdfs:range xsd:string . :treats a owl:ObjectProperty .
:patient a caac:Owner ; :status "s1" ; :level 30 .`;

/**
 * An organisation that grows with its policies: for every 20 there is a role, and for every 5 a user and a resource.
 * Roles and resources form trees. A fifth of the policies assign roles, and a tenth deny.
 */
export function organisation(policyCount: number): string {
  const { below, pick, chance } = seeded(policyCount);
  const [roles, users, resources] = [policyCount / 20, policyCount / 5, policyCount / 5];
  const tests = [
    () => `User.location ${pick(['=', '=', '!='])} "w${below(20)}"`,
    () => `Owner.status in ["s${below(5)}", "s${below(5)}"]`,
    () => `${pick(['User', 'Owner'])}.level ${pick(['<', '>='])} ${below(100)}`,
    () => pick(['User.level >= Resource.level', 'User.location = Owner.location', 'treats(User, Owner)']),
    () => `User.skill = "k${below(30)}"`,
  ];
  const when = (): string => {
    const [first, second, third] = times(3, () => pick(tests)());
    return `caac:when '${pick([first, `${first} and ${second}`, `${first} and (${second} or ${third})`])}'`;
  };
  const parent = (index: number, width: number): number => Math.floor((index - 1) / width);
  const policy = (index: number): string => {
    const role = `caac:hasRole :role${below(roles)}`;
    if (index % 5 === 0) {
      const who = chance(0.5) ? `caac:hasUser :user${below(users)}` : `caac:hasUserClass :Team${below(roles)}`;
      return `:policy${index} a caac:CAURAPolicy ; ${who} ; ${role} ; ${when()} .`;
    }
    return `:policy${index} a caac:CARPAPolicy ; ${role} ; caac:hasDecision caac:${index % 10 === 1 ? 'Denied' : 'Granted'} ;
      caac:hasPermission [ caac:hasResource :resource${below(resources)} ; caac:hasOperation caac:${pick(['Read', 'Write'])} ] ;
      ${when()} .`;
  };
  return [
    PREAMBLE,
    ...times(
      roles,
      (index) => `:role${index} a caac:Role ${index ? `; caac:seniorTo :role${parent(index, 3)}` : ''} .`,
    ),
    ...times(users, (index) => `:user${index} a :Team${index % roles} .`),
    ...times(
      resources,
      (index) => `:resource${index} a caac:Resource ${index ? `; caac:partOf :resource${parent(index, 5)}` : ''} .`,
    ),
    ...times(policyCount, policy),
  ].join('\n');
}

/** Staff who all may play the role that reads `:chart`, so that no index can leave any out. A quarter are granted. */
export function staff(userCount: number): string {
  return [
    PREAMBLE,
    `:nurse a caac:Role . :chart a caac:Resource ; caac:isOwnedBy :patient .
    :onWard a caac:CAURAPolicy ; caac:hasUserClass :Staff ; caac:hasRole :nurse ; caac:when 'User.location = "w0"' .
    :charts a caac:CARPAPolicy ; caac:hasRole :nurse ; caac:hasDecision caac:Granted ; caac:when 'Owner.status = "s1"' ;
      caac:hasPermission [ caac:hasResource :chart ; caac:hasOperation caac:Read ] .`,
    ...times(userCount, (index) => `:user${index} a :Staff ; :location "w${index % 4}" .`),
  ].join('\n');
}
