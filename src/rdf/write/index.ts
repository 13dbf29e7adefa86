import type { Quad } from '@rdfjs/types';
import { InputError } from '../../base/problem.js';
import type { WriteOptions, Writer } from './writer.js';

/** Each writer is imported on first use, to keep start-up short. */
const WRITERS = {
  turtle: async () => (await import('./turtle.js')).writeTurtle,
  ntriples: async () => (await import('./ntriples.js')).writeNTriples,
  rdfxml: async () => (await import('./rdfxml.js')).writeRdfXml,
  jsonld: async () => (await import('./jsonld.js')).writeJsonLd,
} satisfies Record<string, () => Promise<Writer>>;

export type OutputFormat = keyof typeof WRITERS;

export const OUTPUT_FORMATS = Object.keys(WRITERS) as readonly OutputFormat[];

/**
 * Writes statements as one graph. Blank nodes get new labels, and every other term reads back as it was.
 * @throws InputError for statements that the format cannot express.
 */
export async function serialize(
  quads: Iterable<Quad>,
  format: OutputFormat,
  options: WriteOptions = {},
): Promise<string> {
  if (!OUTPUT_FORMATS.includes(format)) {
    throw new InputError({
      message: `cannot write the format \`${format}\``,
      hint: `use one of ${OUTPUT_FORMATS.join(', ')}`,
    });
  }
  return (await WRITERS[format]())([...quads], options);
}
