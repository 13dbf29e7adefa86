import type { Term } from '@rdfjs/types';
import { InputError } from '../base/problem.js';
import { xsdLiteral } from '../rdf/datatypes.js';
import { XSD } from '../rdf/namespaces.js';
import { blankNode, literal, namedNode } from '../rdf/terms.js';
import type { GroundTerm, RuleHeading } from '../rules/rule.js';
import { checkLength } from '../rules/runaway.js';
import type { OrderedCall } from '../rules/safety.js';
import type { EyeCodec } from './codec.js';
import { ASK, type PrologTerm } from './messages.js';

/** EYE's arithmetic and texts are not XPath's, so it hands each call of a SWRL built-in back to be solved. */
export class ForeignCalls {
  readonly #sites: { readonly call: OrderedCall; readonly rule: RuleHeading }[] = [];

  constructor(private readonly codec: EyeCodec) {}

  /** The N3 for a call, given its arguments as N3. */
  write(call: OrderedCall, args: readonly string[], rule: RuleHeading): string {
    const site = this.#sites.push({ call, rule }) - 1;
    const [given, wanted] = [true, false].map((isKnown) =>
      args.filter((_, index) => call.known[index] === isKnown).join(' '),
    );
    return `(${site} ${given}) <${ASK}> (${wanted}) .`;
  }

  readonly answer = ([site, ...given]: readonly PrologTerm[]): string => {
    const { call, rule } = this.#sites[Number(site?.[1])] ?? {};
    if (!call || !rule) return '[]';
    const inputs = given.map((term) => this.#read(term, call, rule));
    if (inputs.includes(undefined)) return '[]';
    const args = call.known.map((isKnown) => (isKnown ? inputs.shift() : undefined));
    const write = (term: GroundTerm): string => {
      checkLength(term, rule);
      return toProlog(this.codec.write(term));
    };
    const solutions = call.builtin.solve(args).map((solution) => solution.filter((_, index) => !call.known[index]));
    return `[${solutions.map((found) => `[${found.map(write)}]`)}]`;
  };

  #read(held: PrologTerm, { builtin }: OrderedCall, { name, location }: RuleHeading): GroundTerm | undefined {
    const [kind, digits] = held;
    if (kind === 'float' && this.codec.confuses(Number(digits))) {
      throw new InputError({
        ...location,
        message: `rule \`${name}\` cannot be exact on EYE: \`${builtin.name}\` meets different numbers that EYE holds as ${digits}`,
        hint: 'N3 rules that calculate make EYE round decimals: write those in SWRL too, or use --engine native',
      });
    }
    const term = fromProlog(held);
    return term && this.codec.read(term);
  }
}

/** EYE keeps these characters of a literal escaped. */
const ESCAPED = /["\\\t\n\r\f\b]/g;

function fromProlog([kind, text = '', tag = '']: PrologTerm): Term | undefined {
  if (kind === 'other') return undefined;
  if (kind === 'integer' || kind === 'float') return xsdLiteral(text, kind === 'float' ? 'double' : kind);
  if (kind === 'atom') {
    if (text === 'true' || text === 'false') return xsdLiteral(text, 'boolean');
    return text.startsWith('<') ? namedNode(text.slice(1, -1)) : blankNode(text);
  }
  const value = text.replace(/\\["\\tnrfb]/g, (sequence) => JSON.parse(`"${sequence}"`));
  return literal(value, kind === 'lang' ? tag : namedNode(tag.slice(1, -1)));
}

/** What EYE would make of a term that the codec wrote. */
function toProlog(n3: string): string {
  if (!n3.startsWith('"')) return n3.startsWith('<') ? atom(n3) : n3.replace('e+', 'e');
  const end = n3.lastIndexOf('"') + 1;
  const text = (JSON.parse(n3.slice(0, end)) as string).replace(ESCAPED, (character) =>
    JSON.stringify(character).slice(1, -1),
  );
  const suffix = n3.slice(end);
  const tag = suffix.startsWith('@')
    ? `lang(${atom(suffix.slice(1))})`
    : `type(${atom(suffix.slice(2) || `<${XSD}string>`)})`;
  return `literal(${atom(text)},${tag})`;
}

function atom(text: string): string {
  return `'${text.replace(/[^ -&(-[\]-~]/gu, (character) => `\\x${character.codePointAt(0)?.toString(16)}\\`)}'`;
}
