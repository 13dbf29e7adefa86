import type { Quad } from '@rdfjs/types';
import { graph, Serializer } from 'rdflib';
import { append } from '../../base/collections.js';
import { RDF_TYPE } from '../namespaces.js';
import type { Prefixes } from '../terms.js';
import { literalSuffix, termText } from './ntriples.js';
import { TurtleTerms } from './turtle-terms.js';
import { assertExpressible, blankLabeller, rdf12Feature, type WriteOptions } from './writer.js';

/** Hides each datatype from rdflib, which would round numbers to JSON's. */
const DATATYPE_MASK = 'urn:caac:datatype:';

/** Writes flattened JSON-LD, with every literal as a string so that no digit changes. */
export function writeJsonLd(quads: readonly Quad[], { prefixes = {} }: WriteOptions): string {
  assertExpressible(quads, 'JSON-LD', rdf12Feature);
  const serializer = Serializer(graph());
  // rdflib goes by way of Turtle. Its own turns `true` into `false` and drops cycles of blank nodes, so it gets ours.
  serializer.statementsToN3 = () => flatTurtle(quads, usablePrefixes(prefixes, schemesIn(quads)));
  return `${serializer.statementsToJsonld([]).replaceAll(`"@type": "${DATATYPE_MASK}`, '"@type": "')}\n`;
}

function flatTurtle(quads: readonly Quad[], prefixes: Prefixes): string {
  const terms = new TurtleTerms({ prefixes });
  const label = blankLabeller();
  const masked = (datatype: string): string => `<${DATATYPE_MASK}${datatype}>`;
  const spell = (term: Quad['object']): string => {
    if (term.termType === 'Literal') return JSON.stringify(term.value) + literalSuffix(term, masked);
    return term.termType === 'NamedNode' ? terms.iri(term.value) : termText(term, label);
  };
  const bySubject = new Map<string, string[]>();
  for (const { subject, predicate, object } of quads) {
    const verb = predicate.value === RDF_TYPE && object.termType === 'NamedNode' ? 'a' : spell(predicate);
    append(bySubject, spell(subject), `${verb} ${spell(object)}`);
  }
  const lines = [...bySubject].map(([subject, properties]) => `${subject} ${properties.join(' ; ')} .`);
  return [...terms.directives(), ...lines].join('\n');
}

/** JSON-LD has no empty prefix, needs a namespace to end in a delimiter, and would take `urn:` for the prefix `urn`. */
function usablePrefixes(prefixes: Prefixes, schemes: ReadonlySet<string>): Prefixes {
  return Object.fromEntries(
    Object.entries(prefixes).filter(
      ([prefix, namespace]) => prefix && !schemes.has(prefix) && /[#/:]$/.test(namespace),
    ),
  );
}

function schemesIn(quads: readonly Quad[]): Set<string> {
  const schemes = new Set<string>();
  for (const { subject, predicate, object } of quads) {
    for (const { value } of [subject, predicate, object.termType === 'Literal' ? object.datatype : object]) {
      schemes.add(value.slice(0, value.indexOf(':')));
    }
  }
  return schemes;
}
