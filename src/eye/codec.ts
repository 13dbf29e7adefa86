import type { Literal, Term } from '@rdfjs/types';
import { canonicalLiteral, isWellTyped, xsdLiteral } from '../rdf/datatypes.js';
import { RDF, XSD } from '../rdf/namespaces.js';
import { termKey } from '../rdf/terms.js';
import { decimalDigits, termValue } from '../rdf/values.js';
import { AUX } from '../rules/namespaces.js';
import type { GroundTerm } from '../rules/rule.js';

const STAND_IN = `${AUX}term-`;
const PLAIN_IRI = /^[A-Za-z][\w+.-]*:[\w\-.~:/?#@!$&()*+,;=%]*$/;
const INEXACT_TYPES = new Set(['decimal', 'double', 'float'].map((type) => XSD + type));

/**
 * Writes terms for EYE and reads them back unchanged. Whatever EYE would rewrite, or take for syntax, travels under a
 * stand-in name: blank nodes, unusual IRIs, list links and the literals that it cannot hold.
 */
export class EyeCodec {
  readonly #written = new Map<string, string>();
  readonly #standIns: GroundTerm[] = [];
  readonly #floats = new Map<number, Literal>();
  readonly #confused = new Set<number>();

  /** EYE calculates with doubles. If no rule calculates, numbers with a fraction are stand-ins too, and stay exact. */
  constructor(private readonly calculates: boolean) {}

  readonly write = (term: GroundTerm): string => {
    const canonical = term.termType === 'Literal' ? canonicalLiteral(term) : term;
    const key = termKey(canonical);
    const text = this.#written.get(key) ?? this.#spell(canonical);
    this.#written.set(key, text);
    return text;
  };

  read(term: Term): GroundTerm | undefined {
    if (term.termType === 'BlankNode') return term;
    if (term.termType === 'NamedNode') return this.#original(term.value) ?? term;
    if (term.termType !== 'Literal') return undefined;
    if (!INEXACT_TYPES.has(term.datatype.value)) return this.#original(term.datatype.value) ?? term;
    const magnitude = Number(term.value);
    if (!Number.isFinite(magnitude)) return term;
    return this.#floats.get(magnitude) ?? canonicalLiteral(xsdLiteral(decimalDigits(magnitude), 'decimal'));
  }

  /** Whether different literals were written as this one double. */
  confuses(magnitude: number): boolean {
    return this.#confused.has(magnitude);
  }

  #original(iri: string): GroundTerm | undefined {
    return iri.startsWith(STAND_IN) ? this.#standIns[Number(iri.slice(STAND_IN.length))] : undefined;
  }

  #standIn(term: GroundTerm): string {
    return `<${STAND_IN}${this.#standIns.push(term) - 1}>`;
  }

  #spell(term: GroundTerm): string {
    if (term.termType === 'Literal') return this.#spellLiteral(term);
    const { value } = term;
    // EYE treats rdf:first, rdf:rest and rdf:nil as its own list syntax, which a variable predicate cannot see.
    const isListSyntax = value === `${RDF}first` || value === `${RDF}rest` || value === `${RDF}nil`;
    const isPlain = term.termType === 'NamedNode' && PLAIN_IRI.test(value) && !value.startsWith(STAND_IN);
    return isPlain && !isListSyntax ? `<${value}>` : this.#standIn(term);
  }

  #spellLiteral(term: Literal): string {
    const datatype = term.datatype.value;
    if (!isWellTyped(term) || /[\0\p{Surrogate}]/u.test(term.value)) return `""^^${this.#standIn(term)}`;
    if (datatype === `${XSD}integer` || datatype === `${XSD}boolean`) return term.value;
    if (INEXACT_TYPES.has(datatype)) {
      const { magnitude, text } = termValue(term);
      if (!this.calculates || text === '' || !Number.isFinite(magnitude)) return `""^^${this.#standIn(term)}`;
      if (this.#floats.has(magnitude)) this.#confused.add(magnitude);
      else this.#floats.set(magnitude, term);
      return magnitude.toExponential().replace(/^(-?\d)e/, '$1.0e');
    }
    const text = JSON.stringify(term.value);
    if (term.language) return `${text}@${term.language}`;
    if (datatype === `${XSD}string`) return text;
    return `${text}^^${PLAIN_IRI.test(datatype) ? `<${datatype}>` : this.#standIn(term)}`;
  }
}
