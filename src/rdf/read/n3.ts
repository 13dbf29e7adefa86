import type { BaseQuad, Quad, Term } from '@rdfjs/types';
import { append, reachable } from '../../base/collections.js';
import { RDF, XSD } from '../namespaces.js';
import { literal, namedNode, quad } from '../terms.js';
import type { Document, Reading, Sink } from './reader.js';
import { parseDialect } from './turtle-parser.js';

const LOG = 'http://www.w3.org/2000/10/swap/log#';
const IMPLICATIONS = new Set([`${LOG}implies`, `${LOG}isImpliedBy`]);
const LIST_LINKS = new Set([`${RDF}first`, `${RDF}rest`]);
const TRUE = literal('true', namedNode(`${XSD}boolean`));

/** Reads N3. Plain RDF goes to the sink, and the rest is returned, with `true` for each empty formula. */
export function readN3(document: Document, sink: Sink): Reading {
  const lines = new Map<Quad, number | undefined>();
  const { prefixes, formulas } = parseDialect(document, 'n3', (statement, line) => lines.set(statement, line));
  const statements = [...lines.keys()];
  const topLevel = statements.filter((statement) => statement.graph.termType === 'DefaultGraph');
  const logical = logicalStatements(topLevel, formulas);

  const filled = new Set(statements.map((statement) => statement.graph.value));
  const orTrue = <T extends Term>(term: T): T =>
    isAmong(term, formulas) && !filled.has(term.value) ? (TRUE as Term as T) : term;

  const n3: BaseQuad[] = [];
  for (const [statement, line] of lines) {
    const { subject, predicate, object, graph } = statement;
    if (graph.termType === 'DefaultGraph' && !logical.has(statement)) sink.add(statement, line);
    else n3.push(quad(orTrue(subject), orTrue(predicate), orTrue(object), graph));
  }
  return { prefixes, n3 };
}

/** The top-level statements that RDF cannot express, with the lists and blank nodes that only they use. */
function logicalStatements(statements: readonly Quad[], formulas: ReadonlySet<string>): Set<Quad> {
  const about = new Map<string, Quad[]>();
  const uses = new Map<string, Quad[]>();
  for (const statement of statements) {
    const { subject, object } = statement;
    if (subject.termType === 'BlankNode') append(about, subject.value, statement);
    if (object.termType === 'BlankNode') append(uses, object.value, statement);
  }
  const lookUp = (index: Map<string, Quad[]>, term: Term): Quad[] =>
    (term.termType === 'BlankNode' && index.get(term.value)) || [];

  // A list that holds a formula or a variable is no RDF term, and neither is a list that holds that list.
  const logical = reachable(
    statements.filter((statement) => isBeyondRdf(statement, formulas)),
    (link) => (isListLink(link) ? [...lookUp(about, link.subject), ...lookUp(uses, link.subject)] : []),
  );
  for (const { subject, object } of logical) {
    const usedOnlyHere = (term: Term): boolean => lookUp(uses, term).every((use) => logical.has(use));
    const cell = lookUp(about, subject);
    const ownsSubject = usedOnlyHere(subject) && cell.every((link) => isListLink(link) || logical.has(link));
    for (const owned of ownsSubject ? cell : []) logical.add(owned);
    for (const owned of usedOnlyHere(object) ? lookUp(about, object) : []) logical.add(owned);
  }
  return logical;
}

function isBeyondRdf({ subject, predicate, object }: BaseQuad, formulas: ReadonlySet<string>): boolean {
  return (
    predicate.termType !== 'NamedNode' ||
    IMPLICATIONS.has(predicate.value) ||
    subject.termType === 'Literal' ||
    [subject, object].some((term) => term.termType === 'Variable' || isAmong(term, formulas))
  );
}

function isAmong(term: Term, formulas: ReadonlySet<string>): boolean {
  return term.termType === 'BlankNode' && formulas.has(term.value);
}

function isListLink(statement: Quad): boolean {
  return LIST_LINKS.has(statement.predicate.value);
}
