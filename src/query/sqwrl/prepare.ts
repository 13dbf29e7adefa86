import type { Quad } from '@rdfjs/types';
import { InputError } from '../../base/problem.js';
import { didYouMean } from '../../base/suggest.js';
import { Graph } from '../../rdf/graph.js';
import type { KnowledgeBase } from '../../rdf/knowledge-base.js';
import { cleanText } from '../../rdf/read/decode.js';
import { expandName, localName } from '../../rdf/terms.js';
import { isQuery, type SwrlRule } from '../../rules/swrl/ast.js';
import { RuleFault } from '../../rules/swrl/fault.js';
import { readSwrlRules } from '../../rules/swrl/read.js';
import { parseSwrlRule } from '../../rules/swrl/text.js';
import type { PreparedQuery, QueryOptions } from '../result.js';
import { type Plan, planQuery } from './plan.js';
import { runPlan } from './run.js';

/** Where a query's names, and stored queries, are looked up. */
export type Vocabulary = Pick<KnowledgeBase, 'quads' | 'n3' | 'sources' | 'prefixes' | 'locate'>;

export function prepareText(text: string, vocabulary: Vocabulary, file: string, options: QueryOptions): PreparedQuery {
  const { rule, warnings } = parseSwrlRule(cleanText(text), vocabulary, file);
  return { warnings, run: prepare(rule, 'the query', vocabulary, options) };
}

/** A query that is switched off still runs, since it was asked for by name. */
export function prepareStored(name: string, vocabulary: Vocabulary, options: QueryOptions): PreparedQuery {
  const { rules, problems } = readSwrlRules(vocabulary);
  const iri = expandName(name, vocabulary.prefixes) ?? name.replace(/^<(.*)>$/, '$1');
  const isNamed = ({ name: label, node }: SwrlRule): boolean =>
    label.normalize() === name.normalize() ||
    (node.termType === 'NamedNode' && (node.value === iri || localName(node.value) === name));
  const queries = rules.filter(isQuery);
  const [query, ...namesakes] = queries.filter(isNamed);
  if (query && namesakes.length === 0)
    return { warnings: [], run: prepare(query, `query \`${query.name}\``, vocabulary, options) };
  if (query) {
    const message = `more than one stored query is named \`${name}\``;
    throw new InputError([query, ...namesakes].map(({ location }) => ({ ...location, message, hint: 'rename one' })));
  }
  const names = [...new Set(queries.map((each) => each.name))].sort();
  const stored =
    names.length > 0
      ? `the stored queries are ${names.map((each) => `\`${each}\``).join(', ')}`
      : 'the files store none';
  const message = rules.some(isNamed) ? `\`${name}\` is a rule, not a query` : `there is no stored query \`${name}\``;
  const hint = [didYouMean(name, names), stored].filter(Boolean).join(' ');
  throw new InputError([{ message, hint }, ...problems]);
}

function prepare(
  query: SwrlRule,
  subject: string,
  vocabulary: Vocabulary,
  { regexTimeLimit }: QueryOptions,
): PreparedQuery['run'] {
  const refuse = (error: unknown): never => {
    if (!(error instanceof RuleFault)) throw error;
    throw new InputError({ ...query.location, message: `${subject} ${error.message}`, hint: error.hint });
  };
  const stated = new Graph(vocabulary.quads);
  const planFor = (quads: readonly Quad[]): Plan => {
    try {
      return planQuery(query, { stated, facts: () => new Graph(quads), regexTimeLimit });
    } catch (error) {
      return refuse(error);
    }
  };
  // Planning finds every fault that does not depend on the facts.
  planFor([]);
  return async (facts) => {
    const quads = [...facts];
    return runPlan(planFor(quads), quads).catch(refuse);
  };
}
