import type { Term } from '@rdfjs/types';
import type { Graph } from '../rdf/graph.js';
import { OWL, RDF_TYPE, XSD } from '../rdf/namespaces.js';
import { type Prefixes, showTerm } from '../rdf/terms.js';
import type { Clash, Pattern } from '../rules/rule.js';
import { SCHEMA_PROPERTIES } from '../rules/schema.js';

const KEYWORDS = Object.entries({
  someValuesFrom: 'some',
  allValuesFrom: 'only',
  hasValue: 'value',
  hasSelf: 'Self',
  minCardinality: 'min',
  minQualifiedCardinality: 'min',
  maxCardinality: 'max',
  maxQualifiedCardinality: 'max',
  cardinality: 'exactly',
  qualifiedCardinality: 'exactly',
});
const FACETS = Object.entries({
  minInclusive: '>=',
  minExclusive: '>',
  maxInclusive: '<=',
  maxExclusive: '<',
  length: 'length',
  minLength: 'minLength',
  maxLength: 'maxLength',
  pattern: 'pattern',
});
/** The axioms that relate an expression to something else. The others define it. */
const RELATING =
  /#(?:sub\w+Of|equivalent\w+|\w*[dD]isjointWith|domain|range|hasKey|\w*[mM]embers|source\w+|target\w+|assertion\w+)$/;
const MAX_DEPTH = 4;
const MAX_MEMBERS = 6;

/** Writes facts for people. An unnamed class is written out as Protégé shows it, such as `(:hasChild some :Person)`. */
export class Notation {
  constructor(
    private readonly graph: Graph,
    private readonly prefixes: Prefixes,
  ) {}

  fact({ subject, predicate, object }: Pattern<Term>): string {
    // A value that meets a facet reads as a comparison: `27 >= 18`.
    const isFacet = FACETS.some(([name]) => this.graph.outgoing(object, XSD + name).length > 0);
    const verb = predicate.value !== RDF_TYPE ? [this.term(predicate)] : isFacet ? [] : ['a'];
    return [this.term(subject), ...verb, this.term(object)].join(' ');
  }

  term(term: Term, depth = 0): string {
    if (term.termType !== 'BlankNode') return showTerm(term, this.prefixes);
    // Labels are made up on loading, so one would mean nothing to the reader.
    return depth > MAX_DEPTH ? '…' : (this.#expression(term, depth + 1) ?? '[]');
  }

  /** Whether the fact is part of an unnamed class's definition, which `term` writes out anyway. */
  isDefinition({ subject, predicate }: Pattern<Term>): boolean {
    return (
      subject.termType === 'BlankNode' && SCHEMA_PROPERTIES.has(predicate.value) && !RELATING.test(predicate.value)
    );
  }

  abridge({ rule, facts }: Clash): Clash {
    return { rule, facts: facts.filter((fact) => !this.isDefinition(fact)) };
  }

  #expression(node: Term, depth: number): string | undefined {
    const part = (name: string, namespace = OWL): Term | undefined => this.graph.objects(node, namespace + name)[0];
    const show = (term: Term | undefined): string | undefined => term && this.term(term, depth);
    const list = (head: Term | undefined, open: string, separator: string, close: string): string | undefined => {
      const members = head && this.graph.list(head);
      const rest = members && members.length > MAX_MEMBERS ? ['…'] : [];
      return members && open + [...members.slice(0, MAX_MEMBERS).map(show), ...rest].join(separator) + close;
    };
    for (const [name, keyword] of KEYWORDS) {
      const value = part(name);
      if (!value) continue;
      const operand = name === 'hasSelf' ? undefined : name.endsWith('ardinality') ? value.value : show(value);
      const words = [show(part('onProperty')), keyword, operand, show(part('onClass') ?? part('onDataRange'))];
      return `(${words.filter(Boolean).join(' ')})`;
    }
    for (const [name, symbol] of FACETS) if (part(name, XSD)) return `${symbol} ${show(part(name, XSD))}`;
    const [negated, inverse] = [part('complementOf') ?? part('datatypeComplementOf'), part('inverseOf')];
    if (negated || inverse) return `(${negated ? 'not' : 'inverse'} ${show(negated ?? inverse)})`;
    return (
      list(part('intersectionOf'), '(', ' and ', ')') ??
      list(part('unionOf'), '(', ' or ', ')') ??
      list(part('oneOf'), '{', ', ', '}') ??
      list(part('withRestrictions'), `${show(part('onDatatype'))}[`, ', ', ']') ??
      list(node, '(', ' ', ')')
    );
  }
}
