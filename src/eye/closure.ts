import { readFileSync } from 'node:fs';
import { packageFile } from '../base/package-files.js';
import { InputError } from '../base/problem.js';
import { RDF } from '../rdf/namespaces.js';
import { namedNode } from '../rdf/terms.js';
import { applicableRules } from '../rules/applicable.js';
import { isBoolean } from '../rules/n3/read.js';
import { writeRule, writeStatement } from '../rules/n3/write.js';
import { IMPLIES } from '../rules/namespaces.js';
import { type Fact, type GroundTerm, type N3Statement, type Rule, type RuleSet, termsOf } from '../rules/rule.js';
import { EyeCodec } from './codec.js';
import { ForeignCalls } from './foreign-calls.js';
import { CLASH, clashMark, conclusionMark, type EyeClosure, separateMarks, withConclusionMarks } from './marks.js';
import type { EyeJob } from './messages.js';
import { readOutput } from './output.js';
import { Questions } from './questions.js';
import { lighterEqRef } from './reflexivity.js';
import { runEye, runEyeSync } from './run.js';

export interface ClosureOptions {
  /** In seconds, for each run. */
  readonly timeLimit: number;
  /** Asks for all that holds with these predicates, in place of what the rules add. */
  readonly wanted?: Iterable<string>;
  /** Asks for `concluded` too. */
  readonly tracesUserRules?: boolean | undefined;
}

const LIST_LINKS = new Set([`${RDF}first`, `${RDF}rest`]);
const MAX_RUNS = 20;

/** What the rules add to the facts. */
export async function closeOnEye(facts: readonly Fact[], rules: RuleSet, options: ClosureOptions): Promise<EyeClosure> {
  const jobs = closureJobs(facts, rules, options);
  let next = jobs.next();
  while (!next.done) next = jobs.next(await runEye(next.value, options.timeLimit));
  return next.value;
}

/** The same, blocking the calling thread. */
export function closeOnEyeSync(facts: readonly Fact[], rules: RuleSet, options: ClosureOptions): EyeClosure {
  const jobs = closureJobs(facts, rules, options);
  let next = jobs.next();
  while (!next.done) next = jobs.next(runEyeSync(next.value, options.timeLimit));
  return next.value;
}

/** Takes each job's output in turn. One run is enough unless EYE had to ask about values. */
function* closureJobs(
  facts: readonly Fact[],
  { rules: allRules, eyeOnly }: RuleSet,
  { wanted, tracesUserRules }: ClosureOptions,
): Generator<EyeJob, EyeClosure, string> {
  const mentioned = new Set(facts.flatMap(termsOf).map(({ value }) => value));
  // A rule that only EYE runs may conclude anything.
  const rules = eyeOnly.length > 0 ? allRules : applicableRules(allRules, (iri) => mentioned.has(iri));
  const codec = new EyeCodec(eyeOnly.length > 0 || rules.some(calculatesOnEye));
  const foreignCalls = new ForeignCalls(codec);
  const questions = new Questions(rules);
  const statement = (fact: Fact): string => `${termsOf(fact).map(codec.write).join(' ')} .`;
  const write = (rule: Rule, index: number): string =>
    lighterEqRef(rule, { rules, eyeOnly }) ??
    writeRule(rule, {
      term: codec.write,
      foreign: (call, args) => foreignCalls.write(call, args, rule),
      clash: (terms) => clashMark(index, terms),
      pattern: (terms, pattern) => {
        const isTraced = tracesUserRules && rule.origin === 'user' && rules[index]?.head.includes(pattern);
        return `${terms.join(' ')} .${isTraced ? ` ${conclusionMark(terms)}` : ''}`;
      },
    });
  const program = [
    readFileSync(packageFile('rules/support.n3'), 'utf8'),
    ...facts.map(statement),
    ...(eyeOnly.length > 0 ? facts.flatMap((fact) => asListSyntax(fact, codec)) : []),
    ...[...rules, ...questions.rules].map(write),
    ...eyeOnly.map(({ statement: rule }, index) =>
      writeEyeOnly(tracesUserRules ? withConclusionMarks(rule) : rule, codec, clashMark(rules.length + index, [])),
    ),
  ].join('\n');
  const ask = (predicate: string): string => `{ ?s ${predicate} ?o } => { ?s ${predicate} ?o } .`;
  const query =
    wanted && [...wanted, ...questions.predicates, CLASH].map((iri) => ask(codec.write(namedNode(iri)))).join('\n');
  const names = [...rules, ...eyeOnly].map((rule) => rule.name);

  for (let run = 0; run < MAX_RUNS; run++) {
    const output = readOutput(
      yield {
        program: [program, ...questions.answers().map(statement)].join('\n'),
        query,
        answer: foreignCalls.answer,
      },
      codec,
    );
    if (questions.answer(output)) continue;
    return separateMarks(
      output.filter(({ predicate }) => !questions.predicates.has(predicate.value)),
      names,
    );
  }
  throw new InputError({
    message: `rules were still computing values to test against datatypes after ${MAX_RUNS} runs of EYE`,
    hint: 'a rule may never end; if it does end, use --engine native',
  });
}

function calculatesOnEye({ calls }: Rule): boolean {
  return calls.some(({ builtin }) => /^(?:math|string):/.test(builtin.name));
}

/** List built-ins only work on the real `rdf:first` and `rdf:rest`. */
function asListSyntax({ subject, predicate, object }: Fact, codec: EyeCodec): string[] {
  if (!LIST_LINKS.has(predicate.value)) return [];
  return [
    `${codec.write(subject)} <${predicate.value}> ${object.value === `${RDF}nil` ? '()' : codec.write(object)} .`,
  ];
}

function writeEyeOnly(statement: N3Statement, codec: EyeCodec, clash: string): string {
  const write = (term: GroundTerm): string =>
    term.termType === 'NamedNode' && term.value.startsWith(RDF) ? `<${term.value}>` : codec.write(term);
  const text = writeStatement(statement, write);
  const isConstraint = statement.predicate.termType === 'NamedNode' && statement.predicate.value === IMPLIES;
  return isConstraint && isBoolean(statement.object, false) ? text.replace(/false \.$/, `${clash} .`) : text;
}
