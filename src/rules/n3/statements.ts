import type { BaseQuad, Term } from '@rdfjs/types';
import { Lexer } from 'n3';
import { append } from '../../base/collections.js';
import { InputError } from '../../base/problem.js';
import type { N3Document } from '../../rdf/knowledge-base.js';
import { RDF } from '../../rdf/namespaces.js';
import { termKey } from '../../rdf/terms.js';
import { IMPLIED_BY, IMPLIES } from '../namespaces.js';
import type { N3Statement, N3Term, RuleHeading } from '../rule.js';

export interface NamedStatement extends RuleHeading {
  readonly statement: N3Statement;
}

export function isImplication({ predicate }: N3Statement): boolean {
  return predicate.termType === 'NamedNode' && (predicate.value === IMPLIES || predicate.value === IMPLIED_BY);
}

/** The document's statements with lists and formulas nested as they were written, and its rules named. */
export function readStatements(document: N3Document): NamedStatement[] {
  const file = document.source.name;
  const headings = ruleHeadings(document.text);
  let rulesSeen = 0;
  return nest(document).map((statement) => {
    const { label, line } = (isImplication(statement) && headings[rulesSeen++]) || {};
    const name = label ?? [file.replace(/^.*[\\/]/, ''), line].filter(Boolean).join(':');
    return { name, location: { file, line }, statement };
  });
}

function nest({ quads, source }: N3Document): N3Statement[] {
  const graphs = new Map<string, BaseQuad[]>();
  const firsts = new Map<string, Term>();
  const rests = new Map<string, Term>();
  for (const quad of quads) {
    append(graphs, termKey(quad.graph), quad);
    if (quad.subject.termType !== 'BlankNode') continue;
    if (quad.predicate.value === `${RDF}first`) firsts.set(termKey(quad.subject), quad.object);
    if (quad.predicate.value === `${RDF}rest`) rests.set(termKey(quad.subject), quad.object);
  }
  const isCell = (term: Term): boolean => firsts.has(termKey(term)) && rests.has(termKey(term));
  const isLink = ({ subject, predicate }: BaseQuad): boolean =>
    isCell(subject) && (predicate.value === `${RDF}first` || predicate.value === `${RDF}rest`);
  const entered = new Set<string>();

  const statementsOf = (graph: string): N3Statement[] =>
    (graphs.get(graph) ?? [])
      .filter((quad) => !isLink(quad))
      .map((quad) => ({ subject: read(quad.subject), predicate: read(quad.predicate), object: read(quad.object) }));

  const readList = (cell: Term): N3Term => {
    const items: N3Term[] = [];
    const cells: string[] = [];
    for (let next: Term | undefined = cell; next && isCell(next); next = rests.get(termKey(next))) {
      const key = termKey(next);
      if (entered.has(key)) throw new InputError({ file: source.name, message: 'a rule holds a circular list' });
      entered.add(key);
      cells.push(key);
      items.push(read(firsts.get(key) ?? next));
    }
    for (const key of cells) entered.delete(key);
    return { termType: 'List', items };
  };

  const read = (term: Term): N3Term => {
    if (term.termType === 'Quad' || term.termType === 'DefaultGraph') {
      throw new InputError({ file: source.name, message: 'rules cannot hold quoted triples' });
    }
    if (term.termType !== 'BlankNode') return term;
    if (graphs.has(termKey(term))) return { termType: 'Formula', statements: statementsOf(termKey(term)) };
    return isCell(term) ? readList(term) : term;
  };

  return statementsOf('');
}

interface Heading {
  label?: string | undefined;
  line?: number | undefined;
}

/** The first line of each top-level rule, and the label from a comment `# [label]` before it. */
function ruleHeadings(text: string): Heading[] {
  const headings: Heading[] = [];
  let current: Heading = {};
  let depth = 0;
  const options = { n3: true, comments: true };
  for (const { type, value = '', line } of new Lexer(options).tokenize(text)) {
    if (type === '}') depth--;
    if (type === '{' && depth++ === 0) current.line ??= line;
    if (depth > 0) continue;
    if (type === 'comment') current.label = /^\s*\[([^\]]+)\]/.exec(value)?.[1] ?? current.label;
    else if (type === '.') current = {};
    else if (isArrow(type, value)) headings.push({ line, ...current });
  }
  return headings;
}

function isArrow(type: string, value: string): boolean {
  if (type === 'prefixed') return value === 'implies' || value === 'isImpliedBy';
  if (type === 'IRI') return value === IMPLIES || value === IMPLIED_BY;
  return (type === 'abbreviation' || type === 'inverse') && (value === '>' || value === '<');
}

/** Every term of the statement, however deep. */
export function* allTerms({ subject, predicate, object }: N3Statement): Generator<N3Term> {
  for (const term of [subject, predicate, object]) yield* withParts(term);
}

function* withParts(term: N3Term): Generator<N3Term> {
  yield term;
  if (term.termType === 'List') for (const item of term.items) yield* withParts(item);
  if (term.termType === 'Formula') for (const statement of term.statements) yield* allTerms(statement);
}
