import type { Quad, Term } from '@rdfjs/types';
import { append, getOrCreate, reachable } from '../../base/collections.js';
import { InputError } from '../../base/problem.js';
import type { Source } from '../../rdf/knowledge-base.js';
import { isStandard, OWL, RDF, RDF_TYPE, SAME_AS, STANDARD_PREFIXES } from '../../rdf/namespaces.js';
import { localName, type Prefixes, showTerm, termKey } from '../../rdf/terms.js';
import { type Condition, ENTITIES, type SimpleCondition } from '../csl/ast.js';
import { connect, parseCondition } from '../csl/parse.js';
import { operandsOf, propertiesOf, simpleConditions } from '../csl/walk.js';
import type { PropertyNames } from '../names.js';
import { coreVocabulary } from '../vocabulary.js';
import { caac, inContentOrder, type Reader } from './reader.js';

const EQUALITY = new RegExp(`^(?:${ENTITIES.join('|')})(?:\\.[\\p{L}\\p{M}\\p{N}_-]+)+$`, 'u');
/** Dublin Core's and SKOS's words for documentation, which files use without declaring them. */
const DOCUMENTATION = [
  /^http:\/\/purl\.org\/dc\/(?:terms|elements\/1\.1)\/(?:title|description|creator|contributor|created|modified|source)$/,
  /^http:\/\/www\.w3\.org\/2004\/02\/skos\/core#(?:\w+Label|note|\w+Note|definition|example)$/,
];
const OUTCOMES: ReadonlySet<string> = new Set(['activeRole', 'outcome', 'reason', 'decidedBy'].map(caac));

/** Whether the property states an equality in the paper's long form, as `:User.locationAddress` does. */
export function isEquality(predicate: string): boolean {
  return EQUALITY.test(localName(predicate));
}

/** Reads the conditions of policies, in the short form and in the paper's long one. */
export class ConditionReader {
  readonly #reader: Reader;
  readonly #properties: PropertyNames;
  readonly #individuals: ReadonlySet<string>;
  /** All statements about each condition and context, by `termKey`. */
  readonly #contexts = new Map<string, Quad[]>();
  readonly #trees = new Map<string, readonly Condition[]>();
  readonly #checkedForLists = new Set<string>();
  readonly #texts = new Map<Source | undefined, { prefixes: Prefixes; parsed: Map<string, Condition> }>();

