import type { Quad } from '@rdfjs/types';
import { InputError } from '../base/problem.js';
import type { KnowledgeBase } from '../rdf/knowledge-base.js';
import { CAAC, STANDARD_PREFIXES } from '../rdf/namespaces.js';
import { expandName, literal, type Prefixes, quad } from '../rdf/terms.js';
import { declarablePrefixes } from '../rdf/write/grammar.js';
import { type OutputFormat, serialize } from '../rdf/write/index.js';
import { type Token, tokenize } from './csl/tokens.js';

const CONDITION_TEXTS: ReadonlySet<string> = new Set([`${CAAC}when`, `${CAAC}expression`]);

/** Writes the statements so that their conditions read back with the same meaning. */
export function serializePortably(kb: KnowledgeBase, format: OutputFormat): Promise<string> {
  const keepPrefixes = kb.sources.flatMap((source) => Object.keys(source.prefixes));
  // Only Turtle is sure to declare a prefix that no term uses.
  const declared = format === 'turtle' ? Object.fromEntries(declarablePrefixes(kb.prefixes)) : {};
  return serialize(portableConditions(kb, declared), format, { prefixes: kb.prefixes, keepPrefixes });
}

/**
 * The statements, ready to be written to one document that declares `prefixes`. A prefixed name inside a condition's
 * text is spelt out in full wherever that document would give it another meaning than its own file did, or none.
 */
export function portableConditions(kb: KnowledgeBase, prefixes: Prefixes): Quad[] {
  const declared = { ...STANDARD_PREFIXES, ...prefixes };
  return kb.quads.map((statement) => {
    const { subject, predicate, object } = statement;
    if (!CONDITION_TEXTS.has(predicate.value) || object.termType !== 'Literal') return statement;
    const text = respell(object.value, { ...STANDARD_PREFIXES, ...kb.sourceOf(statement)?.prefixes }, declared);
    if (text === object.value) return statement;
    return quad(subject, predicate, literal(text, object.language || object.datatype));
  });
}

function respell(text: string, from: Prefixes, to: Prefixes): string {
  // From the end, so that the offsets of the earlier names stay right.
  return prefixedNames(text).reduceRight((result, { text: name, offset }) => {
    const iri = expandName(name, from);
    if (iri === undefined || iri === expandName(name, to)) return result;
    return `${result.slice(0, offset)}<${iri}>${result.slice(offset + name.length)}`;
  }, text);
}

/** A text that is not CSL has none: it is copied as it is, and whoever reads it as a policy reports it. */
function prefixedNames(text: string): Token[] {
  try {
    return tokenize(text).filter((token) => token.kind === 'prefixed');
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}
