import type { Literal } from '@rdfjs/types';
import { getOrCreate } from '../../base/collections.js';
import { type Id, NONE } from '../../native/dictionary.js';
import { isKnownDatatype, isWellTyped, xsdLiteral } from '../../rdf/datatypes.js';
import { XSD } from '../../rdf/namespaces.js';
import { literal, localName, namedNode, showTerm } from '../../rdf/terms.js';
import { decimalDigits } from '../../rdf/values.js';
import type { Knowledge } from '../context/knowledge.js';
import { Refusal } from '../decision.js';
import type { Names } from './names.js';
import { INDIVIDUALS, type Range, rangesOf } from './ranges.js';
import { withSeconds } from './time.js';

/** Text from a command line, where `5` may be meant as a number or as text. The property's range settles which. */
export class TypedIn {
  constructor(readonly text: string) {}
}

/** A property that context can give values to. */
export interface Attribute {
  readonly id: Id;
  readonly iri: string;
  readonly range: Range;
}

/** Reads the attribute names and values that requests and updates bring. */
export class AttributeReader {
  readonly #byName = new Map<string, Attribute>();
  readonly #byIri = new Map<string, Attribute>();

  constructor(
    private readonly knowledge: Knowledge,
    private readonly names: Names,
  ) {
    // Settled now, as an undeclared range is told from the stored values, which may change.
    const ranges = rangesOf(knowledge);
    for (const iri of knowledge.policies.properties.iris()) {
      this.#byIri.set(iri, { id: knowledge.idOf(iri), iri, range: ranges.get(iri) });
    }
  }

  /** The property with this name, if the files know one. */
  find(name: string): Attribute | undefined {
    const known = this.#byName.get(name);
    if (known) return known;
    const { policies, prefixes } = this.knowledge;
    const bare = policies.properties.lookup(name);
    const spelled = new Set(this.names.spelledOut(name).filter((iri) => this.#byIri.has(iri)));
    const [iri, ...others] = bare.kind === 'found' ? [bare.iri] : bare.kind === 'ambiguous' ? bare.candidates : spelled;
    if (others.length > 0) {
      const hint = (): string | undefined => policies.properties.problemWith(name, prefixes).hint;
      throw new Refusal('ambiguous-name', `ambiguous attribute \`${name}\``, hint);
    }
    const attribute = iri === undefined ? undefined : this.#byIri.get(iri);
    return attribute && getOrCreate(this.#byName, name, () => attribute);
  }

  /** The terms that a value, an array of values or `null` stands for. */
  read(attribute: Attribute, given: unknown, findIndividual = this.#findIndividual): Id[] {
    if (given === null) return [];
    if (!Array.isArray(given)) return [this.#readOne(attribute, given, findIndividual)];
    return [...new Set(given.map((value) => this.#readOne(attribute, value, findIndividual)))];
  }

  readonly #findIndividual = (name: string): Id => {
    const id = this.names.find('individual', name);
    if (id === NONE) throw this.names.unknown('individual', name);
    return id;
  };

  #readOne({ iri, range }: Attribute, value: unknown, findIndividual: (name: string) => Id): Id {
    const { dictionary, prefixes } = this.knowledge;
    const refuse = (why: string): never => {
      throw new Refusal('invalid-context', `\`${localName(iri)}\` ${why}`);
    };
    if (isTerm(value, 'NamedNode')) {
      return typeof range === 'string'
        ? refuse('takes a value, not an individual')
        : findIndividual(`<${value.value}>`);
    }
    const natural = naturalLiteral(value) ?? refuse('takes text, numbers, booleans and times, or an array of them');
    const text = value instanceof TypedIn ? value.text : natural.value;
    if (range === INDIVIDUALS) return findIndividual(text);
    const term = range === undefined ? natural : convert(text, range, value);
    if (isWellTyped(term)) return dictionary.intern(term);
    return refuse(`takes \`${showTerm(term.datatype, prefixes)}\`, which \`${text}\` is not`);
  }
}

export function isTerm<T extends 'NamedNode' | 'Literal'>(
  value: unknown,
  termType: T,
): value is { termType: T; value: string } {
  if (typeof value !== 'object' || value === null) return false;
  return 'termType' in value && value.termType === termType && 'value' in value && typeof value.value === 'string';
}

function naturalLiteral(value: unknown): Literal | undefined {
  if (typeof value === 'string') return literal(value);
  if (typeof value === 'boolean') return xsdLiteral(String(value), 'boolean');
  if (typeof value === 'bigint') return xsdLiteral(String(value), 'integer');
  if (typeof value === 'number')
    return Number.isFinite(value) ? xsdLiteral(decimalDigits(value), 'decimal') : undefined;
  if (value instanceof Date)
    return Number.isNaN(Number(value)) ? undefined : xsdLiteral(value.toISOString(), 'dateTime');
  if (value instanceof TypedIn) return guessLiteral(value.text);
  if (!isTerm(value, 'Literal')) return undefined;
  const { language, datatype } = value as Partial<Literal>;
  if (typeof language === 'string' && language !== '') return literal(value.value, language);
  return literal(value.value, namedNode(typeof datatype?.value === 'string' ? datatype.value : `${XSD}string`));
}

function guessLiteral(text: string): Literal {
  if (text === 'true' || text === 'false') return xsdLiteral(text, 'boolean');
  // A leading zero marks a code, such as `007`, rather than a quantity.
  if (/^-?(?:0|[1-9]\d*)(?:\.\d+)?$/.test(text)) return xsdLiteral(text, 'decimal');
  const moments = [xsdLiteral(withSeconds(text), 'dateTime'), xsdLiteral(text, 'date')];
  return moments.find(isWellTyped) ?? literal(text);
}

function convert(text: string, datatype: string, original: unknown): Literal {
  if (!isKnownDatatype(datatype)) return literal(text, namedNode(datatype));
  if (datatype === `${XSD}date` && original instanceof Date) return xsdLiteral(text.slice(0, 10), 'date');
  const asGiven = literal(text, namedNode(datatype));
  return isWellTyped(asGiven) ? asGiven : literal(inXsdSpelling(text), asGiven.datatype);
}

/** A time with its seconds, a day as its first instant, a whole number without `.0`. */
function inXsdSpelling(text: string): string {
  return withSeconds(text.replace(/^\d{4}-\d\d-\d\d$/, '$&T00:00'))
    .replace(/^\d\d:\d\d(?!:)/, '$&:00')
    .replace(/^([+-]?\d+)\.0+$/, '$1');
}
