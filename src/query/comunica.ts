import { QueryEngine } from '@comunica/query-sparql';
import type { QueryStringContext } from '@comunica/types';
import type { Quad, Term } from '@rdfjs/types';
import { DataFactory } from 'n3';
import { InputError, messageOf } from '../base/problem.js';
import { xsdLiteral } from '../rdf/datatypes.js';
import { asProblemMessage } from '../rdf/read/wording.js';
import { StatementSet } from '../rdf/statement-set.js';
import { blankNode, quad } from '../rdf/terms.js';
import type { GroundTerm } from '../rules/rule.js';
import type { QueryResult } from './result.js';
import { TripleSource } from './source.js';
import type { CheckedQuery } from './sparql.js';
import { Triples } from './triples.js';

/** What Comunica puts before the label of a blank node, to tell its sources apart. */
const SOURCE_MARK = /^bc_\d+_/;

/** The context's entry for sources that need no identifying. */
const SOURCES = '@comunica/bus-query-operation:querySources';

const engine = new QueryEngine();

/** Extension functions that give true or false, by IRI. */
export type Tests = ReadonlyMap<string, (args: GroundTerm[]) => boolean>;

export async function evaluate(
  query: CheckedQuery,
  quads: Iterable<Quad>,
  tests: Tests = new Map(),
): Promise<QueryResult> {
  // A FILTER takes an error for false, so one that a test throws is carried past Comunica.
  const errors: unknown[] = [];
  const extensionFunctions = Object.fromEntries(
    [...tests].map(([iri, holds]) => [
      iri,
      async (args: Term[]): Promise<Term> => {
        try {
          return xsdLiteral(String(errors.length === 0 && holds(args.map(restore) as GroundTerm[])), 'boolean');
        } catch (error) {
          errors.push(error);
          return xsdLiteral('false', 'boolean');
        }
      },
    ]),
  );
  const context = {
    [SOURCES]: [{ source: new TripleSource(indexed(quads)) }],
    extensionFunctions,
    readOnly: true,
    fetch: refuseToFetch,
  };
  const result = await run(query, context as QueryStringContext & typeof context).catch((error: unknown) => {
    throw new InputError({ message: `the query cannot be answered: ${asProblemMessage(messageOf(error))}` });
  });
  if (errors.length > 0) throw errors[0];
  return result;
}

/** A caller with many queries for the same statements indexes them once. */
export function indexed(quads: Iterable<Quad>): Triples {
  return quads instanceof Triples ? quads : new Triples(quads);
}

async function run({ text, variables }: CheckedQuery, context: QueryStringContext): Promise<QueryResult> {
  const answer = await engine.query(text, context);
  switch (answer.resultType) {
    case 'boolean':
      return { type: 'ask', value: await answer.execute() };
    case 'quads': {
      const graph = new StatementSet();
      for (const statement of await (await answer.execute()).toArray()) {
        if (isRdf(statement)) graph.add(restore(statement) as Quad);
      }
      return { type: 'graph', quads: graph.quads };
    }
    case 'bindings': {
      const solutions = await answer.execute();
      const columns = (await answer.metadata()).variables
        .map((variable) => variable.value)
        .sort((one, other) => variables.indexOf(one) - variables.indexOf(other));
      const rows = (await solutions.toArray()).map((solution) =>
        Object.fromEntries([...solution].map(([variable, term]) => [variable.value, restore(term)])),
      );
      return { type: 'select', columns, rows };
    }
    case 'void':
      throw new Error('it is an update');
  }
}

/** The term as the data had it, made by the same factory. */
function restore(term: Term): Term {
  if (term.termType === 'BlankNode') return blankNode(term.value.replace(SOURCE_MARK, ''));
  if (term.termType !== 'Quad') return (DataFactory as unknown as { fromTerm(term: Term): Term }).fromTerm(term);
  const { subject, predicate, object } = term;
  return quad(
    restore(subject) as Quad['subject'],
    restore(predicate) as Quad['predicate'],
    restore(object) as Quad['object'],
  );
}

/** https://www.w3.org/TR/sparql11-query/#construct leaves out what a template makes that is not RDF. */
function isRdf({ subject, predicate }: { subject: Term; predicate: Term }): boolean {
  return subject.termType !== 'Literal' && predicate.termType === 'NamedNode';
}

/** A second line of defence: `parseSparql` has already refused every clause that could fetch. */
function refuseToFetch(): Promise<never> {
  return Promise.reject(new Error('caac never fetches'));
}
