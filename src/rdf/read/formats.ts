import { InputError } from '../../base/problem.js';
import { parseSwrl } from '../swrl/parse.js';
import { detectSyntax, type Syntax } from './detect.js';
import type { Document, Reader } from './reader.js';
import { turtleFamilyReader } from './turtle.js';

/** The readers, by format. Those with a parser of their own are imported on first use, to keep start-up short. */
const READERS = {
  turtle: turtleFamilyReader(['turtle']),
  trig: turtleFamilyReader(['trig']),
  ntriples: turtleFamilyReader(['ntriples']),
  nquads: turtleFamilyReader(['nquads']),
  n3: turtleFamilyReader(['n3']),
  rdfxml: async (document, sink) => (await import('./rdfxml.js')).readRdfXml(document, sink),
  jsonld: async (document, sink) => (await import('./jsonld.js')).readJsonLd(document, sink),
  owlxml: async (document, sink) => (await import('./owl/owlxml.js')).readOwlXml(document, sink),
  functional: async (document, sink) => (await import('./owl/functional.js')).readFunctional(document, sink),
  swrl: (document) => ({ prefixes: {}, swrl: parseSwrl(document) }),
} satisfies Partial<Record<Syntax, Reader>>;

export type InputFormat = keyof typeof READERS;

const readAnyTurtle = turtleFamilyReader(['turtle', 'trig', 'nquads']);

/** The reader for the format that the caller states, or else for the one that the document seems to be in. */
export function readerFor({ name, text }: Document, stated?: string): Reader {
  const format = stated ?? detectSyntax(text, name);
  if (format === undefined) return readAnyTurtle;
  if (Object.hasOwn(READERS, format)) return READERS[format as InputFormat];
  throw new InputError({
    file: name,
    message: `cannot read the format \`${format}\``,
    hint: `use one of ${Object.keys(READERS).join(', ')}`,
  });
}
