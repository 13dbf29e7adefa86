import type { Quad } from '@rdfjs/types';
import { quad, termKey } from '../../rdf/terms.js';
import { termText } from '../../rdf/write/ntriples.js';
import { type Argument, type GroundTerm, type Pattern, termsOf } from '../../rules/rule.js';
import type { SelectResult } from '../result.js';
import { Triples } from '../triples.js';
import { applyStep, type Row, type Step, valueIn, variablesIn } from './steps.js';
import { canonical, valueKey } from './values.js';

/** How a query names a blank node of Comunica's first source. */
const BLANK_NODE_IRI = 'urn:comunica_skolem:source_0:';

/** Finds the matches of patterns by way of SPARQL. Literals match by value, and come back as they were written. */
export class Matcher {
  readonly #triples: Triples;
  readonly #spellings = new Map<string, GroundTerm>();

  constructor(quads: Iterable<Quad>) {
    this.#triples = new Triples(quads, (statement) => {
      const { subject, predicate, object } = statement;
      if (object.termType !== 'Literal') return statement;
      const value = canonical(object);
      if (!value.equals(object)) this.#spellings.set(spellingKey([subject, predicate, value] as GroundTerm[]), object);
      return quad(subject, predicate, value);
    });
  }

  /** `tests` use only the variables of the patterns. */
  async match(patterns: readonly Pattern[], tests: readonly Step[] = []): Promise<Row[]> {
    if (patterns.length === 0) return tests.reduce<Row[]>(applyStep, [new Map()]);
    const names = [...new Set(variablesIn(patterns.flatMap(termsOf)))];
    // SWRL allows names for variables that SPARQL does not.
    const alias = (name: string): string => `v${names.indexOf(name)}`;
    const write = (arg: Argument): string => (arg.termType === 'Variable' ? `?${alias(arg.value)}` : constant(arg));

    const functions = new Map<string, (values: GroundTerm[]) => boolean>();
    const filters = tests.map((test, index) => {
      const [iri, inputs] = [`urn:caac:test:${index}`, variablesIn(test.args)];
      const rowOf = (values: GroundTerm[]): Row => new Map(values.map((value, at) => [inputs[at] as string, value]));
      functions.set(iri, (values) => applyStep([rowOf(values)], test).length > 0);
      return `FILTER (<${iri}>(${inputs.map((name) => `?${alias(name)}`).join(', ')}))`;
    });
    const triples = patterns.map((pattern) => `${termsOf(pattern).map(write).join(' ')} .`);
    const text = `SELECT * {\n${[...triples, ...filters].join('\n')}\n}`;

    const { evaluate } = await import('../comunica.js');
    const { rows } = (await evaluate({ text, variables: [] }, this.#triples, functions)) as SelectResult;
    return rows.map((row) =>
      this.#respelt(new Map(names.map((name) => [name, row[alias(name)] as GroundTerm])), patterns),
    );
  }

  #respelt(row: Map<string, GroundTerm>, patterns: readonly Pattern[]): Row {
    for (const pattern of patterns) {
      const { object } = pattern;
      if (object.termType !== 'Variable' || row.get(object.value)?.termType !== 'Literal') continue;
      const spelling = this.#spellings.get(spellingKey(termsOf(pattern).map((arg) => valueIn(row, arg) as GroundTerm)));
      if (spelling) row.set(object.value, spelling);
    }
    return row;
  }
}

function constant(term: GroundTerm): string {
  return term.termType === 'BlankNode' ? `<${BLANK_NODE_IRI}${term.value}>` : termText(canonical(term), termKey);
}

function spellingKey(statement: readonly GroundTerm[]): string {
  return statement.map(valueKey).join(' ');
}
