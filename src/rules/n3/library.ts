import { readFileSync } from 'node:fs';
import { reachable } from '../../base/collections.js';
import { packageFile } from '../../base/package-files.js';
import type { Prefixes } from '../../rdf/terms.js';

const DEFINED_NAME = /\b(?:swrl[bm]|aux):\w+/g;
const TEXT = /"(?:[^"\\]|\\.)*"/g;

interface Definition {
  readonly text: string;
  /** The numbers of arguments that it takes, unless it takes any. */
  readonly arities: readonly number[] | undefined;
  readonly inexactness: string | undefined;
}

export const namesIn = (n3 = ''): string[] => n3.replace(TEXT, '').match(DEFINED_NAME) ?? [];

/** The paragraphs of `rules/swrl.n3` and `rules/support.n3`, each of which defines one name for plain EYE. */
export class Library {
  readonly prefixes: Prefixes;
  readonly #definitions = new Map<string, Definition>();

  constructor() {
    const all = ['swrl', 'support'].map((name) => readFileSync(packageFile(`rules/${name}.n3`), 'utf8')).join('\n');
    this.prefixes = Object.fromEntries([...all.matchAll(/^@prefix (\w+): <(.*)>/gm)].map(([, ...parts]) => parts));
    for (const text of all.split(/\r?\n\r?\n/)) {
      const heads = [...text.matchAll(/^\{ (.*?) \}/gm)].map(([, head = '']) => head);
      const [name] = namesIn(heads[0]);
      const arities = heads.map((head) => (head.match(/[^\s()]+/g) ?? []).length - 1);
      const inexactness = /^# Inexact: (.*)\./m.exec(text)?.[1];
      const takesAny = heads[0]?.startsWith('?inputs ');
      if (name)
        this.#definitions.set(name, { text: text.trim(), arities: takesAny ? undefined : arities, inexactness });
    }
  }

  defines(name: string, arity?: number): boolean {
    const definition = this.#definitions.get(name);
    return !!definition && (arity === undefined || (definition.arities?.includes(arity) ?? true));
  }

  /** The ways in which these names, and those that they rest on, may give other results than caac does. */
  inexactness(names: readonly string[]): string[] {
    return this.#needed(names).flatMap(({ inexactness }) => inexactness ?? []);
  }

  definitionsFor(n3: string): string[] {
    return this.#needed(namesIn(n3)).map(({ text }) => `${text}\n`);
  }

  #needed(names: readonly string[]): Definition[] {
    const needed = reachable(names, (name) => namesIn(this.#definitions.get(name)?.text));
    return [...this.#definitions].filter(([name]) => needed.has(name)).map(([, definition]) => definition);
  }
}
