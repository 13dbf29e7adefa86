import { RDF } from '../../rdf/namespaces.js';
import { isInBuiltinLibrary, SWRLB } from '../../rdf/swrl/vocabulary.js';
import { AUX } from '../namespaces.js';
import type { Argument, Call, N3Statement, N3Term } from '../rule.js';
import type { Scope } from '../swrl/builtins/definition.js';
import { isTest, LIST_CELLS, swrlBuiltin } from '../swrl/builtins.js';
import { RuleFault } from '../swrl/fault.js';

const SPLITTING = new RegExp(`^${AUX}(\\w+)Parts$`);
const LOST_RANGE = new RegExp(`^${AUX}(?:in|notIn)DataRange$`);

/** Whether a predicate is one that SWRL's built-ins are written with in N3. */
export function isSwrlCall(predicate: N3Term): boolean {
  if (predicate.termType !== 'NamedNode') return false;
  return isInBuiltinLibrary(predicate.value) || SPLITTING.test(predicate.value) || LOST_RANGE.test(predicate.value);
}

/**
 * Reads what a SWRL built-in's `toN3` writes.
 * @throws RuleFault if there is no such built-in, or it cannot take these arguments.
 */
export function swrlCall(
  predicate: string,
  { subject, object }: N3Statement,
  toArgument: (term: N3Term) => Argument,
  scope: Scope,
): Call {
  if (LOST_RANGE.test(predicate)) {
    throw new RuleFault('tests a data range that was lost in the export to N3', 'load the original files');
  }
  const [, split] = SPLITTING.exec(predicate) ?? [];
  const iri = split ? SWRLB + split : predicate;
  const [first, rest] = split || isTest(iri) ? [subject, object] : [object, subject];
  const isEmpty = rest.termType === 'NamedNode' && rest.value === `${RDF}nil` && iri === `${SWRLB}empty`;
  const args = [first, ...(rest.termType === 'List' ? rest.items : isEmpty ? [] : [rest])].map(toArgument);
  return { builtin: split === 'cells' ? LIST_CELLS : swrlBuiltin(iri, args.length, { ...scope, args }), args };
}
