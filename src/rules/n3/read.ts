import type { Problem } from '../../base/problem.js';
import type { N3Document } from '../../rdf/knowledge-base.js';
import { XSD } from '../../rdf/namespaces.js';
import { localName, variable } from '../../rdf/terms.js';
import { N3_BUILTINS, type N3Builtin } from '../builtins/n3.js';
import { OWL_BUILTINS } from '../builtins/owl.js';
import { AUX, IMPLIED_BY } from '../namespaces.js';
import {
  type Argument,
  type Call,
  type EyeOnlyRule,
  mapPattern,
  type N3Statement,
  type N3Term,
  type Pattern,
  type Rule,
  type RuleSet,
} from '../rule.js';
import { unsafety } from '../safety.js';
import type { Scope } from '../swrl/builtins/definition.js';
import { settleCalls } from '../swrl/calls.js';
import { RuleFault } from '../swrl/fault.js';
import { builtinFault, isBuiltinIri } from './eye-builtins.js';
import { allTerms, isImplication, readStatements } from './statements.js';
import { isSwrlCall, swrlCall } from './swrl-calls.js';

/** Thrown on meeting N3 that the rule model cannot hold. The message completes "it ...". */
class NeedsEye extends Error {}

/** Sorts N3 rules into those that both engines run and those that only EYE runs. A faulty one is in neither. */
export function readN3Rules(
  documents: readonly N3Document[],
  origin: Rule['origin'],
  scope: Scope = {},
): RuleSet & { readonly problems: readonly Problem[] } {
  const rules: Rule[] = [];
  const eyeOnly: EyeOnlyRule[] = [];
  const problems: Problem[] = [];
  for (const { name, location, statement } of documents.flatMap(readStatements)) {
    if (definesBuiltin(statement)) continue;
    const known = problems.length;
    for (const term of allTerms(statement)) {
      const fault = term.termType === 'NamedNode' && builtinFault(term.value);
      if (fault) problems.push({ ...location, ...fault, message: `rule \`${name}\` ${fault.message}` });
    }
    if (problems.length > known) continue;
    try {
      const parts = toRuleParts(statement, scope);
      const calls = usesSwrl(statement) ? settleCalls(parts, { name, location }) : parts.calls;
      const rule = { name, location, origin, ...parts, calls };
      const unsafe = unsafety(rule);
      if (!unsafe) rules.push(rule);
      else throw isBackward(statement) ? new NeedsEye('only runs backwards') : new RuleFault(`is unsafe: ${unsafe}`);
    } catch (error) {
      if (!(error instanceof NeedsEye)) problems.push(RuleFault.describe(error, { name, location }));
      else if (!usesSwrl(statement)) eyeOnly.push({ name, location, statement, cause: error.message });
      else {
        const message = `rule \`${name}\` cannot use SWRL's built-ins: it ${error.message}, which only EYE runs`;
        problems.push({ ...location, message, hint: "split the rule in two, or use EYE's built-ins" });
      }
    }
  }
  return { rules, eyeOnly, problems };
}

/** Exported N3 defines built-ins for EYE's sake. caac has them already, and exactly. */
export function definesBuiltin(statement: N3Statement): boolean {
  const { subject } = statement;
  if (!isBackward(statement) || subject.termType !== 'Formula') return false;
  return subject.statements.every(
    ({ predicate }) => isSwrlCall(predicate) || (predicate.termType === 'NamedNode' && predicate.value.startsWith(AUX)),
  );
}

function usesSwrl(statement: N3Statement): boolean {
  return [...allTerms(statement)].some(
    (term) => term.termType === 'Formula' && term.statements.some(({ predicate }) => isSwrlCall(predicate)),
  );
}

function isBackward({ predicate }: N3Statement): boolean {
  return predicate.termType === 'NamedNode' && predicate.value === IMPLIED_BY;
}

export function isBoolean(term: N3Term, value: boolean): boolean {
  return term.termType === 'Literal' && term.value === String(value) && term.datatype.value === `${XSD}boolean`;
}

function toRuleParts(statement: N3Statement, scope: Scope): Pick<Rule, 'body' | 'calls' | 'head'> {
  if (!isImplication(statement)) throw new NeedsEye('is a statement about formulas or variables');
  const { subject, object } = statement;
  const [premise, conclusion] = isBackward(statement) ? [object, subject] : [subject, object];
  const body: Pattern[] = [];
  const calls: Call[] = [];
  for (const atom of isBoolean(premise, true) ? [] : statementsIn(premise)) {
    const iri = atom.predicate.termType === 'NamedNode' ? atom.predicate.value : '';
    const builtin = N3_BUILTINS.get(iri) ?? OWL_BUILTINS.get(iri);
    if (builtin) calls.push(toCall(builtin, atom));
    else if (isSwrlCall(atom.predicate)) calls.push(swrlCall(iri, atom, premiseArgument, scope));
    else if (isBuiltinIri(iri)) throw new NeedsEye(`uses the built-in \`${localName(iri)}\``);
    else body.push(mapPattern(atom, premiseArgument));
  }
  const head = isBoolean(conclusion, false) ? [] : statementsIn(conclusion).map((atom) => mapPattern(atom, headTerm));
  return { body, calls, head };
}

function statementsIn(term: N3Term): readonly N3Statement[] {
  if (term.termType !== 'Formula') throw new NeedsEye('has a side that is not a formula');
  return term.statements;
}

function toCall({ shape, builtin }: N3Builtin, { subject, object }: N3Statement): Call {
  if (shape === 'binary') return { builtin, args: [subject, object].map(premiseArgument) };
  if (shape === 'unary') return { builtin, args: [object, subject].map(premiseArgument) };
  const [result, inputs] = shape === 'in' ? [subject, object] : [object, subject];
  if (inputs.termType !== 'List' || (shape === 'pair' && inputs.items.length !== 2)) {
    throw new NeedsEye(`gives \`${builtin.name}\` a list that is not written out`);
  }
  return { builtin, args: [result, ...inputs.items].map(premiseArgument) };
}

/** In a premise, a blank node is a variable without a name. */
function premiseArgument(term: N3Term): Argument {
  return term.termType === 'BlankNode' ? variable(`_${term.value}`) : flat(term);
}

function headTerm(term: N3Term): Argument {
  if (term.termType === 'BlankNode') throw new NeedsEye('concludes that something unnamed exists');
  return flat(term);
}

function flat(term: N3Term): Argument {
  if (term.termType === 'List' || term.termType === 'Formula') {
    throw new NeedsEye(`uses a ${term.termType.toLowerCase()} as a term`);
  }
  return term;
}
