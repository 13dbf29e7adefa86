import { didYouMean } from '../../base/suggest.js';
import { isQueryBuiltin } from '../../rdf/swrl/vocabulary.js';
import { localName } from '../../rdf/terms.js';
import type { SwrlAtom } from '../../rules/swrl/ast.js';
import { RuleFault } from '../../rules/swrl/fault.js';

/** The name of the SQWRL operator that the atom calls, if it calls one. */
export function operatorOf({ kind, predicate }: SwrlAtom): string | undefined {
  return kind === 'builtin' && isQueryBuiltin(predicate.value) ? localName(predicate.value) : undefined;
}

export function checkArity(name: string, { args }: SwrlAtom, least: number, most = least): void {
  if (args.length >= least && args.length <= most) return;
  const given = `${args.length} argument${args.length === 1 ? '' : 's'}`;
  throw new RuleFault(
    `gives \`sqwrl:${name}\` ${given}, but there it takes ${most > least ? 'at least ' : ''}${least}`,
  );
}

export function unsupported(name: string, side: 'head' | 'body', supported: Iterable<string>): RuleFault {
  const hint =
    didYouMean(name, supported) ?? 'collections are made and used before the arrow, and columns chosen after it';
  return new RuleFault(`uses \`sqwrl:${name}\`, which is not supported in the ${side}`, hint);
}
