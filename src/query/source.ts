import { createRequire } from 'node:module';
import type { BindingsStream, ComunicaDataFactory, FragmentSelectorShape, IQuerySource } from '@comunica/types';
import { BindingsFactory } from '@comunica/utils-bindings-factory';
import { MetadataValidationState } from '@comunica/utils-metadata';
import type { Bindings, Term } from '@rdfjs/types';
import { DataFactory } from 'n3';
import { variable } from '../rdf/terms.js';
import type { Solution, TriplePattern, Triples } from './triples.js';

type Operation = Parameters<IQuerySource['queryBindings']>[0];
type QuadPattern = TriplePattern & { readonly graph: Term };

const SHAPE = {
  type: 'disjunction',
  children: ['pattern', 'join'].map((type) => ({ type: 'operation', operation: { operationType: 'type', type } })),
} as FragmentSelectorShape;

// Comunica loads the CommonJS build, and recognises only iterators of that build.
const { wrap } = createRequire(import.meta.url)('asynciterator') as {
  wrap(items: Iterable<Bindings>, options: { autoStart: boolean }): BindingsStream;
};

const bindings = new BindingsFactory(DataFactory as unknown as ComunicaDataFactory);

/**
 * Gives Comunica the statements. It offers to answer whole joins of triple patterns, which Comunica would otherwise
 * plan again for every row. Everything else in a query is Comunica's work.
 */
export class TripleSource implements IQuerySource {
  readonly referenceValue = 'urn:caac:data';
  readonly #triples: Triples;

  constructor(triples: Triples) {
    this.#triples = triples;
  }

  async getSelectorShape(): Promise<FragmentSelectorShape> {
    return SHAPE;
  }

  queryBindings(operation: Operation): BindingsStream {
    const patterns = patternsOf(operation);
    // Named graphs were merged on loading.
    const canMatch = patterns.every(({ graph }) => graph.termType === 'DefaultGraph');
    const stream = wrap(asBindings(canMatch ? this.#triples.join(patterns) : []), { autoStart: false });
    const estimates = patterns.map((pattern) => this.#triples.estimate(pattern));
    stream.setProperty('metadata', {
      state: new MetadataValidationState(),
      cardinality: { type: 'estimate', value: estimates.length > 0 ? Math.min(...estimates) : 1 },
      requestTime: 0,
      variables: [...new Set(patterns.flatMap(variablesOf))].map((name) => ({
        variable: variable(name),
        canBeUndef: false,
      })),
    });
    return stream;
  }

  queryQuads = notOffered;
  queryBoolean = notOffered;
  queryVoid = notOffered;
}

function* asBindings(solutions: Iterable<Solution>): Generator<Bindings> {
  for (const solution of solutions)
    yield bindings.bindings([...solution].map(([name, term]) => [variable(name), term]));
}

function patternsOf(operation: Operation): QuadPattern[] {
  return operation.type === 'join' ? operation.input.flatMap(patternsOf) : [operation as unknown as QuadPattern];
}

function variablesOf({ subject, predicate, object, graph }: QuadPattern): string[] {
  return [subject, predicate, object, graph].flatMap((term) =>
    term.termType === 'Variable' ? [term.value] : term.termType === 'Quad' ? variablesOf(term) : [],
  );
}

function notOffered(): never {
  throw new Error('the source answers only patterns and joins');
}
