import { createPdp } from '../../src/index.js';
import { loadTurtle } from './knowledge.js';

/** `:ann` plays `:staff`, `:bob` is someone else, and `:doc` is a resource. */
export const CAST = `:staff a caac:Role . :ann a :Person ; caac:plays :staff . :bob a :Person . :doc a :Doc .`;

export const READ_DOC = { user: 'ann', action: 'read', resource: 'doc' };

/** A CARPA policy about reading. */
export function policy(name, { effect = 'Granted', on = 'caac:hasResource :doc', role = 'staff', when = '' } = {}) {
  return `:${name} a caac:CARPAPolicy ; caac:hasRole :${role} ; caac:hasDecision caac:${effect} ;
    caac:hasPermission [ ${on} ; caac:hasOperation caac:Read ] ${when && `; caac:when '''${when} '''`} .\n`;
}

export async function pdpWith(text, options = {}) {
  return createPdp(await loadTurtle(CAST + text), options);
}
