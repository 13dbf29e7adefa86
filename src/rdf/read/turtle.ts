import { InputError } from '../../base/problem.js';
import { readN3 } from './n3.js';
import type { Document, Reader, Reading, Sink } from './reader.js';
import { type Dialect, parseDialect } from './turtle-parser.js';

/** An implication next to a formula's brace. */
const RULE = /\}\s*(?:=>|<=)|(?:=>|<=)\s*\{|\}\s*\S{0,60}(?:implies|isImpliedBy)\b/;

/** Reads the first dialect that fits. If none does, the fault is that of the one that came furthest. */
export function turtleFamilyReader(dialects: readonly Dialect[]): Reader {
  return (document, sink) => {
    const faults: InputError[] = [];
    for (const dialect of candidates(dialects, document.text)) {
      try {
        return readDialect(dialect, document, sink);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        faults.push(error);
        sink.clear();
      }
    }
    throw faults.reduce((furthest, fault) => (lineOf(fault) > lineOf(furthest) ? fault : furthest));
  };
}

/** N3 would accept many a slip in Turtle, so only rules make a Turtle file N3. */
function* candidates(dialects: readonly Dialect[], text: string): Generator<Dialect> {
  for (const dialect of dialects) {
    yield dialect;
    if (dialect === 'turtle' && RULE.test(text)) yield 'n3';
  }
}

function readDialect(dialect: Dialect, document: Document, sink: Sink): Reading {
  return dialect === 'n3' ? readN3(document, sink) : parseDialect(document, dialect, sink.add);
}

function lineOf(fault: InputError): number {
  return fault.problems[0]?.line ?? 0;
}
