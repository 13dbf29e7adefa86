import type { Term } from '@rdfjs/types';
import { append } from '../../base/collections.js';
import { canonicalLiteral } from '../../rdf/datatypes.js';
import type { Graph } from '../../rdf/graph.js';
import { OWL, RDF_TYPE } from '../../rdf/namespaces.js';
import { SWRLB } from '../../rdf/swrl/vocabulary.js';
import { namedNode, termKey, variable } from '../../rdf/terms.js';
import type { Argument, Call, Pattern, Rule } from '../rule.js';
import { swrlBuiltin } from './builtins.js';
import { dataRangeTest, isDataRange, listAt, type RuleScope } from './data-ranges.js';
import { RuleFault } from './fault.js';

export type Clause = Pick<Rule, 'body' | 'calls' | 'head'>;
type Premises = Partial<Pick<Rule, 'body' | 'calls'>>;

const TYPE = namedNode(RDF_TYPE);
const THING = `${OWL}Thing`;
const MEMBER = variable('member');
/** Each pair of values is tested for being different, so a larger minimum would take too long. */
const MAX_MINIMUM = 4;

const KINDS = ['intersectionOf', 'unionOf', 'oneOf', 'complementOf', 'onProperty'].map((name) => OWL + name);
const PARTS = [
  ...KINDS,
  ...`someValuesFrom allValuesFrom hasValue hasSelf onClass onDataRange inverseOf cardinality minCardinality
    maxCardinality qualifiedCardinality minQualifiedCardinality maxQualifiedCardinality`
    .split(/\s+/)
    .map((name) => OWL + name),
];

export const membership = (subject: Argument, type: Term): Pattern => ({
  subject,
  predicate: TYPE,
  object: type as Argument,
});

/** Gives the class expressions in atoms their meaning, as rules about the blank nodes that stand for them. */
export class ClassExpressions {
  #byShape: Map<string, Term[]> | undefined;

  constructor(private readonly scope: RuleScope) {}

  /**
   * The rules that find the members of a class in a premise. `onOpenWorld` is told of each part whose members cannot
   * be found from facts, as that would mean concluding from what is absent.
   */
  recognise(type: Term, onOpenWorld: () => void, seen = new Set<string>()): Clause[] {
    if (type.termType !== 'BlankNode' || seen.has(type.value)) return [];
    seen.add(type.value);
    const { graph } = this.scope;
    const head = [membership(MEMBER, type)];
    const individuals = listAt(type, 'oneOf', graph);
    const ways = individuals ? [] : this.#ways(type);
    if (!ways) onOpenWorld();
    const inner = (ways ?? []).flatMap(({ body = [] }) => body).filter(({ predicate }) => predicate === TYPE);
    const twins = this.#twins(type).map((twin): Premises => ({ body: [membership(MEMBER, twin)] }));
    return [
      ...(individuals ?? []).map((each) => ({ body: [], calls: [], head: [membership(each as Argument, type)] })),
      ...[...(ways ?? []), ...twins].map(({ body = [], calls = [] }) => ({ body, calls, head })),
      ...inner.flatMap(({ object }) => this.recognise(object, onOpenWorld, seen)),
    ];
  }

  /** What a conclusion says of a member. The OWL 2 RL rules draw the consequences of `only`, `max` and `not`. */
  conclude(member: Argument, type: Term, seen = new Set<string>()): Pattern[] {
    if (type.termType !== 'BlankNode') return [membership(member, type)];
    if (seen.has(type.value)) return [];
    seen.add(type.value);
    const parts = listAt(type, 'intersectionOf', this.scope.graph) ?? [];
    return [
      ...[type, ...this.#twins(type)].map((each) => membership(member, each)),
      ...parts.flatMap((part) => this.conclude(member, part, seen)),
      ...this.#fixedLink(member, type),
    ];
  }

  #part(node: Term, ...properties: string[]): Term | undefined {
    return properties.flatMap((property) => this.scope.graph.objects(node, OWL + property))[0];
  }