  constructor(reader: Reader, properties: PropertyNames, ruleTerms: Iterable<string>) {
    this.#reader = reader;
    this.#properties = properties;
    this.#individuals = mentionedIris(reader, ruleTerms);
    const links = [...reader.all('hasCondition'), ...reader.all('hasContext')];
    const nodes = new Set(links.map(({ object }) => termKey(object)));
    for (const statement of nodes.size > 0 ? reader.kb.quads : []) {
      if (nodes.has(termKey(statement.subject))) append(this.#contexts, termKey(statement.subject), statement);
    }
  }

  /** All conditions of the policy as one. */
  read(policy: Term, speaker: () => string): Condition | undefined {
    const parts = [
      ...this.#reader.about(policy, 'when').flatMap((statement) => this.#expression(statement, speaker)),
      ...this.#reader
        .about(policy, 'hasCondition')
        .flatMap((link) => getOrCreate(this.#trees, termKey(link.object), () => this.#tree(link, speaker))),
    ];
    return parts.length > 0 ? connect('and', inContentOrder(parts)) : undefined;
  }

  /** The tests of a condition and of the contexts below it, all of which must hold. */
  #tree(root: Quad, speaker: () => string): Condition[] {
    const reader = this.#reader;
    const isLink = ({ predicate }: Quad): boolean => predicate.value === caac('hasContext');
    const statementsUnder = (link: Quad): Quad[] =>
      (this.#contexts.get(termKey(link.object)) ?? []).filter((statement) => !this.#isAnnotation(statement));
    const links = [...reachable([root], (link) => statementsUnder(link).filter(isLink))];
    const tests = new Set(links.flatMap(statementsUnder).filter((statement) => !isLink(statement)));
    const empty = links.filter((link) => statementsUnder(link).length === 0);
    for (const link of tests.size === 0 && empty.length === 0 ? [root] : empty) {
      const what = `${link === root ? 'condition' : 'context'} ${reader.quote(link.object)}`;
      if (link.object.termType === 'Literal') {
        reader.report(
          link,
          `${speaker()} has a literal as its ${what}`,
          'text goes in `caac:when` or `caac:expression`',
        );
      } else {
        const hint = reader.suggest(link.object.value, this.#contexts.keys()) ?? 'give it a `caac:expression`';
        reader.report(link, `${speaker()} has the empty ${what}`, hint);
      }
    }
    return [...tests].flatMap((statement) => this.#test(statement, speaker));
  }

  #test(statement: Quad, speaker: () => string): Condition[] {
    const { predicate, object } = statement;
    if (predicate.value === caac('expression')) return this.#expression(statement, speaker);
    if (isEquality(predicate.value) && object.termType !== 'BlankNode') {
      return this.#parse(`${localName(predicate.value)} = ${showTerm(object, {})}`, statement, speaker);
    }
    const shown = `${this.#reader.quote(predicate)} with the value ${this.#reader.quote(object)}`;
    const hint = 'a context has `caac:expression`, `caac:hasContext`, and properties named like `User.locationAddress`';
    this.#reader.report(statement, `${speaker()} has a context that cannot be read: ${shown}`, hint);
    return [];
  }

  #expression(statement: Quad, speaker: () => string): Condition[] {
    const { predicate, object } = statement;
    const reader = this.#reader;
    if (object.termType !== 'Literal') {
      const message = `${speaker()} has ${reader.quote(object)} where ${reader.quote(predicate)} takes text`;
      reader.report(statement, message, 'link a policy to a condition with `caac:hasCondition`');
    } else if (object.value.trim() === '') {
      reader.report(statement, `${speaker()} has an empty condition`, 'for a policy that always holds, leave it out');
    } else {
      return this.#parse(object.value, statement, speaker);
    }
    return [];
  }

  #parse(text: string, statement: Quad, speaker: () => string): Condition[] {
    const reader = this.#reader;
    const source = reader.kb.sourceOf(statement);
    const { prefixes, parsed } = getOrCreate(this.#texts, source, () => ({
      prefixes: { ...STANDARD_PREFIXES, ...source?.prefixes },
      parsed: new Map<string, Condition>(),
    }));
    const scope = { prefixes, properties: this.#properties, individuals: this.#individuals, terse: reader.terse };
    try {
      return [getOrCreate(parsed, text, () => this.#checked(parseCondition(text, scope), statement, speaker))];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      for (const { message, hint, line, column } of error.problems) {
        const isWritten = column !== undefined && !isEquality(statement.predicate.value);
        const place = isWritten ? ` at ${/[\r\n]/.test(text) ? `line ${line}, ` : ''}column ${column}` : '';
        reader.report(statement, `${speaker()} has a bad condition${place}: ${message}`, hint);
      }
      return [];
    }
  }

  #checked(condition: Condition, statement: Quad, speaker: () => string): Condition {
    const tests = simpleConditions(condition);
    for (const property of tests.flatMap(propertiesOf).filter((iri) => OUTCOMES.has(iri))) {
      const message = `${speaker()} reads ${this.#reader.quote(property)}, which only exists once a request is decided`;
      this.#reader.report(statement, message, 'to shut out a role, give it a Denied policy');
    }
    this.#refuseLists(tests, speaker);
    return condition;
  }

  /** A list is one value that equals none of its members, so `not in` would hold for everyone on it. */
  #refuseLists(tests: readonly SimpleCondition[], speaker: () => string): void {
    const reader = this.#reader;
    const isList = ({ object }: Quad): boolean =>
      object.termType === 'BlankNode' && reader.graph.outgoing(object, `${RDF}first`).length > 0;
    for (const test of tests.filter(({ kind }) => kind !== 'has')) {
      const ends = operandsOf(test).flatMap((operand) => (operand.kind === 'path' ? operand.properties.slice(-1) : []));
      for (const property of test.kind === 'relation' ? [test.property, ...ends] : ends) {
        if (this.#checkedForLists.has(property)) continue;
        this.#checkedForLists.add(property);
        for (const fact of reader.graph.withPredicate(property).filter(isList)) {
          const message = `${reader.quote(fact.subject)} has a list as its ${reader.quote(property)}, which ${speaker()} reads`;
          reader.report(fact, message, 'give several values with commas, as in `"a", "b"`');
        }
      }
    }
  }

  #isAnnotation({ subject, predicate, object }: Quad): boolean {
    const iri = predicate.value;
    if (iri === SAME_AS) return subject.equals(object);
    if (iri === `${RDF}value` || iri === caac('expression') || isEquality(iri)) return false;
    if (DOCUMENTATION.some((pattern) => pattern.test(iri))) return true;
    return isStandard(iri) || this.#reader.graph.has(iri, RDF_TYPE, `${OWL}AnnotationProperty`);
  }
}

/** The IRIs that the files speak of outside conditions. A value that is none of them is a typo. */
function mentionedIris({ kb, graph }: Reader, ruleTerms: Iterable<string>): Set<string> {
  const iris = new Set([...ruleTerms, ...graph.predicates()]);
  const equalities = new Set([...graph.predicates()].filter(isEquality));
  for (const quads of [kb.quads, coreVocabulary(), ...kb.n3.map((document) => document.quads)]) {
    for (const { subject, predicate, object } of quads) {
      if (subject.termType === 'NamedNode') iris.add(subject.value);
      if (object.termType === 'NamedNode' && !equalities.has(predicate.value)) iris.add(object.value);
    }
  }
  return iris;
}
