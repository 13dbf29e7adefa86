import type { BlankNode, Quad } from '@rdfjs/types';
import { OWL, RDF, RDF_TYPE, RDFS, SAME_AS, XSD } from '../namespaces.js';
import { scopedFactory } from '../read/scoped-factory.js';
import { literal, namedNode, quad } from '../terms.js';
import type { WrittenAtom, WrittenRule } from './parse.js';
import type { Resolver } from './resolver.js';
import { type Token, tokenise } from './tokens.js';
import { isInBuiltinLibrary, SWRL } from './vocabulary.js';

type Node = Quad['object'];
type Description = Readonly<Record<string, Node | undefined>>;

const EQUALITY_ATOMS: ReadonlyMap<string, string> = new Map([
  [SAME_AS, 'SameIndividualAtom'],
  [`${OWL}differentFrom`, 'DifferentIndividualsAtom'],
]);
const BOUNDS = { '>=': 'minInclusive', '>': 'minExclusive', '<=': 'maxInclusive', '<': 'maxExclusive' };
const FACETS: ReadonlyMap<string, string> = new Map([
  ...Object.entries(BOUNDS),
  ...['length', 'minLength', 'maxLength', 'pattern'].map((name) => [name, name] as const),
]);

/** Writes rules in SWRL's RDF syntax, as Protégé 5 does: https://www.w3.org/submissions/SWRL/#6 */
export class Encoder {
  /** Each statement, with the line of its rule. */
  readonly statements: [Quad, number][] = [];
  readonly #factory = scopedFactory();
  #line = 0;

  constructor(private readonly resolver: Resolver) {}

  rule({ name, line, body, head }: WrittenRule): void {
    this.#line = line;
    const atoms = (written: readonly WrittenAtom[]): Node => {
      const nodes = written.map((atom) => this.#atom(atom));
      return this.#list(nodes, `${SWRL}AtomList`);
    };
    const label = name === undefined ? undefined : literal(name);
    this.#node(`${SWRL}Imp`, { [`${RDFS}label`]: label, [`${SWRL}body`]: atoms(body), [`${SWRL}head`]: atoms(head) });
  }

  #atom(atom: WrittenAtom): Node {
    const { resolver } = this;
    const predicate = namedNode(resolver.predicate(atom));
    const iri = predicate.value;
    const args = atom.args.map((written) => {
      const term = resolver.term(written);
      if (written.token.kind === 'variable') this.#state(namedNode(term.value), RDF_TYPE, namedNode(`${SWRL}Variable`));
      return term;
    });
    const [argument1, argument2] = args;
    const encode = (type: string, parts: Description): Node =>
      this.#node(SWRL + type, Object.fromEntries(Object.entries(parts).map(([part, node]) => [SWRL + part, node])));
    const isDatatype = iri.startsWith(XSD) || /#(?:Plain|XML)?Literal$/.test(iri) || resolver.names.datatypes.has(iri);
    if (args.length === 1 && isDatatype) {
      return encode('DataRangeAtom', { dataRange: this.#dataRange(predicate, atom.facets), argument1 });
    }
    if (atom.facets)
      resolver.report(atom.facets, `\`${atom.predicate.text}\` is not a datatype, so it takes no facets`);
    if (isInBuiltinLibrary(iri) || args.length > 2) {
      return encode('BuiltinAtom', { builtin: predicate, arguments: this.#list(args) });
    }
    if (args.length === 1) return encode('ClassAtom', { classPredicate: predicate, argument1 });
    const equality = EQUALITY_ATOMS.get(iri);
    if (equality) return encode(equality, { argument1, argument2 });
    const isData = argument2?.termType === 'Literal' || resolver.names.dataProperties.has(iri);
    const type = isData ? 'DatavaluedPropertyAtom' : 'IndividualPropertyAtom';
    return encode(type, { propertyPredicate: predicate, argument1, argument2 });
  }

  #dataRange(datatype: Node, facets: Token | undefined): Node {
    if (!facets) return datatype;
    const restrictions = (facets.text.slice(1, -1).match(/(?:"(?:[^"\\]|\\.)*"|[^,])+/g) ?? []).map((written) => {
      const [, operator = '', value = ''] = /^\s*([<>]=?|\w+)(.*)$/.exec(written) ?? [];
      const [token, mark, suffix, end = suffix ?? mark] = tokenise(value).map((part) => ({
        ...facets,
        kind: part.kind,
        text: part.text,
      }));
      const facet = FACETS.get(operator);
      const isTyped = token?.kind === 'text' && mark?.kind === 'datatype' && end?.kind === 'end';
      if (facet && token && (isTyped || (mark?.kind === 'end' && /^(?:text|number)$/.test(token.kind)))) {
        return this.#node(undefined, { [XSD + facet]: this.resolver.term({ token, suffix }) });
      }
      this.resolver.report(
        facets,
        `cannot read the facet \`${written.trim()}\``,
        'write it like `xsd:int[>= 18, < 65]`',
      );
      return datatype;
    });
    const description = { [`${OWL}onDatatype`]: datatype, [`${OWL}withRestrictions`]: this.#list(restrictions) };
    return this.#node(`${RDFS}Datatype`, description);
  }

  #list(members: readonly Node[], cellType?: string): Node {
    return members.reduceRight<Node>(
      (rest, first) => this.#node(cellType, { [`${RDF}first`]: first, [`${RDF}rest`]: rest }),
      namedNode(`${RDF}nil`),
    );
  }

  #node(type: string | undefined, description: Description): BlankNode {
    const node = this.#factory.blankNode();
    if (type) this.#state(node, RDF_TYPE, namedNode(type));
    for (const [property, value] of Object.entries(description)) if (value) this.#state(node, property, value);
    return node;
  }

  #state(subject: Quad['subject'], property: string, object: Node): void {
    this.statements.push([quad(subject, namedNode(property), object), this.#line]);
  }
}
