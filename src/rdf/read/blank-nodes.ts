import type { BlankNode } from '@rdfjs/types';
import { blankNode } from '../terms.js';

let scopes = 0;

/** Makes the blank nodes of one document. No two scopes share a node, even across calls of `load`. */
export function blankNodeScope(): (label?: string) => BlankNode {
  const scope = scopes++;
  let anonymous = 0;
  return (label) => blankNode(label ? `b${scope}_${label}` : `a${scope}_${anonymous++}`);
}
