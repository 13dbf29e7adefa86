import type { DataFactory, Quad } from '@rdfjs/types';
import { JsonLdParser } from 'jsonld-streaming-parser';
import { InputError, messageOf } from '../../base/problem.js';
import type { Prefixes } from '../terms.js';
import { lineAt } from './decode.js';
import { MAX_NESTING, TOO_DEEP } from './limits.js';
import type { Document, Reading, Sink } from './reader.js';
import { scopedFactory } from './scoped-factory.js';
import { asProblemMessage } from './wording.js';

/** Reads JSON-LD whose contexts are all in the document. A key that maps to no IRI is an error, not dropped. */
export async function readJsonLd(document: Document, sink: Sink): Promise<Reading> {
  const json = parseJson(document);
  let remoteContext: string | undefined;
  const parser = new JsonLdParser({
    baseIRI: document.baseIRI,
    dataFactory: scopedFactory() as DataFactory,
    strictValues: true,
    documentLoader: {
      load(url) {
        remoteContext = url;
        return Promise.reject(new Error('remote contexts are refused'));
      },
    },
  });
  try {
    await new Promise((resolve, reject) => {
      parser.on('data', (statement: Quad) => sink.add(statement));
      parser.on('error', reject).on('end', resolve).end(document.text);
    });
  } catch (error) {
    const file = document.name;
    if (remoteContext === undefined) {
      const hint = document.text.includes('"@context"')
        ? undefined
        : 'JSON is read as JSON-LD, and this has no `@context`';
      throw new InputError({ file, message: asProblemMessage(messageOf(error)), hint });
    }
    const message = `the context \`${remoteContext}\` is not in the file, and caac never fetches`;
    throw new InputError({ file, message, hint: 'put its definitions in place of its address' });
  }
  return { prefixes: prefixesOf(json) };
}

/** The streaming parser accepts a file that was cut short, and does not say where a fault is. */
function parseJson({ name: file, text }: Document): unknown {
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(/"[^"\\]*(?:\\.[^"\\]*)*"|[[\]{}]/g)) {
    if (token === ']' || token === '}') depth--;
    else if (token.length === 1 && ++depth > MAX_NESTING) {
      throw new InputError({ file, line: lineAt(text, index), ...TOO_DEEP });
    }
  }
  try {
    return JSON.parse(text);
  } catch (error) {
    const [, fault = '', position] = /^(.*?)(?: at position (\d+).*|, (?:\.\.\.)?".*)?$/s.exec(messageOf(error)) ?? [];
    const line = position === undefined ? undefined : lineAt(text, Number(position));
    throw new InputError({ file, line, message: asProblemMessage(fault) });
  }
}

/** The terms of the outermost context that stand for namespaces. `@vocab` plays the part of the empty prefix. */
function prefixesOf(json: unknown): Prefixes {
  const contexts = [(json as { '@context'?: unknown } | null)?.['@context']].flat();
  const namespaces = contexts
    .flatMap((context) => Object.entries(context ?? {}))
    .map(([term, value]): [string, unknown] => [term === '@vocab' ? '' : term, value])
    .filter(([term, value]) => !term.startsWith('@') && typeof value === 'string' && /:.*[#/:]$/.test(value));
  return Object.fromEntries(namespaces) as Prefixes;
}
