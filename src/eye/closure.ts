import { readFileSync } from 'node:fs';
import { getOrCreate } from '../base/collections.js';
import { packageFile } from '../base/package-files.js';
import { isInDatatype, isKnownDatatype } from '../rdf/datatypes.js';
import { RDF, RDFS, SAME_AS } from '../rdf/namespaces.js';
import { namedNode, termKey } from '../rdf/terms.js';
import { ClashList } from '../rules/clashes.js';
import { isBoolean } from '../rules/n3/read.js';
import { writeRule, writeStatement } from '../rules/n3/write.js';
import { AUX, IMPLIES } from '../rules/namespaces.js';
import { type Clash, type EyeOnlyRule, type Fact, type GroundTerm, type RuleSet, termsOf } from '../rules/rule.js';
import { EyeCodec } from './codec.js';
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

const CLASH = `${AUX}clash`;
const LIST_LINKS = new Set([`${RDF}first`, `${RDF}rest`]);

/** Asks EYE for what the rules add to the facts or, given `wanted`, for all that holds with those predicates. */
export function closureTask(facts: readonly Fact[], ruleSet: RuleSet, wanted?: Iterable<string>): ClosureTask {
  const { rules, eyeOnly } = ruleSet;
  const codec = new EyeCodec(
    eyeOnly.length > 0 || rules.some((rule) => rule.origin === 'user' && rule.calls.length > 0),
  );
  const statement = (fact: Fact): string => `${termsOf(fact).map(codec.write).join(' ')} .`;
  // `=> false` would stop EYE at the first clash, so a clash is a fact here: the rule's number, then the body's terms.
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

/** Which literals lie in which of the datatypes in use: EYE does not know value spaces. */
function datatypeFacts(facts: readonly Fact[], { rules }: RuleSet): Fact[] {
  const isDatatype = (iri: string): boolean =>
    isKnownDatatype(iri) || iri === `${RDFS}Literal` || iri === `${RDF}XMLLiteral`;
  const datatypesIn = (terms: readonly { termType: string; value: string }[]): string[] =>
    terms.filter((term) => term.termType === 'NamedNode' && isDatatype(term.value)).map((term) => term.value);
  const patterns = rules.flatMap((rule) => rule.head);
  const inUse = new Set(datatypesIn(facts.map((fact) => fact.object)));
  const all = new Set([...inUse, ...datatypesIn(patterns.map((pattern) => pattern.subject))]);
  const wanted = new Map<string, { term: GroundTerm; datatypes: Set<string> }>();
  for (const { predicate, object } of [...facts, ...patterns]) {
    if (object.termType !== 'Literal') continue;
    const entry = getOrCreate(wanted, termKey(object), () => ({ term: object, datatypes: inUse }));
    if (predicate.value === SAME_AS) entry.datatypes = all;
  }
  return [...wanted.values()].flatMap(({ term, datatypes }) =>
    [...datatypes].flatMap((datatype) => {
      const isIn = term.termType === 'Literal' ? isInDatatype(term, datatype) : undefined;
      const predicate = namedNode(`${AUX}${isIn ? 'inDatatype' : 'notInDatatype'}`);
      return isIn === undefined ? [] : [{ subject: term, predicate, object: namedNode(datatype) }];
    }),
  );
}

function separateClashes(output: readonly Fact[], ruleNames: readonly string[]): EyeClosure {
  const links = new Map<string, Fact>();
  for (const fact of output) {
    if (LIST_LINKS.has(fact.predicate.value)) links.set(`${termKey(fact.subject)} ${fact.predicate.value}`, fact);
  }
  const clashes = new ClashList();
  const consumed = new Set<Fact>();
  for (const marker of output.filter(({ predicate }) => predicate.value === CLASH)) {
    const terms: GroundTerm[] = [];
    consumed.add(marker);
    for (let cell = marker.object; ; ) {
      const [first, rest] = [...LIST_LINKS].map((link) => links.get(`${termKey(cell)} ${link}`));
      if (!first || !rest) break;
      consumed.add(first).add(rest);
      terms.push(first.object);
      cell = rest.object;
    }
    const facts: Fact[] = [];
    for (let [subject, predicate, object] = terms.splice(0, 3); subject && predicate && object; ) {
      facts.push({ subject, predicate, object });
      [subject, predicate, object] = terms.splice(0, 3);
    }
    clashes.add({ rule: ruleNames[Number(marker.subject.value)] ?? 'unknown', facts });
  }
  return { facts: output.filter((fact) => !consumed.has(fact)), clashes: clashes.toArray() };
}
