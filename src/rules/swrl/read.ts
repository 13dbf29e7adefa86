import type { Quad, Term } from '@rdfjs/types';
import { formatLocation, type Location, type Problem } from '../../base/problem.js';
import { Graph } from '../../rdf/graph.js';
import type { KnowledgeBase } from '../../rdf/knowledge-base.js';
import { OWL, RDF_TYPE, RDFS, SAME_AS } from '../../rdf/namespaces.js';
import { SWRL, SWRLA } from '../../rdf/swrl/vocabulary.js';
import { localName, namedNode, termKey, variable } from '../../rdf/terms.js';
import type { Argument } from '../rule.js';
import type { Description, SwrlAtom, SwrlRule } from './ast.js';
import { RuleFault } from './fault.js';

export interface StoredRules {
  /** Rules and queries, enabled or not, in the order read. */
  readonly rules: readonly SwrlRule[];
  /** One for each enabled rule whose encoding is broken. */
  readonly problems: readonly Problem[];
}

const isRulePart = ({ predicate, object }: Quad): boolean =>
  predicate.value === `${SWRL}body` ||
  predicate.value === `${SWRL}head` ||
  (object.value === `${SWRL}Imp` && predicate.value === RDF_TYPE);

/** The SWRL rules and SQWRL queries that the statements encode: https://www.w3.org/submissions/SWRL/#6 */
export function readSwrlRules(kb: Pick<KnowledgeBase, 'quads' | 'locate'>): StoredRules {
  const firstParts = new Map<string, Quad>();
  for (const part of kb.quads.filter(isRulePart)) {
    if (!firstParts.has(termKey(part.subject))) firstParts.set(termKey(part.subject), part);
  }
  const graph = new Graph(firstParts.size > 0 ? kb.quads : []);
  const rules: SwrlRule[] = [];
  const problems: Problem[] = [];
  for (const part of firstParts.values()) {
    const node = part.subject as Description;
    const location = kb.locate(part);
    const heading = { node, graph, location, name: nameOf(node, graph, location), isEnabled: isEnabled(node, graph) };
    try {
      const reader = new AtomReader(graph);
      rules.push({ ...heading, body: reader.atoms(node, 'body'), head: reader.atoms(node, 'head') });
    } catch (error) {
      const problem = RuleFault.describe(error, heading);
      if (heading.isEnabled) problems.push(problem);
    }
  }
  return { rules, problems };
}

function nameOf(node: Description, graph: Graph, location: Location): string {
  const label = graph.objects(node, `${RDFS}label`).find(({ value }) => value.trim() !== '');
  return label?.value ?? ((node.termType === 'NamedNode' && localName(node.value)) || formatLocation(location));
}

/** A rule is off if it says so, or if it is in groups and all of them are off. */
function isEnabled(node: Term, graph: Graph): boolean {
  const isOff = (subject: Term, flag: string): boolean =>
    graph.objects(subject, SWRLA + flag).some(({ value }) => /^\s*(?:false|0)\s*$/i.test(value));
  const groups = graph.objects(node, `${SWRLA}hasRuleGroup`);
  const areGroupsOff = groups.length > 0 && groups.every((group) => isOff(group, 'isRuleGroupEnabled'));
  return !isOff(node, 'isRuleEnabled') && !areGroupsOff;
}

/** Reads the atoms of one rule. */
class AtomReader {
  /** The name of each variable, by its key. */
  readonly #variables = new Map<string, string>();

  constructor(private readonly graph: Graph) {}

  atoms(rule: Term, side: 'body' | 'head'): SwrlAtom[] {
    // Protégé 3 leaves out the body of a rule that has none.
    if (side === 'body' && this.graph.objects(rule, `${SWRL}body`).length === 0) return [];
    return this.#list(rule, side).map((atom) => this.#atom(atom));
  }

  #atom(node: Term): SwrlAtom {
    const is = (type: string, part?: string): boolean =>
      this.graph.has(node, RDF_TYPE, SWRL + type) || (!!part && this.graph.objects(node, SWRL + part).length > 0);
    const argument = (position: number): Argument => this.#argument(this.#one(node, `argument${position}`));
    const property = (iri: string, [from, to]: readonly [number, number] = [1, 2]): SwrlAtom => ({
      kind: 'property',
      predicate: namedNode(iri),
      args: [argument(from), argument(to)],
    });
    if (is('ClassAtom', 'classPredicate')) {
      return { kind: 'class', predicate: this.#description(node, 'classPredicate'), args: [argument(1)] };
    }
    if (is('DataRangeAtom', 'dataRange')) {
      return { kind: 'dataRange', predicate: this.#description(node, 'dataRange'), args: [argument(1)] };
    }
    if (is('BuiltinAtom', 'builtin')) {
      const args = this.#list(node, 'arguments').map((term) => this.#argument(term));
      return { kind: 'builtin', predicate: namedNode(this.#description(node, 'builtin').value), args };
    }
    if (is('SameIndividualAtom')) return property(SAME_AS);
    if (is('DifferentIndividualsAtom')) return property(`${OWL}differentFrom`);
    if (!is('IndividualPropertyAtom', 'propertyPredicate') && !is('DatavaluedPropertyAtom')) {
      throw new RuleFault('has an atom of no known kind');
    }
    const predicate = this.#description(node, 'propertyPredicate');
    if (predicate.termType === 'NamedNode') return property(predicate.value);
    const [inverse] = this.graph.objects(predicate, `${OWL}inverseOf`);
    if (inverse?.termType === 'NamedNode') return property(inverse.value, [2, 1]);
    throw new RuleFault('has a property without a name');
  }

  #argument(term: Quad['object']): Argument {
    if (term.termType === 'Quad') throw new RuleFault('has a quoted triple as an argument');
    // Nothing but a variable is named so, and one that lost its declaration would quietly switch the rule off.
    const isUndeclared = term.termType === 'NamedNode' && /^urn:swrl[:#]/.test(term.value);
    if (!isUndeclared && !this.graph.has(term, RDF_TYPE, `${SWRL}Variable`)) return term;
    let name = this.#variables.get(termKey(term));
    if (name === undefined) {
      name = localName(term.value) || 'v';
      while ([...this.#variables.values()].includes(name)) name += '_';
      this.#variables.set(termKey(term), name);
    }
    return variable(name);
  }

  #description(node: Term, part: string): Description {
    const term = this.#one(node, part);
    if (term.termType === 'NamedNode' || term.termType === 'BlankNode') return term;
    throw new RuleFault(`has the value \`${term.value}\` as its \`swrl:${part}\``);
  }

  #list(node: Term, part: string): Quad['object'][] {
    const members = this.graph.list(this.#one(node, part));
    if (!members) throw new RuleFault(`has a \`swrl:${part}\` that is not a well-formed list`);
    return members;
  }

  #one(node: Term, part: string): Quad['object'] {
    const [value, ...others] = this.graph.objects(node, SWRL + part);
    if (!value) throw new RuleFault(`lacks a \`swrl:${part}\``);
    if (others.length === 0) return value;
    throw new RuleFault(`has more than one \`swrl:${part}\``, 'two files may give one name to different rules');
  }
}
