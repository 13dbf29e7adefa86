import { type AccessRequest, createPdp, load, type Pdp, type PdpOptions } from 'caac';
import type { Condition, Hospital, Question } from './hospital.js';

function csl(condition: Condition): string {
  switch (condition.kind) {
    case 'sameWardAndStatus':
      return `User.ward = Owner.ward and Owner.status = "${condition.status}"`;
    case 'levelAndNotStatus':
      return `User.level >= ${condition.level} and Owner.status != "${condition.status}"`;
    case 'sameWardOrLevel':
      return `User.ward = Owner.ward or User.level > ${condition.level}`;
  }
}

/** Each user has two CAURA policies, and each permission is a CARPA policy. */
export function toTurtle({ roles, kinds, users, patients, permissions }: Hospital): string {
  return [
    '@prefix : <http://example.org/> . @prefix caac: <urn:caac:core#> .',
    ...roles.map(({ name, parent }) => `:${name} a caac:Role ${parent ? `; caac:seniorTo :${parent.name}` : ''} .`),
    ...kinds.map(({ name, parent }) => `:${name} a caac:Resource ${parent ? `; caac:partOf :${parent.name}` : ''} .`),
    ...patients.map(({ name, ward, status }) => `:${name} a :Patient ; :ward "${ward}" ; :status "${status}" .`),
    ...users.flatMap(({ name, ward, level, onDuty, roles: assigned, levelNeeded }) => [
      `:${name} a :Staff ; :ward "${ward}" ; :level ${level} ; :onDuty ${onDuty} .`,
      ...assigned.map(
        (role, index) => `:${name}_${index} a caac:CAURAPolicy ; caac:hasUser :${name} ; caac:hasRole :${role.name} ;
          caac:when 'User.onDuty = true${index === 0 ? '' : ` and User.level >= ${levelNeeded}`}' .`,
      ),
    ]),
    ...permissions.map(
      ({ role, kind, action, denies, condition }, index) => `:policy${index} a caac:CARPAPolicy ;
        caac:hasRole :${role.name} ; caac:hasDecision caac:${denies ? 'Denied' : 'Granted'} ;
        caac:hasPermission [ caac:hasResource :${kind.name} ; caac:hasOperation caac:${action === 'read' ? 'Read' : 'Write'} ] ;
        caac:when '${csl(condition)}' .`,
    ),
  ].join('\n');
}

export async function pdpFrom(text: string, options?: PdpOptions): Promise<Pdp> {
  return createPdp(await load({ text, format: 'turtle' }), options);
}

export function toRequest({ user, action, kind, patient }: Question): AccessRequest {
  return { user: user.name, action, resource: kind.name, owner: patient.name };
}
