import type { BlankNode, NamedNode } from '@rdfjs/types';
import type { Graph } from '../../rdf/graph.js';
import { isQueryBuiltin } from '../../rdf/swrl/vocabulary.js';
import type { Argument, RuleHeading } from '../rule.js';

/** An IRI, or a blank node that the rule's `graph` describes: a class expression, a data range or an inverse. */
export type Description = NamedNode | BlankNode;

export type SwrlAtom =
  | { readonly kind: 'class' | 'dataRange'; readonly predicate: Description; readonly args: readonly [Argument] }
  /** Also `sameAs` and `differentFrom`, as `owl:sameAs` and `owl:differentFrom`. Never an inverse: that is turned round. */
  | { readonly kind: 'property'; readonly predicate: NamedNode; readonly args: readonly [Argument, Argument] }
  | { readonly kind: 'builtin'; readonly predicate: NamedNode; readonly args: readonly Argument[] };

/** A SWRL rule or SQWRL query, with its atoms in the order written. */
export interface SwrlRule extends RuleHeading {
  /** The `swrl:Imp`. */
  readonly node: Description;
  readonly isEnabled: boolean;
  readonly body: readonly SwrlAtom[];
  readonly head: readonly SwrlAtom[];
  /** The statements that it was read from. */
  readonly graph: Graph;
}

/** A query is stored as a rule with SQWRL built-ins in it, and must never run as one. */
export function isQuery({ body, head }: SwrlRule): boolean {
  return [...body, ...head].some(({ kind, predicate }) => kind === 'builtin' && isQueryBuiltin(predicate.value));
}
