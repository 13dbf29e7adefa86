import { literal, namedNode } from '../../rdf/terms.js';
import type { GroundTerm } from '../../rules/rule.js';
import type { StoredTerm } from './change.js';

export function toStored(term: GroundTerm): StoredTerm {
  if (term.termType !== 'Literal') return term.value;
  return { value: term.value, datatype: term.datatype.value, ...(term.language && { language: term.language }) };
}

export function fromStored(stored: StoredTerm): GroundTerm {
  if (typeof stored === 'string') return namedNode(stored);
  return literal(stored.value, stored.language ?? namedNode(stored.datatype));
}
