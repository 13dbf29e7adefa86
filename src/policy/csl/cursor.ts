import { InputError, type Problem } from '../../base/problem.js';
import { problemAt, type Token, tokenize } from './tokens.js';

/** A position among the tokens of one condition, and the problems found so far. */
export class Cursor {
  readonly source: string;
  readonly problems: Problem[] = [];
  readonly #tokens: readonly Token[];
  readonly #end: Token;
  #index = 0;

  constructor(source: string) {
    this.source = source;
    this.#tokens = tokenize(source);
    this.#end = { kind: 'end', text: '', offset: source.trimEnd().length };
  }

  peek(ahead = 0): Token {
    return this.#tokens[this.#index + ahead] ?? this.#end;
  }

  next(): Token {
    return this.#tokens[this.#index++] ?? this.#end;
  }

  accept(operator: string): boolean {
    if (this.peek().operator !== operator) return false;
    this.#index++;
    return true;
  }

  expect(operator: string): void {
    if (!this.accept(operator)) this.expected(`\`${operator}\``);
  }

  /** Notes a bad name or value. Parsing goes on, to find the others. */
  report(token: Token, message: string, hint?: string): void {
    this.problems.push(problemAt(this.source, token.offset, message, hint));
  }

  fail(token: Token, message: string, hint?: string): never {
    this.report(token, message, hint);
    throw new InputError(this.problems);
  }

  expected(what: string, hint?: string): never {
    const token = this.peek();
    this.fail(token, `expected ${what} but found ${token.kind === 'end' ? 'the end' : `\`${token.text}\``}`, hint);
  }
}
