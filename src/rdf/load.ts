import { pathToFileURL } from 'node:url';
import { InputError, type Problem } from '../base/problem.js';
import type { KnowledgeBase } from './knowledge-base.js';
import { KnowledgeBaseBuilder } from './read/builder.js';
import { cleanText } from './read/decode.js';
import { inflatedName } from './read/detect.js';
import { readTextFile } from './read/files.js';
import { FileFinder } from './read/folders.js';
import { type InputFormat, readerFor } from './read/formats.js';
import { checkLimits, maxBytes, type ReadLimits, tooLarge } from './read/limits.js';

/** A document that is already in memory. */
export interface TextInput {
  readonly text: string;
  /** By default it is told from the text, with the extension of `name` as a hint. */
  readonly format?: InputFormat;
  readonly baseIRI?: string;
  /** What messages call the document. */
  readonly name?: string;
}

/** The path of a file or folder, or a text. */
export type Input = string | TextInput;

export interface LoadOptions extends ReadLimits {
  /** What relative IRIs resolve against. By default a file's own URL, and for a text the working folder's. */
  readonly baseIRI?: string;
}

/**
 * Reads ontologies, rules and policies into one knowledge base. Nothing is inferred, and nothing is fetched.
 * @throws InputError with the faults of all the inputs.
 */
export async function load(inputs: Input | readonly Input[], options: LoadOptions = {}): Promise<KnowledgeBase> {
  checkLimits(options);
  const builder = new KnowledgeBaseBuilder();
  const finder = new FileFinder();
  const files = new Set<string>();
  const problems: Problem[] = [];
  const warnings: Problem[] = [];

  const collect = (error: unknown): [] => {
    if (!(error instanceof InputError)) throw error;
    problems.push(...error.problems);
    return [];
  };
  const addFile = async (name: string): Promise<void> => {
    const { text, warning } = await readTextFile(name, options);
    if (warning) warnings.push(warning);
    if (!/\S/.test(text)) warnings.push({ file: name, message: 'the file is empty' });
    const url = pathToFileURL(inflatedName(name)).href;
    builder.imports.markPresent(url);
    files.add(name);
    const document = { name, text, baseIRI: checkedBase(options.baseIRI ?? url), limits: options };
    await builder.add(document, readerFor(document));
  };
  const addText = async ({ text, format, baseIRI = options.baseIRI }: TextInput, name: string): Promise<void> => {
    if (text.length > maxBytes(options)) throw tooLarge(name, options);
    const base = checkedBase(baseIRI ?? pathToFileURL('./').href);
    const document = { name, text: cleanText(text), baseIRI: base, limits: options };
    await builder.add(document, readerFor(document, format));
  };
  const addPath = async (path: string): Promise<void> => {
    for (const file of await finder.find(path).catch(collect)) await addFile(file).catch(collect);
  };

  const all = [inputs].flat();
  for (const [index, input] of all.entries()) {
    if (typeof input === 'string') {
      await addPath(input);
    } else if (typeof input?.text === 'string') {
      await addText(input, input.name ?? (all.length > 1 ? `<text ${index + 1}>` : '<text>')).catch(collect);
    } else {
      problems.push({ message: `input ${index + 1} is neither a path nor an object with a \`text\` string` });
    }
  }
  if (files.size > 0 && builder.imports.missing().length > 0) {
    const { followImports } = await import('./read/catalog.js');
    await followImports(builder.imports, files, options, addPath).catch(collect);
  }
  if (problems.length > 0) throw new InputError(problems);
  return builder.build([...warnings, ...finder.warnings()]);
}

function checkedBase(iri: string): string {
  if (/^[a-z][a-z\d+.-]*:[^\s<>"{}]*$/i.test(iri)) return iri;
  throw new InputError({
    message: `the base \`${iri}\` is not an absolute IRI`,
    hint: 'write it like `http://example.org/`',
  });
}
