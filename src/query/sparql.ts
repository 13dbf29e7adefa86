import { Parser, type SparqlQuery, Generator as SparqlWriter } from 'sparqljs';
import { InputError, messageOf, type Problem } from '../base/problem.js';
import { didYouMean } from '../base/suggest.js';
import { cleanText, lineAt } from '../rdf/read/decode.js';
import { asProblemMessage, quoted } from '../rdf/read/wording.js';
import type { Prefixes } from '../rdf/terms.js';
import { declarablePrefixes } from '../rdf/write/grammar.js';

/** A query that only reads the data that it is given. */
export interface CheckedQuery {
  /** With every prefix declared. */
  readonly text: string;
  /** The variables in order of appearance, which for SELECT is the order of its columns. */
  readonly variables: readonly string[];
}

interface ParsedQuery extends CheckedQuery {
  /** The names that its patterns look for. */
  readonly iris: readonly string[];
}

/** What the parser attaches to a syntax error. */
interface Fault {
  readonly text: string;
  readonly token: string;
  /** Counts from 0. */
  readonly line: number;
  /** The token before the fault. */
  readonly loc: { readonly last_line: number; readonly last_column: number };
  readonly expected?: readonly string[];
}

const LOAD_FIRST = 'load the data as files, and query them together';

export function parseSparql(source: string, prefixes: Prefixes): ParsedQuery {
  // On the first line, so that lines keep their numbers. The query's own declarations come later, and win.
  const prologue = declarablePrefixes(prefixes).map(([prefix, namespace]) => `PREFIX ${prefix}: <${namespace}> `);
  const text = prologue.join('') + cleanText(source);
  let tree: SparqlQuery;
  try {
    tree = new Parser({ sparqlStar: true }).parse(text);
  } catch (error) {
    throw new InputError(describe(error, text, prefixes));
  }
  const problems = refusals(tree);
  if (problems.length > 0) throw new InputError(problems);
  const variables = [...nodesOf(tree)].filter((node) => node.termType === 'Variable').map((node) => String(node.value));
  const selected =
    'variables' in tree ? tree.variables.map((item) => ('variable' in item ? item.variable : item).value) : [];
  const patterns = [...nodesOf(tree)].filter((node) => node.type === 'bgp');
  const iris = [...nodesOf(patterns)].filter((node) => node.termType === 'NamedNode').map((node) => String(node.value));
  return { text: withoutZeroLimits(tree) ?? text, variables: [...new Set([...selected, ...variables])], iris };
}

/** Comunica ignores `LIMIT 0`, so a query that has one is rewritten to skip every row instead. */
function withoutZeroLimits(tree: SparqlQuery): string | undefined {
  const limited = [...nodesOf(tree)].filter((node) => node.limit === 0);
  for (const node of limited) Object.assign(node, { limit: undefined, offset: Number.MAX_SAFE_INTEGER });
  return limited.length > 0 ? new SparqlWriter({ sparqlStar: true }).stringify(tree) : undefined;
}

function refusals(tree: SparqlQuery): Problem[] {
  if (tree.type === 'update') {
    return tree.updates.map((update) => {
      const operation = 'type' in update ? update.type : update.updateType.startsWith('insert') ? 'insert' : 'delete';
      const keyword = 'delete' in update && update.delete?.length ? 'DELETE' : operation.toUpperCase();
      return keyword === 'LOAD'
        ? { message: '`LOAD` is refused: caac never fetches', hint: LOAD_FIRST }
        : { message: `\`${keyword}\` is refused: a query cannot change data`, hint: 'CONSTRUCT prints new statements' };
    });
  }
  if (tree.type !== 'query') return [{ message: 'the query is empty', hint: 'try `SELECT * { ?s ?p ?o } LIMIT 10`' }];
  const keywords: string[] = [...nodesOf(tree)].flatMap((node) => (node.type === 'service' ? 'SERVICE' : []));
  if (tree.from) keywords.unshift('FROM');
  return [...new Set(keywords)].map((word) => ({
    message: `\`${word}\` is refused: caac never fetches`,
    hint: LOAD_FIRST,
  }));
}

/** Every object in the syntax tree, so that no nesting can hide a clause. */
function* nodesOf(tree: object): Generator<Record<string, unknown>> {
  const pending: unknown[] = [tree];
  while (pending.length > 0) {
    const node = pending.pop();
    if (typeof node !== 'object' || node === null) continue;
    yield node as Record<string, unknown>;
    for (const child of Object.values(node).reverse()) pending.push(child);
  }
}

function describe(error: unknown, text: string, prefixes: Prefixes): Problem {
  const { hash } = error as { hash?: Fault };
  if (hash) {
    const found = hash.token === 'EOF' ? 'end of the query' : quoted(wordAt(hash, text));
    const expected = hash.expected?.map((token) => `\`${token.slice(1, -1)}\``) ?? [];
    const hint = expected.length > 0 && expected.length <= 8 ? `expected ${expected.join(', ')}` : undefined;
    return { line: hash.line + 1, message: `unexpected ${found}`, hint };
  }
  const prefix = /^Unknown prefix: (.*)/.exec(messageOf(error))?.[1];
  if (prefix === undefined) return { message: asProblemMessage(messageOf(error)) };
  const use = new RegExp(`(?<![\\w:<"-])${prefix.replaceAll('.', '\\.')}:`).exec(text);
  const known = Object.keys(prefixes).map((name) => `${name}:`);
  return {
    line: use ? lineAt(text, use.index) : undefined,
    message: `undefined prefix \`${prefix}:\``,
    hint: didYouMean(`${prefix}:`, known) ?? `declare it first: \`PREFIX ${prefix}: <…>\``,
  };
}

/** The parser gives up on an unknown word at a single letter, which would tell the user little. */
function wordAt({ text: token, line, loc }: Fault, text: string): string {
  const source = text.split('\n')[line] ?? '';
  const offset = source.indexOf(token, loc.last_line === line + 1 ? loc.last_column : 0);
  const words = [...source.matchAll(/[\p{L}\p{N}_]+/gu)];
  const around = words.find(({ 0: word, index }) => index <= offset && offset + token.length <= index + word.length);
  return around?.[0] ?? token;
}
