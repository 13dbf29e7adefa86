import type { KnowledgeBase } from '../../rdf/knowledge-base.js';
import { type Prefixes, shortenIri, showTerm } from '../../rdf/terms.js';
import { IMPLIED_BY, IMPLIES } from '../namespaces.js';
import { type Argument, type N3Statement, type N3Term, type Pattern, type Rule, termsOf } from '../rule.js';
import { type OrderedCall, orderBody } from '../safety.js';
import { readStatements } from './statements.js';

/** Writes a term that is neither a variable nor a blank node of the rule's own. */
export type TermWriter = (term: Exclude<Argument, { termType: 'Variable' }>) => string;

const ARROWS: ReadonlyMap<string, string> = new Map([
  [IMPLIES, '=>'],
  [IMPLIED_BY, '<='],
]);

/** Any text as a variable or blank node label, keeping different texts apart. */
function safeLabel(label: string): string {
  // An underscore stays, unless it could be taken for the start of an escape or of a fresh variable.
  const unsafe = /\W|^_|_(?=[\da-f]+[\W_])/gu;
  return label.replace(unsafe, (character) => `_${character.codePointAt(0)?.toString(16)}_`);
}

/** Writes a statement, with the formulas and lists in it. */
export function writeStatement(statement: N3Statement, writeTerm: TermWriter): string {
  const write = (term: N3Term): string => {
    switch (term.termType) {
      case 'Variable':
        return `?${safeLabel(term.value)}`;
      case 'BlankNode':
        return `_:${safeLabel(term.value)}`;
      case 'List':
        return `(${term.items.map(write).join(' ')})`;
      case 'Formula':
        return `{ ${term.statements.map((inner) => writeStatement(inner, writeTerm)).join(' ')} }`;
      default:
        return (term.termType === 'NamedNode' && ARROWS.get(term.value)) || writeTerm(term);
    }
  };
  return `${termsOf(statement).map(write).join(' ')} .`;
}

export interface RuleStyle {
  readonly term: TermWriter;
  /** Writes a pattern, given its terms as N3. By default it is a plain statement. */
  pattern?(terms: readonly string[], pattern: Pattern): string;
  /** Writes a call that is foreign to EYE, given its arguments as N3. By default it is the built-in's `toN3`. */
  foreign?(call: OrderedCall, args: readonly string[]): string;
  /** The conclusion of a rule whose body must never hold, given the body's terms as N3. By default it is `false`. */
  clash?(bodyTerms: readonly string[]): string;
}

/** Writes a rule of the model as N3 that means the same on EYE, which runs a body from left to right. */
export function writeRule(rule: Rule, style: RuleStyle): string {
  let variables = 0;
  const fresh = (): string => `?_t${++variables}`;
  const argument = (term: Argument): string =>
    term.termType === 'Variable' ? `?${safeLabel(term.value)}` : style.term(term);
  const pattern = (atom: Pattern): string => {
    const terms = termsOf(atom).map(argument);
    return style.pattern?.(terms, atom) ?? `${terms.join(' ')} .`;
  };
  const call = (atom: OrderedCall): string => {
    const args = atom.args.map(argument);
    return (atom.builtin.isForeignToEye && style.foreign?.(atom, args)) || atom.builtin.toN3(args, atom.known, fresh);
  };
  const premises = orderBody(rule).atoms.map((atom) => ('builtin' in atom ? call(atom) : pattern(atom)));
  const conclusion =
    rule.head.length > 0
      ? `{ ${rule.head.map(pattern).join(' ')} }`
      : (style.clash?.(rule.body.flatMap(termsOf).map(argument)) ?? 'false');
  return `${premises.length > 0 ? `{ ${premises.join(' ')} }` : 'true'} => ${conclusion} .`;
}

const TEXT_OR_IRI = /"(?:[^"\\]|\\.)*"|<([^<>\s]+)>/g;

/** The N3 with prefixed names in place of its IRIs, where it can be. */
export function shorten(n3: string, prefixes: Prefixes): string {
  return n3.replace(TEXT_OR_IRI, (whole, iri?: string) => (iri ? shortenIri(iri, prefixes) : whole));
}

export function labelled(name: string, rule: string): string {
  return `# [${name.replace(/[\]\r\n]/g, ' ')}]\n${rule}\n`;
}

/** The N3 rules of the loaded files, labelled, with full IRIs so that they can follow any Turtle. */
export function writeN3Rules(kb: Pick<KnowledgeBase, 'n3'>): string {
  return kb.n3
    .flatMap(readStatements)
    .map(({ name, statement }) =>
      labelled(
        name,
        writeStatement(statement, (term) => showTerm(term, {})),
      ),
    )
    .join('\n');
}
