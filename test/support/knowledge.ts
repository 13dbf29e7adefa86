import { InputError } from '../../src/base/problem.js';
import { load } from '../../src/rdf/load.js';
import { STANDARD_PREFIXES } from '../../src/rdf/namespaces.js';
import { showTerm } from '../../src/rdf/terms.js';

export const EX = 'http://example.org/';

const SWAP = ['log', 'math', 'string', 'list', 'time'].map((name) => [name, `http://www.w3.org/2000/10/swap/${name}#`]);
export const TEST_PREFIXES = { '': EX, ...STANDARD_PREFIXES, ...Object.fromEntries(SWAP) };

/** Declares the test prefixes without a line break, so that the text after it keeps its line numbers. */
export const PREAMBLE = Object.entries(TEST_PREFIXES)
  .map(([prefix, namespace]) => `@prefix ${prefix}: <${namespace}> . `)
  .join('');

/** Loads Turtle or N3 texts, named test.ttl, test2.ttl and so on, with `:` and the usual prefixes declared. */
export function loadTurtle(...texts: string[]) {
  return load(texts.map((text, index) => ({ text: PREAMBLE + text, name: `test${index ? index + 1 : ''}.ttl` })));
}

/** Each statement as one line, such as `:Mary rdf:type :Nurse`. */
export function show(quads) {
  return [...quads].map(({ subject, predicate, object }) =>
    [subject, predicate, object].map((term) => showTerm(term, TEST_PREFIXES)).join(' '),
  );
}

/** The problems of the `InputError` that a promise rejects with. Any other outcome fails the test. */
export async function problemsOf(promise: Promise<unknown>) {
  try {
    await promise;
  } catch (error) {
    if (error instanceof InputError) return error.problems;
    throw error;
  }
  throw new Error('expected an InputError, but the input was accepted');
}
