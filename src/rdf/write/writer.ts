import type { BaseQuad, Quad, Term } from '@rdfjs/types';
import { getOrCreate } from '../../base/collections.js';
import { InputError, type Problem } from '../../base/problem.js';
import { type Prefixes, showTerm } from '../terms.js';
import { isIri } from './grammar.js';

export interface WriteOptions {
  /** Prefixes to shorten IRIs with. Only those that get used are declared. */
  readonly prefixes?: Prefixes;
  /** Turtle declares these names from `prefixes` even if no term uses them, as the text of a condition may. */
  readonly keepPrefixes?: readonly string[];
  /** Turtle declares this base, and writes its fragments as `<#name>`. */
  readonly baseIRI?: string;
}

export type Writer = (quads: readonly Quad[], options: WriteOptions) => string;

/** Says what about a statement a format cannot express, if anything. */
export type Obstacle = (statement: BaseQuad) => string | undefined;

/** Refuses all statements that are not RDF, or that meet the format's own obstacle, so that none is dropped. */
export function assertExpressible(quads: readonly Quad[], format: string, obstacle?: Obstacle): void {
  const problems: Problem[] = [];
  for (const statement of quads) {
    const reason = beyondRdf(statement) ?? obstacle?.(statement);
    if (reason === undefined) continue;
    const shown = [statement.subject, statement.predicate, statement.object].map((term) => showTerm(term, {}));
    problems.push({ message: `${format} cannot express ${reason}, in \`${shown.join(' ')}\`` });
  }
  if (problems.length > 0) throw new InputError(problems);
}

/** The obstacle of the formats that are written as RDF 1.1. */
export function rdf12Feature({ object }: BaseQuad): string | undefined {
  if (object.termType === 'Quad') return 'a triple term';
  return directionOf(object) && 'the direction of a text';
}

/** Labels blank nodes `b0`, `b1` and so on, which every format allows. */
export function blankLabeller(): (node: Term) => string {
  const labels = new Map<string, string>();
  return (node) => getOrCreate(labels, node.value, () => `b${labels.size}`);
}

/** The base direction that RDF 1.2 allows on a text, which the RDF/JS types do not know yet. */
export function directionOf(term: Term): string | undefined {
  return (term as { direction?: string }).direction || undefined;
}

function beyondRdf({ subject, predicate, object }: BaseQuad): string | undefined {
  if (subject.termType !== 'NamedNode' && subject.termType !== 'BlankNode') return 'this kind of subject';
  if (predicate.termType !== 'NamedNode') return 'a property that is not an IRI';
  if (object.termType === 'Variable') return 'a variable';
  for (const term of [subject, predicate, object.termType === 'Literal' ? object.datatype : object]) {
    if (term.termType === 'NamedNode' && !isIri(term.value)) return `the malformed IRI \`${term.value}\``;
  }
  return object.termType === 'Quad' ? beyondRdf(object) : undefined;
}
