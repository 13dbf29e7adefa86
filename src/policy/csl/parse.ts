import { InputError } from '../../base/problem.js';
import { didYouMean } from '../../base/suggest.js';
import { shortenIri } from '../../rdf/terms.js';
import { bareName } from '../names.js';
import type { Comparator, Condition, Operand } from './ast.js';
import { Cursor } from './cursor.js';
import { isName, parseOperand, parseProperty } from './operands.js';
import type { Scope } from './scope.js';
import { unquote } from './tokens.js';

const MAX_LENGTH = 100_000;
const MAX_NESTING = 64;

const COMPARATORS: readonly Comparator[] = ['=', '!=', '<', '<=', '>', '>='];

/**
 * Reads a condition and resolves its names.
 * @throws InputError whose lines and columns count within `text`.
 */
export function parseCondition(text: string, scope: Scope): Condition {
  if (text.length > MAX_LENGTH) {
    throw new InputError({ message: `more than ${MAX_LENGTH} characters`, hint: 'split it, or move lists into data' });
  }
  const cursor = new Cursor(text);
  const condition = new Parser(cursor, scope).disjunction(0);
  if (cursor.peek().kind !== 'end') cursor.expected('`and`, `or` or the end');
  if (cursor.problems.length > 0) throw new InputError(cursor.problems);
  return condition;
}

/** The operands under one connective; a single operand stands for itself. */
export function connect(kind: 'and' | 'or', operands: readonly Condition[]): Condition {
  const [only] = operands;
  return only && operands.length === 1 ? only : { kind, operands };
}

const negateIf = (negated: boolean, operand: Condition): Condition => (negated ? { kind: 'not', operand } : operand);

class Parser {
  readonly #cursor: Cursor;
  readonly #scope: Scope;

  constructor(cursor: Cursor, scope: Scope) {
    this.#cursor = cursor;
    this.#scope = scope;
  }

  disjunction(depth: number): Condition {
    const conjunction = (): Condition => {
      const factors = this.#separated('and', () => this.#factor(depth));
      return connect('and', factors);
    };
    return connect('or', this.#separated('or', conjunction));
  }

  #factor(depth: number): Condition {
    const cursor = this.#cursor;
    if (depth > MAX_NESTING) cursor.fail(cursor.peek(), `more than ${MAX_NESTING} levels of nesting`);
    if (cursor.accept('not')) return { kind: 'not', operand: this.#factor(depth + 1) };
    if (cursor.accept('(')) {
      const inner = this.disjunction(depth + 1);
      cursor.expect(')');
      return inner;
    }
    if (cursor.accept('has')) {
      cursor.expect('(');
      const operand = this.#operand();
      cursor.expect(')');
      return { kind: 'has', operand };
    }
    if (cursor.accept('containsall')) return { kind: 'containsAll', ...this.#pair() };
    return isName(cursor.peek()) && cursor.peek(1).operator === '(' ? this.#relation() : this.#infix();
  }

  #infix(): Condition {
    const cursor = this.#cursor;
    const first = cursor.peek().operator;
    const left = this.#operand();
    const comparator = COMPARATORS.find((symbol) => cursor.accept(symbol));
    if (comparator) return { kind: 'compare', comparator, left, right: this.#operand() };
    const negated = this.#acceptNotBeforeIn();
    if (cursor.accept('in')) {
      const isPath = isName(cursor.peek()) && cursor.peek().kind === 'word';
      return negateIf(negated, { kind: 'in', left, options: isPath ? [this.#operand()] : this.#list(this.#operand) });
    }
    if (isName(cursor.peek())) {
      const property = parseProperty(cursor, this.#scope) ?? '';
      return { kind: 'relation', property, left, right: this.#operand() };
    }
    if (first === 'true' || first === 'false') return { kind: first === 'true' ? 'and' : 'or', operands: [] };
    return cursor.expected('a comparison', 'compare it with a value, as in `= true`, or test it with `has(...)`');
  }

  #relation(): Condition {
    const cursor = this.#cursor;
    const property = parseProperty(cursor, this.#scope);
    const pair = this.#pair();
    const named = (): Condition => this.#relationship(property, pair);
    if (cursor.accept('=')) return named();
    if (cursor.accept('!=')) return { kind: 'not', operand: named() };
    const negated = this.#acceptNotBeforeIn();
    if (cursor.accept('in')) return negateIf(negated, connect('or', this.#list(named)));
    return { kind: 'relation', property: property ?? '', ...pair };
  }

  #relationship(family: string | undefined, pair: { left: Operand; right: Operand }): Condition {
    const cursor = this.#cursor;
    if (cursor.peek().kind !== 'text') {
      cursor.expected('the name of a relationship in quotes', 'a relation is a test by itself; negate it with `not`');
    }
    const token = cursor.next();
    const name = unquote(cursor.source, token).normalize();
    const members = family === undefined ? [] : this.#scope.properties.relationships(family);
    const matches = members.filter((member) => bareName(member) === name);
    const show = (iri: string): string => shortenIri(iri, this.#scope.prefixes);
    if (matches.length > 1) {
      const forms = matches.map((match) => `\`${show(match)}(...)\``);
      cursor.report(token, `ambiguous relationship \`${name}\``, `write ${forms.join(' or ')}`);
    } else if (matches.length === 0 && family !== undefined) {
      const declare = `declare it, as in \`:${name} rdfs:subPropertyOf ${show(family)}\``;
      cursor.report(token, `unknown relationship \`${name}\``, didYouMean(name, members.map(bareName)) ?? declare);
    }
    return { kind: 'relation', property: matches[0] ?? '', ...pair, relationship: { family: family ?? '', name } };
  }

  #acceptNotBeforeIn(): boolean {
    return this.#cursor.peek(1).operator === 'in' && this.#cursor.accept('not');
  }

  readonly #operand = (): Operand => parseOperand(this.#cursor, this.#scope);

  #pair(): { left: Operand; right: Operand } {
    this.#cursor.expect('(');
    const left = this.#operand();
    this.#cursor.expect(',');
    const right = this.#operand();
    this.#cursor.expect(')');
    return { left, right };
  }

  #list<T>(item: () => T): T[] {
    this.#cursor.expect('[');
    const items = this.#separated(',', item);
    this.#cursor.expect(']');
    return items;
  }

  #separated<T>(separator: string, item: () => T): T[] {
    const items = [item()];
    while (this.#cursor.accept(separator)) items.push(item());
    return items;
  }
}
