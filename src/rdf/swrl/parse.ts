import { InputError, type Problem } from '../../base/problem.js';
import type { Document } from '../read/reader.js';
import type { Prefixes } from '../terms.js';
import { type Token, tokenise } from './tokens.js';

/** A variable, name, number or text as written. `suffix` is a text's language or datatype. */
export interface WrittenTerm {
  readonly token: Token;
  readonly suffix?: Token;
}

export interface WrittenAtom {
  readonly predicate: Token;
  /** The facets of a data range, as in `xsd:int[>= 18]`. */
  readonly facets?: Token | undefined;
  readonly args: readonly WrittenTerm[];
}

export interface WrittenRule {
  readonly name: string | undefined;
  readonly line: number;
  readonly body: readonly WrittenAtom[];
  readonly head: readonly WrittenAtom[];
}

/** SWRL text whose names are yet to be resolved, which takes all the other files. */
export interface SwrlText {
  readonly document: Document;
  readonly prefixes: Prefixes;
  readonly rules: readonly WrittenRule[];
}

const NO_LOGIC = /^(?:not|or|¬|∨|\||!|~)$/i;

/** @throws InputError with the first fault of each faulty rule. */
export function parseSwrl(document: Document): SwrlText {
  return new Parser(document).parse();
}

class Parser {
  readonly #tokens: readonly Token[];
  readonly #prefixes: Record<string, string> = {};
  #position = 0;
  #base: string;

  constructor(private readonly document: Document) {
    this.#tokens = tokenise(document.text);
    this.#base = document.baseIRI;
  }

  parse(): SwrlText {
    const rules: WrittenRule[] = [];
    const problems: Problem[] = [];
    while (this.#peek().kind !== 'end') {
      const start = this.#position;
      try {
        if (this.#atDirective()) this.#directive();
        else rules.push(this.#rule());
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        problems.push(...error.problems);
        this.#position = Math.max(this.#position, start + 1);
        while (!this.#atFreshStart()) this.#position++;
      }
    }
    if (problems.length > 0) throw new InputError(problems);
    return { document: { ...this.document, baseIRI: this.#base }, prefixes: this.#prefixes, rules };
  }

  #atDirective(): boolean {
    const { kind, text } = this.#peek();
    return kind === 'directive' || (/^(?:prefix|base)$/i.test(text) && this.#peek(1).kind !== 'open');
  }

  /** Whether a new rule seems to begin here: on a new line, after one that could have ended a rule. */
  #atFreshStart(): boolean {
    const [previous, { kind, line, followsBlankLine }] = [this.#peek(-1), this.#peek()];
    if (kind === 'end' || followsBlankLine) return true;
    return line > previous.line && ![kind, previous.kind].some((each) => each === 'and' || each === 'arrow');
  }

  #directive(): void {
    const isPrefix = /prefix/i.test(this.#next().text);
    if (isPrefix && !/^[^:]*:$/.test(this.#peek().text)) this.#fail('a prefix such as `ex:`');
    const prefix = isPrefix ? this.#next().text.slice(0, -1) : undefined;
    const iri = absoluteIri(this.#expect('iri', 'an IRI in angle brackets'), this.#base);
    if (prefix === undefined) this.#base = iri;
    else this.#prefixes[prefix] = iri;
    this.#accept('stop');
  }

  #rule(): WrittenRule {
    const { line } = this.#peek();
    const name = this.#ruleName();
    const body = this.#peek().kind === 'arrow' || this.#acceptWord('true') ? [] : this.#atoms(['and', 'stop']);
    this.#expect('arrow', '`^` or `->`');
    const { kind, followsBlankLine } = this.#peek();
    const isEmpty = followsBlankLine || this.#atLabel() || ['end', 'stop', 'bracketed', 'directive'].includes(kind);
    const head = this.#acceptWord('false') || isEmpty ? [] : this.#atoms(['and']);
    const ended = this.#accept('stop') ?? this.#peek().kind === 'end';
    if (!ended && this.#peek().line === this.#peek(-1).line) {
      const hint = 'start each rule on a new line, and write `-> false` for a rule that must never match';
      this.#fail('`^` or the end of the rule', hint);
    }
    return { name, line, body, head };
  }

  /** `[name]`, or `name:` as papers write it. Manchester syntax's `Rule:` names nothing. */
  #ruleName(): string | undefined {
    this.#acceptWord('Rule:');
    if (this.#atLabel()) return this.#next().text.slice(0, -1);
    return this.#accept('bracketed')?.text.slice(1, -1).trim() || undefined;
  }

  #atLabel(): boolean {
    const { kind, text } = this.#peek();
    return kind === 'name' && /.:$/.test(text) && this.#peek(1).kind !== 'open';
  }

  #atoms(separators: readonly Token['kind'][]): WrittenAtom[] {
    const atoms = [this.#atom()];
    while (separators.some((kind) => this.#accept(kind))) atoms.push(this.#atom());
    return atoms;
  }

  #atom(): WrittenAtom {
    const expected = 'an atom such as `Person(?p)`';
    if (this.#peek().text === 'not') this.#fail(expected);
    const hint =
      this.#peek().kind === 'open' ? 'name the class expression in the ontology, and use its name' : undefined;
    const predicate = this.#accept('name') ?? this.#accept('iri') ?? this.#accept('text') ?? this.#fail(expected, hint);
    const facets = this.#accept('bracketed');
    this.#expect('open', `\`(\` after \`${predicate.text}\``);
    const args = [this.#term()];
    while (this.#acceptWord(',')) args.push(this.#term());
    this.#expect('close', '`,` or `)`');
    return { predicate, facets, args };
  }

  #term(): WrittenTerm {
    const token = this.#peek();
    if (!['variable', 'name', 'iri', 'number', 'text'].includes(token.kind)) this.#fail('a variable, name or value');
    this.#position++;
    if (token.kind !== 'text') return { token };
    if (!this.#accept('datatype')) return { token, suffix: this.#accept('language') };
    return { token, suffix: this.#accept('iri') ?? this.#expect('name', 'a datatype') };
  }

  #peek(ahead = 0): Token {
    return this.#tokens[Math.min(this.#position + ahead, this.#tokens.length - 1)] as Token;
  }

  #next(): Token {
    this.#position++;
    return this.#peek(-1);
  }

  #accept(kind: Token['kind']): Token | undefined {
    return this.#peek().kind === kind ? this.#next() : undefined;
  }

  #acceptWord(word: string): Token | undefined {
    return this.#peek().text === word ? this.#next() : undefined;
  }

  #expect(kind: Token['kind'], expected: string): Token {
    return this.#accept(kind) ?? this.#fail(expected);
  }

  #fail(expected: string, hint?: string): never {
    const { kind, text, line, column } = this.#peek();
    throw new InputError({
      file: this.document.name,
      line,
      column,
      message: `expected ${expected}, but found ${kind === 'end' ? 'the end of the text' : `\`${text}\``}`,
      hint: NO_LOGIC.test(text) ? 'SWRL has no `not` or `or`: write one rule for each alternative' : hint,
    });
  }
}

export function absoluteIri({ text }: Token, base: string): string {
  const iri = text.slice(1, -1);
  return /^[a-z][a-z\d+.-]*:/i.test(iri) || !URL.canParse(iri, base) ? iri : new URL(iri, base).href;
}
