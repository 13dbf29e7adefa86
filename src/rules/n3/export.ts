import type { Quad, Term } from '@rdfjs/types';
import { InputError, type Problem } from '../../base/problem.js';
import { canonicalLiteral } from '../../rdf/datatypes.js';
import type { KnowledgeBase } from '../../rdf/knowledge-base.js';
import { RDF_TYPE } from '../../rdf/namespaces.js';
import { namedNode, quad, showTerm } from '../../rdf/terms.js';
import { declarablePrefixes } from '../../rdf/write/grammar.js';
import { applicableRules } from '../applicable.js';
import { AUX } from '../namespaces.js';
import { type Entailment, entailmentRules } from '../owl-rl.js';
import { type Rule, termsIn, termsOf } from '../rule.js';
import { withoutRuleEncodings } from '../swrl/encoding.js';
import { translateSwrl } from '../swrl/translate.js';
import { differences, ignoredAxioms, leftOut, misreadTerms } from './export-warnings.js';
import { Library } from './library.js';
import { definesBuiltin, readN3Rules } from './read.js';
import { readStatements } from './statements.js';
import { labelled, shorten, type TermWriter, writeRule, writeStatement } from './write.js';

export interface N3Export {
  /** The facts, without the encodings of rules, and spelt so that EYE matches them with the rules. */
  readonly facts: readonly Quad[];
  /** To follow the facts as Turtle: the rules, and the built-ins that they use. */
  readonly rules: string;
  /** Each way in which plain EYE may infer something else than caac does. */
  readonly warnings: readonly Problem[];
}

/**
 * Everything as N3 that EYE can run without caac. `entailment` says which rules for axioms go with it.
 * @throws InputError with every SWRL rule that cannot run.
 */
export function exportAsN3(kb: KnowledgeBase, entailment: Entailment = 'none'): N3Export {
  const swrl = translateSwrl(kb);
  if (swrl.problems.length > 0) throw new InputError(swrl.problems);
  const stated = withoutRuleEncodings(kb.quads);
  const n3 = kb.n3.flatMap(readStatements).filter(({ statement }) => !definesBuiltin(statement));
  const userRules = [...swrl.rules, ...readN3Rules(kb.n3, 'user').rules];
  const everything = [...stated, ...kb.n3.flatMap(({ quads }) => quads)];
  const mentioned = new Set(everything.flatMap(termsOf<Term>).map(({ value }) => value));
  const owlRules = applicableRules([...entailmentRules(entailment, userRules), ...userRules], (iri) =>
    mentioned.has(iri),
  ).filter((rule) => !userRules.includes(rule));
  const warnings = [...swrl.warnings, ...leftOut(kb)];
  if (swrl.rules.length + n3.length + owlRules.length === 0) return { facts: stated, rules: '', warnings };

  const library = new Library();
  const prefixes = Object.fromEntries(declarablePrefixes({ ...kb.prefixes, ...library.prefixes }));
  const spell = speller(swrl.rules);
  const term: TermWriter = (each) => showTerm(spell(each), {});
  const present = (name: string, text: string): string =>
    labelled(name, shorten(text, prefixes).replace(/^(\{[^"{}]*\}) => /, '$1\n  => '));
  const translate = (rule: Rule): string => present(rule.name, writeRule(rule, { term, pattern: withShortType }));
  const rules = [
    ...swrl.rules.map(translate),
    ...n3.map(({ name, statement }) => present(name, writeStatement(statement, term))),
    ...section('The rules for axioms.', owlRules.map(translate)),
  ].join('\n');
  return {
    facts: stated.map((each) => quad(spell(each.subject), each.predicate, spell(each.object))),
    rules: [
      Object.entries(prefixes)
        .map(([prefix, namespace]) => `@prefix ${prefix}: <${namespace}> .\n`)
        .join(''),
      rules,
      ...section("The built-ins above, in EYE's terms. caac uses its own.", library.definitionsFor(rules)),
    ].join('\n'),
    warnings: [
      ...warnings,
      ...differences([...userRules, ...owlRules], library),
      ...misreadTerms([...stated.map(({ object }) => object), ...userRules.flatMap(termsIn)]),
      ...(entailment === 'none' ? ignoredAxioms(stated) : []),
    ],
  };
}

function withShortType([subject, predicate, object]: readonly string[]): string {
  return `${subject} ${predicate === `<${RDF_TYPE}>` ? 'a' : predicate} ${object} .`;
}

function section(heading: string, parts: readonly string[]): string[] {
  return parts.length > 0 ? [`# ${heading}\n`, ...parts] : [];
}

/** EYE matches literals by spelling, and would take a blank node in a rule for a variable. */
function speller(rules: readonly Rule[]): <T extends Term>(term: T) => T {
  const terms = rules.flatMap(termsIn);
  const labels = new Set(terms.filter(({ termType }) => termType === 'BlankNode').map(({ value }) => value));
  const names = new Map([...labels].map((label, index) => [label, namedNode(`${AUX}node${index + 1}`)]));
  return <T extends Term>(term: T): T => {
    if (term.termType === 'Literal') return canonicalLiteral(term) as Term as T;
    return ((term.termType === 'BlankNode' && names.get(term.value)) || term) as T;
  };
}
