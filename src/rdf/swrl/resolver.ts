import type { Literal, NamedNode } from '@rdfjs/types';
import type { Problem } from '../../base/problem.js';
import { didYouMean } from '../../base/suggest.js';
import { isWellTyped, xsdLiteral } from '../datatypes.js';
import { STANDARD_PREFIXES } from '../namespaces.js';
import { literal, namedNode, type Prefixes, shortenIri } from '../terms.js';
import type { Names, Role } from './names.js';
import { absoluteIri, type SwrlText, type WrittenAtom, type WrittenTerm } from './parse.js';
import type { Token } from './tokens.js';
import { SWRL_PREFIXES, SWRLB_NAMES, VARIABLES } from './vocabulary.js';

const DECLARATIONS: Readonly<Record<Role, string>> = {
  class: 'owl:Class',
  property: 'owl:ObjectProperty',
  individual: 'owl:NamedIndividual',
};
const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', '"': '"', "'": "'", '\\': '\\' };

export function roleOf({ args }: WrittenAtom): Role {
  return args.length === 1 ? 'class' : 'property';
}

/** Turns the words of one SWRL text into terms. A word that it cannot resolve is noted in `problems`. */
export class Resolver {
  readonly problems: Problem[] = [];

  constructor(
    readonly text: SwrlText,
    readonly names: Names,
    /** The prefixes of every loaded file, for those that this text does not declare. */
    private readonly others: readonly Prefixes[],
  ) {}

  /** The IRI of a word that is written in full or with a prefix, if that is beyond doubt. */
  spelledOut(token: Token): string | undefined {
    if (token.kind === 'iri') return absoluteIri(token, this.text.document.baseIRI);
    const [iri, ...others] = token.kind === 'name' ? this.#expansions(token.text) : [];
    return others.length === 0 ? iri : undefined;
  }

  predicate(atom: WrittenAtom): string {
    const { predicate, args } = atom;
    const builtin = this.names.builtin(predicate.text);
    const isHidden = args.length <= 2 && this.names.lookup(predicate.text, roleOf(atom)).length > 0;
    return builtin && !isHidden ? builtin : this.#name(predicate, [roleOf(atom)], SWRLB_NAMES);
  }

  term({ token, suffix }: WrittenTerm): NamedNode | Literal {
    const { kind, text } = token;
    if (kind === 'variable') return namedNode(VARIABLES + text.slice(1));
    if (kind === 'number' && text.endsWith('f')) return xsdLiteral(text.slice(0, -1), 'float');
    if (kind === 'number')
      return xsdLiteral(text, /e/i.test(text) ? 'double' : text.includes('.') ? 'decimal' : 'integer');
    if (/^(?:true|false)$/i.test(text)) return xsdLiteral(text.toLowerCase(), 'boolean');
    if (kind !== 'text') return namedNode(this.#name(token, ['individual', 'class', 'property']));
    if (!suffix || suffix.kind === 'language') return literal(unquote(text), suffix?.text.slice(1));
    const value = literal(unquote(text), namedNode(this.#name(suffix, ['class'])));
    if (!isWellTyped(value)) this.report(token, `\`${value.value}\` is not a valid \`${suffix.text}\``);
    return value;
  }

  report(token: Token, message: string, hint?: string): void {
    this.problems.push(this.problemAt(token, message, hint));
  }

  problemAt({ line, column }: Token, message: string, hint?: string): Problem {
    return { file: this.text.document.name, line, column, message, hint };
  }

  #expansions(name: string): string[] {
    const colon = name.indexOf(':');
    if (colon < 0) return [];
    const prefix = name.slice(0, colon);
    for (const tier of [[this.text.prefixes], this.others, [{ ...STANDARD_PREFIXES, ...SWRL_PREFIXES }]]) {
      const declaring = tier.filter((prefixes) => Object.hasOwn(prefixes, prefix));
      const iris = [...new Set(declaring.map((prefixes) => prefixes[prefix] + name.slice(colon + 1)))];
      const known = iris.filter((iri) => this.names.has(iri));
      if (iris.length > 0) return known.length > 0 ? known : iris;
    }
    return [];
  }

  /** Protégé shows a class or property by its label, in quotes if that has spaces. */
  #labelled(token: Token, role: Role): string {
    const [iri, ...others] = this.names.labelled(unquote(token.text), role);
    if (!iri || others.length > 0) {
      this.report(token, `${iri ? 'more than one' : 'no'} ${role} has the label ${token.text}`, 'write its name');
    }
    return iri ?? token.text;
  }

  #name(token: Token, roles: readonly [Role, ...Role[]], otherWords?: readonly string[]): string {
    const { kind, text } = token;
    const [role] = roles;
    if (kind === 'iri') return absoluteIri(token, this.text.document.baseIRI);
    if (kind === 'text') return this.#labelled(token, role);
    const isPrefixed = text.includes(':');
    const candidates = isPrefixed
      ? this.#expansions(text)
      : (roles.map((each) => this.names.lookup(text, each)).find((found) => found.length > 0) ?? []);
    if (candidates.length > 1) {
      const choices = candidates.map((iri) => `\`${shortenIri(iri, this.text.prefixes)}\``);
      this.report(token, `ambiguous ${role} \`${text}\``, `write ${choices.join(' or ')}`);
    } else if (candidates.length === 0 && isPrefixed) {
      const prefix = text.slice(0, text.indexOf(':') + 1);
      const known = [this.text.prefixes, ...this.others, SWRL_PREFIXES].flatMap(Object.keys).map((each) => `${each}:`);
      const hint =
        (prefix.length > 3 && didYouMean(prefix, known)) || `declare it, as in \`@prefix ${prefix} <...> .\``;
      this.report(token, `unknown prefix \`${prefix}\``, hint);
    } else if (candidates.length === 0) {
      const declare = `declare it, as in \`:${text} a ${DECLARATIONS[role]}\`, or write it with a prefix`;
      this.report(token, `unknown ${role} \`${text}\``, this.names.suggest(text, role, otherWords) ?? declare);
    }
    return candidates[0] ?? text;
  }
}

/** Escapes are Turtle's. Any other backslash stays, so that `"\d+"` is the pattern that it seems to be. */
function unquote(quoted: string): string {
  return quoted
    .slice(1, -1)
    .replace(/\\(?:u([\da-fA-F]{4})|U(00(?:0[\da-fA-F]|10)[\da-fA-F]{4})|(.))/g, (whole, short, long, character) =>
      character ? (ESCAPES[character] ?? whole) : String.fromCodePoint(Number.parseInt(short ?? long, 16)),
    );
}
