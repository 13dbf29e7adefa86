import type { Quad, Term } from '@rdfjs/types';
import { append } from '../../base/collections.js';
import { InputError, type Problem } from '../../base/problem.js';
import { canonicalLiteral } from '../../rdf/datatypes.js';
import type { KnowledgeBase } from '../../rdf/knowledge-base.js';
import { OWL, RDF_TYPE, SAME_AS, XSD } from '../../rdf/namespaces.js';
import { namedNode, type Prefixes, quad, shortenIri, showTerm } from '../../rdf/terms.js';
import { decimalDigits } from '../../rdf/values.js';
import { declarablePrefixes } from '../../rdf/write/grammar.js';
import { applicableRules } from '../applicable.js';
import { AUX } from '../namespaces.js';
import { type Entailment, entailmentRules } from '../owl-rl.js';
import { type Rule, termsOf } from '../rule.js';
import { orderBody } from '../safety.js';
import { PROPERTY_CHARACTERISTICS, SCHEMA_PROPERTIES } from '../schema.js';
import { isQuery } from '../swrl/ast.js';
import { withoutRuleEncodings } from '../swrl/encoding.js';
import { readSwrlRules } from '../swrl/read.js';
import { translateSwrl } from '../swrl/translate.js';
import { Library, namesIn } from './library.js';
import { definesBuiltin, readN3Rules } from './read.js';
import { readStatements } from './statements.js';
import { labelled, type TermWriter, writeRule, writeStatement } from './write.js';

export interface N3Export {
  /** The facts, without the encodings of rules, and spelt so that EYE matches them with the rules. */
  readonly facts: readonly Quad[];
  /** To follow the facts as Turtle: the rules, and the built-ins that they use. */
  readonly rules: string;
  /** Each way in which plain EYE may infer something else than caac does. */
  readonly warnings: readonly Problem[];
}

const TEXT_OR_IRI = /"(?:[^"\\]|\\.)*"|<([^<>\s]+)>/g;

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
      ...longDecimals([...stated.map(({ object }) => object), ...userRules.flatMap(termsIn)]),
      ...(entailment === 'none' && stated.some(isAxiom) ? [AXIOMS_IGNORED] : []),
    ],
  };
}

const AXIOMS_IGNORED: Problem = {
  message: 'EYE will not act on the axioms in this N3, so the rules may match less than they do in caac',
  hint: 'add --entailment owl-rl to include the rules for axioms',
};

function isAxiom({ predicate: { value: property }, object }: Quad): boolean {
  if (property === RDF_TYPE) return PROPERTY_CHARACTERISTICS.includes(object.value) || object.value === `${OWL}Thing`;
  return property === SAME_AS || (SCHEMA_PROPERTIES.has(property) && !/#(?:first|rest)$/.test(property));
}

function withShortType([subject, predicate, object]: readonly string[]): string {
  return `${subject} ${predicate === `<${RDF_TYPE}>` ? 'a' : predicate} ${object} .`;
}

function section(heading: string, parts: readonly string[]): string[] {
  return parts.length > 0 ? [`# ${heading}\n`, ...parts] : [];
}

function termsIn({ body, head, calls }: Rule): Term[] {
  return [...[...body, ...head].flatMap(termsOf), ...calls.flatMap(({ args }) => args)];
}

function longDecimals(terms: readonly Term[]): Problem[] {
  const rounded = terms.find((term) => {
    const value = term.termType === 'Literal' && canonicalLiteral(term);
    return value && value.datatype.value === `${XSD}decimal` && decimalDigits(Number(value.value)) !== value.value;
  });
  return rounded ? [{ message: `plain EYE rounds long decimals, such as \`${rounded.value}\`` }] : [];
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

function shorten(n3: string, prefixes: Prefixes): string {
  return n3.replace(TEXT_OR_IRI, (whole, iri?: string) => (iri ? shortenIri(iri, prefixes) : whole));
}

const listed = (names: Iterable<string>): string => [...new Set(names)].map((name) => `\`${name}\``).join(', ');

function leftOut(kb: KnowledgeBase): Problem[] {
  const names = readSwrlRules(kb).rules.flatMap((rule) => (!rule.isEnabled || isQuery(rule) ? rule.name : []));
  return names.length > 0
    ? [{ message: `N3 cannot hold queries or disabled rules, so it lacks ${listed(names)}` }]
    : [];
}

/** The calls that EYE lacks, one by one, and those that it only comes close to, by cause. */
function differences(rules: readonly Rule[], library: Library): Problem[] {
  const gaps = new Map<string, Problem>();
  const inexact = new Map<string, string[]>();
  for (const { name, location, ...rule } of rules) {
    for (const call of orderBody(rule).atoms) {
      if (!('builtin' in call)) continue;
      const { builtin, args, known } = call;
      const blanks = args.map(() => '?x');
      const names = namesIn(shorten(builtin.toN3(blanks, known, String), library.prefixes));
      const isDirect = builtin.isForeignToEye && builtin.name.startsWith('swrl');
      if (names.every((each) => library.defines(each, isDirect ? args.length : undefined))) {
        for (const cause of builtin.isForeignToEye ? library.inexactness(names) : []) append(inexact, cause, name);
        continue;
      }
      const message = `rule \`${name}\` will never match in plain EYE, which has nothing like this use of \`${builtin.name}\``;
      gaps.set(message, { ...location, message, hint: 'caac runs it, with `--engine eye` too' });
    }
  }
  const doubts = [...inexact].map(([cause, names]) => ({
    message: `in plain EYE ${cause}, which may change the results of ${listed(names)}`,
  }));
  return [...gaps.values(), ...doubts];
}
