import { type Document, isAlias, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument } from 'yaml';
import { InputError, type Location, type Problem } from '../base/problem.js';
import { didYouMean } from '../base/suggest.js';
import { TypedIn } from '../pdp/request/attributes.js';
import type { Word } from './model.js';

/** A YAML node, whatever it holds. `undefined` stands for a key that is absent. */
export type Item = unknown;

const MERGE_KEY = '<<';
const NO_BREAK_SPACE_AS_SYNTAX = /(?:^[ -]*|:)\u00a0/;

/** Reads the nodes of a YAML file, and collects what is wrong with them, each with its line. */
export class YamlReader {
  readonly root: Item;
  readonly #document: Document;
  readonly #lines = new LineCounter();
  readonly #problems = new Map<string, Problem>();

  /** @throws InputError if the text is not YAML. */
  constructor(
    text: string,
    private readonly file: string,
  ) {
    this.#document = parseDocument(text, { lineCounter: this.#lines, prettyErrors: false });
    this.root = this.#document.contents ?? undefined;
    // What follows a syntax error is misread, so later complaints would only bury the cause.
    const [fault] = [...this.#document.errors, ...this.#document.warnings];
    if (!fault) return;
    const { line } = this.#lines.linePos(fault.pos[0]);
    const message =
      fault.code === 'MULTIPLE_DOCS'
        ? 'a second YAML document starts here'
        : fault.message.replace(/^./, (first) => first.toLowerCase());
    const odd = text.split('\n').findIndex((each) => NO_BREAK_SPACE_AS_SYNTAX.test(each));
    const hint = `line ${odd + 1} has a no-break space where YAML needs a plain one`;
    throw new InputError({ file, line, message, ...(odd >= 0 && { hint }) });
  }

  locate(item: Item): Location {
    return { file: this.file, line: this.#lines.linePos((isNode(item) && item.range?.[0]) || 0).line || 1 };
  }

  complain(item: Item, message: string, hint?: string): undefined {
    const problem = { ...this.locate(item), message, ...(hint && { hint }) };
    // An anchored node is read once for each of its aliases.
    this.#problems.set(`${problem.line} ${message}`, problem);
  }

  /** @throws InputError with every complaint. */
  finish(): void {
    const problems = [...this.#problems.values()].sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
    if (problems.length > 0) throw new InputError(problems);
  }

  /** A mapping whose keys must be among those known. `what` names it for messages. */
  fields<Key extends string>(item: Item, what: string, known: readonly Key[]): { [key in Key]?: Item } {
    const entries = this.entries(item, what).filter(({ name, key }) => {
      if (known.some((each) => each === name)) return true;
      const hint = didYouMean(name, known) ?? `it takes ${known.map((each) => `\`${each}\``).join(', ')}`;
      return this.complain(key, `unknown key \`${name}\` in ${what}`, hint);
    });
    return Object.fromEntries(entries.map(({ name, value }) => [name, value])) as { [key in Key]?: Item };
  }

  /** A mapping's entries, with those that `<<` merges in. */
  entries(item: Item, what: string, within: readonly Item[] = []): { name: string; key: Item; value: Item }[] {
    const node = this.#resolve(item);
    if (node === undefined) return [];
    if (!isMap(node)) return this.complain(item, `${what} must be a mapping of keys to values`) ?? [];
    if (within.includes(node)) return this.complain(item, `${what} merges itself`) ?? [];
    const all = node.items.map(({ key, value }) => ({ name: this.word(key, 'a key')?.text ?? '', key, value }));
    const merged = all
      .filter(({ name }) => name === MERGE_KEY)
      .flatMap(({ value }) => (isSeq(value) ? value.items.toReversed() : [value]))
      .flatMap((source) => this.entries(source, what, [...within, node]));
    const own = all.filter(({ name }) => name !== MERGE_KEY && name !== '');
    // In `{ a }` the key has no value at all, where `a:` has an empty one.
    for (const { name, key, value } of own)
      if (value === null) this.complain(key, `\`${name}\` has no value`, 'put `: ` after a key');
    return [
      ...new Map(
        [...merged, ...own.filter(({ value }) => value !== null)].map((entry) => [entry.name, entry]),
      ).values(),
    ];
  }

  list(item: Item, what: string): readonly Item[] {
    const node = this.#resolve(item);
    if (node === undefined || isSeq(node)) return node?.items ?? [];
    return this.complain(item, `${what} must be a list`, 'start each entry with `- `') ?? [];
  }

  /** Text as it was written: `007` is a name like any other. */
  word(item: Item, what: string): Word | undefined {
    const node = this.#resolve(item);
    if (node === undefined) return undefined;
    const text = isScalar(node) && node.value !== null ? (node.source ?? '').trim() : '';
    return text === '' ? this.complain(item, `${what} must be text`) : { ...this.locate(item), text };
  }

  isNull(item: Item): boolean {
    const node = this.#resolve(item);
    return isScalar(node) && node.value === null;
  }

  isMapping(item: Item): boolean {
    return isMap(this.#resolve(item));
  }

  /** An attribute's value or values, as a request takes them. */
  values(item: Item, what: string): unknown {
    const node = this.#resolve(item);
    return isSeq(node) ? node.items.map((each) => this.#value(each, what)) : this.#value(item, what);
  }

  #value(item: Item, what: string): unknown {
    const node = this.#resolve(item);
    if (!isScalar(node)) return this.complain(item, `${what} must be a value, a list of values, or null`);
    // The property's range must see the digits: YAML would make 7 of `007`, and knows no dates.
    const isOpenToReading = node.type === 'PLAIN' && !node.tag && /^-?\d(?![\d.]*e[+-]?\d+$)/i.test(node.source ?? '');
    return isOpenToReading ? new TypedIn(node.source ?? '') : node.value;
  }

  #resolve(item: Item): Item {
    if (!isAlias(item)) return item;
    return item.resolve(this.#document) ?? this.complain(item, `no anchor is named \`${item.source}\``);
  }
}
