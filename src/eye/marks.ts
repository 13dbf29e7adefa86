import { RDF, SAME_AS } from '../rdf/namespaces.js';
import { namedNode, termKey } from '../rdf/terms.js';
import { ClashList } from '../rules/clashes.js';
import { AUX, IMPLIES } from '../rules/namespaces.js';
import { type Clash, type Fact, type GroundTerm, type N3Statement, termsOf } from '../rules/rule.js';

/** `=> false` would stop EYE at the first clash, so a clash is a fact: `3 aux:clash (the terms of rule 3's body)`. */
export const CLASH = `${AUX}clash`;

/** `aux:concluded aux:concluded (s p o)` says that a user's rule concluded that fact. */
const CONCLUDED = namedNode(`${AUX}concluded`);

export interface EyeClosure {
  readonly facts: readonly Fact[];
  readonly clashes: readonly Clash[];
  /** What the user's rules concluded, if they were given marks. */
  readonly concluded: readonly Fact[];
}

export function clashMark(ruleIndex: number, terms: readonly string[]): string {
  return `{ ${ruleIndex} <${CLASH}> (${terms.join(' ')}) . }`;
}

export function conclusionMark(terms: readonly string[]): string {
  return `<${CONCLUDED.value}> <${CONCLUDED.value}> (${terms.join(' ')}) .`;
}

/** The same mark for each conclusion of a forward rule that is kept as N3. */
export function withConclusionMarks(rule: N3Statement): N3Statement {
  const { predicate, object } = rule;
  if (predicate.termType !== 'NamedNode' || predicate.value !== IMPLIES || object.termType !== 'Formula') return rule;
  const marks = object.statements
    .filter((statement) => termsOf(statement).every(({ termType }) => termType !== 'Formula' && termType !== 'List'))
    .map(
      (statement): N3Statement => ({
        subject: CONCLUDED,
        predicate: CONCLUDED,
        object: { termType: 'List', items: termsOf(statement) },
      }),
    );
  return { ...rule, object: { termType: 'Formula', statements: [...object.statements, ...marks] } };
}

/** Takes the marks out of EYE's output. */
export function separateMarks(output: readonly Fact[], ruleNames: readonly string[]): EyeClosure {
  const bySubject = (link: string): Map<string, Fact> =>
    new Map(output.filter(({ predicate }) => predicate.value === link).map((fact) => [termKey(fact.subject), fact]));
  const [firsts, rests] = [bySubject(`${RDF}first`), bySubject(`${RDF}rest`)];
  const consumed = new Set<Fact>();
  const consumeList = (head: GroundTerm): GroundTerm[] => {
    const members: GroundTerm[] = [];
    for (let cell = termKey(head); ; ) {
      const [first, rest] = [firsts.get(cell), rests.get(cell)];
      if (!first || !rest || consumed.has(first)) return members;
      consumed.add(first).add(rest);
      members.push(first.object);
      cell = termKey(rest.object);
    }
  };

  const clashes = new ClashList();
  const concluded: Fact[] = [];
  for (const fact of output) {
    const { subject, predicate, object } = fact;
    if (predicate.value === CLASH) {
      consumed.add(fact);
      clashes.add({ rule: ruleNames[Number(subject.value)] ?? 'unknown', facts: inThrees(consumeList(object)) });
    } else if (predicate.equals(CONCLUDED)) {
      consumed.add(fact);
      concluded.push(...inThrees(consumeList(object)));
    } else if (predicate.value === SAME_AS && rests.has(termKey(subject)) && rests.has(termKey(object))) {
      // eq-ref also finds each list to be itself, and EYE writes the list out on both sides.
      consumed.add(fact);
      consumeList(subject);
      consumeList(object);
    }
  }
  return { facts: output.filter((fact) => !consumed.has(fact)), clashes: clashes.toArray(), concluded };
}

function inThrees([subject, predicate, object, ...rest]: readonly GroundTerm[]): Fact[] {
  return subject && predicate && object ? [{ subject, predicate, object }, ...inThrees(rest)] : [];
}
