import { readFileSync } from 'node:fs';
import { packageFile } from '../base/package-files.js';
import { RDF } from '../rdf/namespaces.js';
import { namedNode } from '../rdf/terms.js';
import { isBoolean } from '../rules/n3/read.js';
import { writeRule, writeStatement } from '../rules/n3/write.js';
import { IMPLIES } from '../rules/namespaces.js';
import { type Clash, type EyeOnlyRule, type Fact, type GroundTerm, type RuleSet, termsOf } from '../rules/rule.js';
import { CLASH, separateClashes } from './clashes.js';
import { EyeCodec } from './codec.js';
import { datatypeFacts } from './datatype-facts.js';
import type { EyeJob } from './messages.js';
import { readOutput } from './output.js';

export interface EyeClosure {
  readonly facts: readonly Fact[];
  readonly clashes: readonly Clash[];
}

/** A job, and how to read its output. The caller chooses whether to wait for it or block. */
export interface ClosureTask {
  readonly job: EyeJob;
  read(output: string): EyeClosure;
}

const LIST_LINKS = new Set([`${RDF}first`, `${RDF}rest`]);

/** Asks EYE for what the rules add to the facts or, given `wanted`, for all that holds with those predicates. */
export function closureTask(facts: readonly Fact[], ruleSet: RuleSet, wanted?: Iterable<string>): ClosureTask {
  const { rules, eyeOnly } = ruleSet;
  const codec = new EyeCodec(
    eyeOnly.length > 0 || rules.some((rule) => rule.origin === 'user' && rule.calls.length > 0),
  );
  const statement = (fact: Fact): string => `${termsOf(fact).map(codec.write).join(' ')} .`;
  const clash = (index: number, terms: readonly string[]): string => `{ ${index} <${CLASH}> (${terms.join(' ')}) . }`;
  const program = [
    readFileSync(packageFile('rules/support.n3'), 'utf8'),
    ...facts.map(statement),
    ...datatypeFacts(facts, ruleSet).map(statement),
    ...(eyeOnly.length > 0 ? facts.flatMap((fact) => asListSyntax(fact, codec)) : []),
    ...rules.map((rule, index) => writeRule(rule, { term: codec.write, clash: (terms) => clash(index, terms) })),
    ...eyeOnly.map((rule, index) => writeEyeOnly(rule, codec, clash(rules.length + index, []))),
  ].join('\n');
  const ask = (predicate: string): string => `{ ?s ${predicate} ?o } => { ?s ${predicate} ?o } .`;
  const query = wanted && [...wanted, CLASH].map((iri) => ask(codec.write(namedNode(iri)))).join('\n');
  const names = [...rules, ...eyeOnly].map((rule) => rule.name);
  return { job: { program, query }, read: (output) => separateClashes(readOutput(output, codec), names) };
}

/** List built-ins only work on the real `rdf:first` and `rdf:rest`. */
function asListSyntax({ subject, predicate, object }: Fact, codec: EyeCodec): string[] {
  if (!LIST_LINKS.has(predicate.value)) return [];
  return [
    `${codec.write(subject)} <${predicate.value}> ${object.value === `${RDF}nil` ? '()' : codec.write(object)} .`,
  ];
}

function writeEyeOnly({ statement }: EyeOnlyRule, codec: EyeCodec, clash: string): string {
  const write = (term: GroundTerm): string =>
    term.termType === 'NamedNode' && term.value.startsWith(RDF) ? `<${term.value}>` : codec.write(term);
  const text = writeStatement(statement, write);
  const isConstraint = statement.predicate.termType === 'NamedNode' && statement.predicate.value === IMPLIES;
  return isConstraint && isBoolean(statement.object, false) ? text.replace(/false \.$/, `${clash} .`) : text;
}
