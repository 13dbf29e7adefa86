import type { Literal } from '@rdfjs/types';
import { Parser } from 'n3';
import { InputError, type Problem } from '../../base/problem.js';
import { didYouMean } from '../../base/suggest.js';
import { isReserved, RDF_TYPE } from '../../rdf/namespaces.js';
import { expandName, literal, localName, namedNode, type Prefixes, shortenIri } from '../../rdf/terms.js';
import type { Fact, GroundTerm } from '../../rules/rule.js';

const WORD = /(?:"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')?\S*/gs;
const LITERAL = /^(?:["']|(?:true|false|[+-]?\.?\d[\d.]*(?:[eE][+-]?\d+)?)$)/;
const EXAMPLE = "write a subject, a property and a value, as in ':ann a :Parent' or 'ann age 42'";

/** Reads `S P O`, each written as in Turtle, or as the local name of one of the `known` terms. */
export function readFact(text: string, prefixes: Prefixes, known: readonly GroundTerm[]): Fact {
  const words = (text.trim().replace(/\.$/, '').match(WORD) ?? []).filter(Boolean);
  if (words.length !== 3) throw new InputError({ message: `\`${text}\` is not a fact`, hint: EXAMPLE });
  const iris = known.filter(({ termType }) => termType === 'NamedNode').map(({ value }) => value);
  const problems: Problem[] = [];
  const [subject, predicate, object] = words.map((word, index) => {
    try {
      if (word === 'a' && index === 1) return namedNode(RDF_TYPE);
      return LITERAL.test(word) ? readLiteral(word, prefixes, iris) : namedNode(resolve(word, prefixes, iris));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push(...error.problems);
      return undefined;
    }
  });
  if (!subject || !predicate || !object) throw new InputError(problems);
  return { subject, predicate, object };
}

function readLiteral(word: string, prefixes: Prefixes, iris: readonly string[]): GroundTerm {
  const [, form = word, datatype] = /^(.*["'])\^\^([^"']+)$/s.exec(word) ?? [];
  const type = datatype && namedNode(resolve(datatype, prefixes, iris));
  const term = parseObject(form);
  if (!term) throw new InputError({ message: `cannot read the value \`${word}\``, hint: EXAMPLE });
  return type ? literal(term.value, type) : term;
}

function parseObject(text: string): Literal | undefined {
  try {
    const object = new Parser().parse(`[] a ${text} .`)[0]?.object;
    return object?.termType === 'Literal' ? object : undefined;
  } catch {
    return undefined;
  }
}

function resolve(word: string, prefixes: Prefixes, iris: readonly string[]): string {
  const iri = /^<(.*)>$/.exec(word)?.[1] ?? expandName(word, prefixes);
  if (iri !== undefined) return iri;
  if (iris.includes(word)) return word;
  const named = iris.filter((candidate) => localName(candidate).normalize() === word.normalize());
  const own = named.filter((candidate) => !isReserved(candidate));
  const [only, ...others] = own.length > 0 ? own : named;
  if (only === undefined) {
    throw new InputError({
      message: `unknown name \`${word}\``,
      hint: didYouMean(localName(word), iris.map(localName)),
    });
  }
  if (others.length === 0) return only;
  const choices = [only, ...others].slice(0, 5).map((choice) => `\`${shortenIri(choice, prefixes)}\``);
  throw new InputError({ message: `ambiguous name \`${word}\``, hint: `write ${choices.join(' or ')}` });
}
