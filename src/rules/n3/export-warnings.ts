import type { Literal, Quad, Term } from '@rdfjs/types';
import { append } from '../../base/collections.js';
import type { Problem } from '../../base/problem.js';
import { canonicalLiteral } from '../../rdf/datatypes.js';
import type { KnowledgeBase } from '../../rdf/knowledge-base.js';
import { CAAC, OWL, RDF_TYPE, SAME_AS, XSD } from '../../rdf/namespaces.js';
import { decimalDigits } from '../../rdf/values.js';
import type { Rule } from '../rule.js';
import { orderBody } from '../safety.js';
import { PROPERTY_CHARACTERISTICS, SCHEMA_PROPERTIES } from '../schema.js';
import { isQuery } from '../swrl/ast.js';
import { readSwrlRules } from '../swrl/read.js';
import { type Library, namesIn } from './library.js';
import { shorten } from './write.js';

const listed = (names: Iterable<string>): string => [...new Set(names)].map((name) => `\`${name}\``).join(', ');

export function leftOut(kb: KnowledgeBase): Problem[] {
  const names = readSwrlRules(kb).rules.flatMap((rule) => (!rule.isEnabled || isQuery(rule) ? rule.name : []));
  return names.length > 0
    ? [{ message: `N3 cannot hold queries or disabled rules, so it lacks ${listed(names)}` }]
    : [];
}

/** The calls that EYE lacks, one by one, and those that it only comes close to, by cause. */
export function differences(rules: readonly Rule[], library: Library): Problem[] {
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
        for (const cause of library.inexactness(names)) append(inexact, cause, name);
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

const literalThat =
  (holds: (value: Literal) => boolean) =>
  (term: Term): boolean =>
    term.termType === 'Literal' && holds(canonicalLiteral(term));

const MISREADINGS: Readonly<Record<string, (term: Term) => boolean>> = {
  'rounds long decimals': literalThat(
    ({ value, datatype }) => datatype.value === `${XSD}decimal` && decimalDigits(Number(value)) !== value,
  ),
  'misreads the minutes of a zone west of Greenwich': literalThat(
    ({ value, datatype }) => datatype.value !== `${XSD}string` && /-\d\d:(?!00)\d\d$/.test(value),
  ),
  "lacks the axioms, clock and decisions behind caac's own terms": ({ value }) => value.startsWith(CAAC),
};

export function misreadTerms(terms: readonly Term[]): Problem[] {
  return Object.entries(MISREADINGS).flatMap(([fault, affects]) => {
    const example = terms.find(affects);
    return example ? { message: `plain EYE ${fault}, such as \`${example.value}\`` } : [];
  });
}

export function ignoredAxioms(facts: readonly Quad[]): Problem[] {
  const message = 'plain EYE will not act on the axioms in this N3, so the rules may match less than they do in caac';
  return facts.some(isAxiom) ? [{ message, hint: 'add --entailment owl-rl to include the rules for axioms' }] : [];
}

function isAxiom({ predicate: { value: property }, object }: Quad): boolean {
  if (property === RDF_TYPE) return PROPERTY_CHARACTERISTICS.includes(object.value) || object.value === `${OWL}Thing`;
  return property === SAME_AS || (SCHEMA_PROPERTIES.has(property) && !/#(?:first|rest)$/.test(property));
}