  #link(subject: Argument, restriction: Term, object: Argument): Pattern {
    const property = this.#part(restriction, 'onProperty');
    if (property?.termType === 'NamedNode') return { subject, predicate: property, object };
    const inverse = property && this.#part(property, 'inverseOf');
    if (inverse?.termType === 'NamedNode') return { subject: object, predicate: inverse, object: subject };
    throw new RuleFault('has a restriction on no named property');
  }

  #fixedLink(member: Argument, type: Term): Pattern[] {
    const value = this.#part(type, 'hasSelf') ? member : this.#part(type, 'hasValue');
    return value ? [this.#link(member, type, value as Argument)] : [];
  }

  #ways(type: Term): Premises[] | undefined {
    const { graph } = this.scope;
    const parts = listAt(type, 'intersectionOf', graph);
    const alternatives = listAt(type, 'unionOf', graph);
    const fixed = this.#fixedLink(MEMBER, type);
    if (parts) return [{ body: parts.map((part) => membership(MEMBER, part)) }];
    if (alternatives) return alternatives.map((part) => ({ body: [membership(MEMBER, part)] }));
    if (fixed.length > 0) return [{ body: fixed }];
    if (!this.#part(type, 'onProperty', 'complementOf')) throw new RuleFault('has a class expression of no known kind');
    const minimum = this.#part(type, 'someValuesFrom')
      ? 1
      : Number(this.#part(type, 'minCardinality', 'minQualifiedCardinality')?.value);
    if (minimum === 0) return [{ body: [membership(MEMBER, namedNode(THING))] }];
    if (minimum > MAX_MINIMUM)
      throw new RuleFault(`counts to ${minimum} in a class expression, but the most is ${MAX_MINIMUM}`);
    return minimum > 0 ? [this.#atLeast(minimum, type)] : undefined;
  }

  #atLeast(count: number, restriction: Term): Premises {
    const { graph } = this.scope;
    const filler = this.#part(restriction, 'someValuesFrom', 'onClass', 'onDataRange');
    const property = this.#part(restriction, 'onProperty') ?? restriction;
    const isData = filler ? isDataRange(filler, graph) : graph.has(property, RDF_TYPE, `${OWL}DatatypeProperty`);
    const values = Array.from({ length: count }, (_, index) => variable(`value${index + 1}`));
    const body = values.map((value) => this.#link(MEMBER, restriction, value));
    const calls: Call[] = [];
    for (const [index, value] of values.entries()) {
      if (filler && isData) calls.push({ builtin: dataRangeTest(filler, this.scope), args: [value] });
      else if (filler && filler.value !== THING) body.push(membership(value, filler));
      for (const other of values.slice(0, index)) {
        if (isData) calls.push({ builtin: swrlBuiltin(`${SWRLB}notEqual`, 2), args: [other, value] });
        else body.push({ subject: other, predicate: namedNode(`${OWL}differentFrom`), object: value });
      }
    }
    return { body, calls };
  }

  /** Each occurrence of an expression in a file is a blank node of its own. These are the others that say the same. */
  #twins(type: Term): Term[] {
    const { graph } = this.scope;
    if (!this.#byShape) {
      this.#byShape = new Map();
      for (const { subject } of KINDS.flatMap((kind) => graph.withPredicate(kind))) {
        if (subject.termType === 'BlankNode') append(this.#byShape, shapeOf(subject, graph, []), subject);
      }
    }
    return this.#byShape.get(shapeOf(type, graph, []))?.filter((other) => !other.equals(type)) ?? [];
  }
}

function shapeOf(term: Term, graph: Graph, within: readonly string[]): string {
  if (term.termType === 'Literal') return termKey(canonicalLiteral(term));
  if (term.termType !== 'BlankNode' || within.includes(term.value)) return termKey(term);
  const inner = (part: Term): string => shapeOf(part, graph, [...within, term.value]);
  const members = graph.list(term);
  if (members) return `(${members.map(inner).sort()})`;
  const parts = PARTS.flatMap((part, index) => graph.objects(term, part).map((value) => `${index} ${inner(value)}`));
  return parts.length > 0 ? `[${parts}]` : termKey(term);
}
