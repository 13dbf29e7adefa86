import { formatLocation, type Location } from '../../base/problem.js';
import { drawTree, type Tree } from '../../base/tree.js';
import type { Fact } from '../../rules/rule.js';

/** Why a fact holds. */
export interface Proof {
  readonly fact: Fact;
  /** The fact as people read it. */
  readonly text: string;
  /** `policy` is what caac adds for policies, and `eye` what only EYE could derive, which is not traced further. */
  readonly basis: 'stated' | 'rule' | 'policy' | 'eye';
  readonly rule?: string;
  /** Where the fact, or the user's rule, is stated. */
  readonly location?: Location;
  readonly premises: readonly Proof[];
  /** The built-ins that the rule called, such as `math:lessThan(38, 40)`. */
  readonly calls: readonly string[];
  /** Its premises are left out: they are shown earlier in the tree, or lie too deep. */
  readonly isAbridged?: boolean | undefined;
}

const BASES = { stated: 'stated', policy: 'added by caac for the policies', eye: 'derived by EYE' };

/** The proof as a tree, with one fact on each line. */
export function describeProof(proof: Proof): string {
  return drawTree(treeOf(proof)).join('\n');
}

export function treeOf({ text, basis, rule, location, premises, calls, isAbridged }: Proof): Tree {
  const place = formatLocation(location ?? {});
  // A rule without a label is named after its place.
  const notes = [basis === 'rule' ? `rule ${rule}` : BASES[basis], rule && place.endsWith(rule) ? '' : place];
  return {
    label: `${text}  [${notes.filter(Boolean).join(', ')}]${isAbridged ? ' …' : ''}`,
    children: [...premises.map(treeOf), ...calls.map((call) => ({ label: `${call}  [built-in]` }))],
  };
}
