import { readFileSync } from 'node:fs';
import { Parser } from 'n3';
import { lazy } from '../base/lazy.js';
import { packageFile } from '../base/package-files.js';
import { OWL } from '../rdf/namespaces.js';
import { readN3Rules } from './n3/read.js';
import type { Rule } from './rule.js';

export const ENTAILMENTS = ['none', 'rdfs', 'owl-rl'] as const;
export type Entailment = (typeof ENTAILMENTS)[number];

const TABLES = ['equality', 'properties', 'classes', 'class-axioms', 'datatypes', 'schema', 'lists', 'beyond'];
const RDFS_RULES = new Set(['prp-dom', 'prp-rng', 'prp-spo1', 'cax-sco', 'scm-sco', 'scm-spo']);

const owlRules = lazy(() => TABLES.flatMap(readTable));
const differenceRules = lazy(() => readTable('difference'));

/** The rules of `rules/owl-rl/` that make up an entailment regime, beside these rules of the user's. */
export function entailmentRules(entailment: Entailment, userRules: readonly Rule[] = []): readonly Rule[] {
  if (entailment === 'none') return [];
  if (entailment === 'rdfs') return owlRules().filter((rule) => RDFS_RULES.has(rule.name));
  const asksForDifference = userRules.some(({ body }) =>
    body.some(({ predicate }) => predicate.value === `${OWL}differentFrom`),
  );
  return asksForDifference ? [...owlRules(), ...differenceRules()] : owlRules();
}

function readTable(table: string): readonly Rule[] {
  const name = `rules/owl-rl/${table}.n3`;
  const text = readFileSync(packageFile(name), 'utf8');
  const options = { format: 'text/n3', emptyFormulaAsTrue: true };
  const document = { source: { name, prefixes: {} }, text, quads: new Parser(options).parse(text) };
  const { rules, eyeOnly, problems } = readN3Rules([document], 'owl');
  if (eyeOnly.length + problems.length > 0) throw new Error(`${name} holds a rule that the native engine cannot run`);
  return rules;
}
