import { getOrCreate } from '../base/collections.js';
import { isInDatatype, isKnownDatatype } from '../rdf/datatypes.js';
import { RDF, RDFS, SAME_AS } from '../rdf/namespaces.js';
import { namedNode, termKey } from '../rdf/terms.js';
import { AUX } from '../rules/namespaces.js';
import type { Fact, GroundTerm, RuleSet } from '../rules/rule.js';

/** Which literals lie in which of the datatypes in use: EYE does not know value spaces. */
export function datatypeFacts(facts: readonly Fact[], { rules }: RuleSet): Fact[] {
  const isDatatype = (iri: string): boolean =>
    isKnownDatatype(iri) || iri === `${RDFS}Literal` || iri === `${RDF}XMLLiteral`;
  const datatypesIn = (terms: readonly { termType: string; value: string }[]): string[] =>
    terms.filter((term) => term.termType === 'NamedNode' && isDatatype(term.value)).map((term) => term.value);
  const patterns = rules.flatMap((rule) => rule.head);
  const inUse = new Set(datatypesIn(facts.map((fact) => fact.object)));
  const all = new Set([...inUse, ...datatypesIn(patterns.map((pattern) => pattern.subject))]);
  const wanted = new Map<string, { term: GroundTerm; datatypes: Set<string> }>();
  for (const { predicate, object } of [...facts, ...patterns]) {
    if (object.termType !== 'Literal') continue;
    const entry = getOrCreate(wanted, termKey(object), () => ({ term: object, datatypes: inUse }));
    if (predicate.value === SAME_AS) entry.datatypes = all;
  }
  return [...wanted.values()].flatMap(({ term, datatypes }) =>
    [...datatypes].flatMap((datatype) => {
      const isIn = term.termType === 'Literal' ? isInDatatype(term, datatype) : undefined;
      const predicate = namedNode(`${AUX}${isIn ? 'inDatatype' : 'notInDatatype'}`);
      return isIn === undefined ? [] : [{ subject: term, predicate, object: namedNode(datatype) }];
    }),
  );
}
