import type { Quad } from '@rdfjs/types';
import { Parser } from 'n3';
import { InputError, messageOf } from '../base/problem.js';
import { termKey } from '../rdf/terms.js';
import type { Fact } from '../rules/rule.js';
import type { EyeCodec } from './codec.js';

/** The facts in EYE's output. Statements about formulas, which are not RDF, are left out. */
export function readOutput(output: string, codec: EyeCodec): Fact[] {
  const quads = parse(output);
  const formulas = new Set(quads.map(({ graph }) => termKey(graph)));
  return quads.flatMap((quad) => {
    const terms = [quad.subject, quad.predicate, quad.object];
    const quotes = terms.some((term) => term.termType === 'BlankNode' && formulas.has(termKey(term)));
    if (quad.graph.termType !== 'DefaultGraph' || quotes) return [];
    const [subject, predicate, object] = terms.map((term) => codec.read(term));
    if (subject && predicate && object) return [{ subject, predicate, object }];
    throw new InputError({
      message: `a rule concluded \`${quad.predicate.value}\` about a variable that has no value`,
      hint: "use each variable of a rule's conclusion in its premises",
    });
  });
}

function parse(output: string): Quad[] {
  try {
    return new Parser({ format: 'text/n3' }).parse(output);
  } catch (error) {
    throw new InputError({ message: `cannot read what EYE concluded: ${messageOf(error)}` });
  }
}
