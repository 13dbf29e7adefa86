import type { Term } from '@rdfjs/types';
import type { Graph } from '../../rdf/graph.js';
import { OWL, RDF_TYPE, RDFS } from '../../rdf/namespaces.js';

/** Whether an axiom gives a class members (`superclass`), or draws on its members (`subclass`). */
export type Position = 'subclass' | 'superclass';

const ONLY_IN: Readonly<Record<string, Position | 'neither'>> = {
  unionOf: 'subclass',
  oneOf: 'subclass',
  someValuesFrom: 'subclass',
  complementOf: 'superclass',
  allValuesFrom: 'superclass',
  maxCardinality: 'superclass',
  maxQualifiedCardinality: 'superclass',
  minCardinality: 'neither',
  minQualifiedCardinality: 'neither',
  cardinality: 'neither',
  qualifiedCardinality: 'neither',
  hasSelf: 'neither',
};

/**
 * Which class expressions OWL 2 RL allows where: https://www.w3.org/TR/owl2-profiles/#Class_Expressions_3.
 * `owl:Thing`, which the profile mostly bars, counts as any other class, since the rules act on it.
 */
export class Grammar {
  constructor(private readonly graph: Graph) {}

  /** What puts the class or data range outside the profile in this position, if anything does. */
  faultIn(expression: Term, position: Position, seen = new Set<string>()): string | undefined {
    const key = `${position} ${expression.value}`;
    if (expression.termType !== 'BlankNode' || seen.has(key)) return undefined;
    return this.faultInDefinition(expression, position, seen.add(key));
  }

  /** The same for the definition of a node, which OWL 1 also writes straight on a named class. */
  faultInDefinition(node: Term, position: Position, seen = new Set<string>()): string | undefined {
    const parts = (name: string): Term[] => this.graph.objects(node, OWL + name);
    const members = (name: string): Term[] => parts(name).flatMap((head) => this.graph.list(head) ?? []);
    if (parts('withRestrictions').length > 0) return 'a datatype with facets';
    const isDataRange = [`${RDFS}Datatype`, `${OWL}DataRange`].some((type) => this.graph.has(node, RDF_TYPE, type));
    const [combiner] = ['datatypeComplementOf', ...(isDataRange ? ['unionOf', 'oneOf'] : [])].filter(
      (name) => parts(name).length > 0,
    );
    if (combiner) return `\`owl:${combiner}\` in a data range`;

    for (const [name, allowed] of Object.entries(ONLY_IN)) {
      const [value] = parts(name);
      if (!value) continue;
      if (allowed === 'neither') return `\`owl:${name}\``;
      if (allowed !== position) return `\`owl:${name}\` as a ${position}`;
      if (name.startsWith('max') && Number(value.value) > 1) return `\`owl:${name}\` above 1`;
    }
    const alike = [
      ...members('intersectionOf'),
      ...members('unionOf'),
      ...parts('someValuesFrom'),
      ...parts('allValuesFrom'),
    ];
    const drawnOn = [...parts('complementOf'), ...parts('onClass'), ...parts('onDataRange')];
    return [
      ...alike.map((part) => this.faultIn(part, position, seen)),
      ...drawnOn.map((part) => this.faultIn(part, 'subclass', seen)),
    ].find(Boolean);
  }
}
