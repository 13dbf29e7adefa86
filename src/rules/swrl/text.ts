import { pathToFileURL } from 'node:url';
import { InputError, type Problem } from '../../base/problem.js';
import type { KnowledgeBase } from '../../rdf/knowledge-base.js';
import { linkSwrl } from '../../rdf/swrl/link.js';
import { parseSwrl } from '../../rdf/swrl/parse.js';
import type { SwrlRule } from './ast.js';
import { readSwrlRules } from './read.js';

/**
 * Reads one rule or query, with its names resolved against `kb`. `name` is what messages call the text.
 * @throws InputError
 */
export function parseSwrlRule(
  text: string,
  kb: Pick<KnowledgeBase, 'quads' | 'n3' | 'sources'>,
  name = '<rule>',
): { rule: SwrlRule; warnings: readonly Problem[] } {
  const parsed = parseSwrl({ name, text, baseIRI: pathToFileURL('./').href });
  const [{ statements = [], warnings = [] } = {}] = linkSwrl([parsed], kb);
  const quads = statements.map(([statement]) => statement);
  const { rules } = readSwrlRules({ quads, locate: () => ({ file: name, line: parsed.rules[0]?.line }) });
  const [rule] = rules;
  if (rule && rules.length === 1) return { rule, warnings };
  throw new InputError({ file: name, message: `expected one rule or query, but found ${rules.length}` });
}
