import type { Quad } from '@rdfjs/types';
import type { Location, Problem } from '../../base/problem.js';
import type { KnowledgeBase, N3Document, Source } from '../knowledge-base.js';
import { RDF_TYPE, STANDARD_PREFIXES } from '../namespaces.js';
import { StatementSet } from '../statement-set.js';
import { linkSwrl } from '../swrl/link.js';
import type { SwrlText } from '../swrl/parse.js';
import { SWRL, SWRLB } from '../swrl/vocabulary.js';
import { ImportLedger, importWarnings, isHeader } from './imports.js';
import type { Document, Reader } from './reader.js';

const NO_LINE = 0;

/** Merges documents into one knowledge base, and remembers where each statement came from. */
export class KnowledgeBaseBuilder {
  readonly imports = new ImportLedger();
  readonly #statements = new StatementSet();
  readonly #lines: number[] = [];
  readonly #sources: Source[] = [];
  /** For each source, how many statements there were before it. */
  readonly #starts: number[] = [];
  readonly #n3: N3Document[] = [];
  readonly #swrl: SwrlText[] = [];

  async add(document: Document, read: Reader): Promise<void> {
    const start = this.#lines.length;
    const header = new Map<Quad, number | undefined>();
    const { prefixes, n3, swrl } = await read(document, {
      add: (statement, line = NO_LINE) => {
        if (isHeader(statement)) header.set(statement, line === NO_LINE ? undefined : line);
        if (this.#statements.add(statement)) this.#lines.push(line);
      },
      clear: () => {
        this.#statements.truncate(start);
        this.#lines.length = start;
        header.clear();
      },
    });
    if (swrl) {
      this.#swrl.push(swrl);
      return;
    }
    this.imports.addDocument(document.name, header, (iri) =>
      this.#statements.quads
        .slice(start)
        .some(({ subject, predicate }) => subject.value === iri && predicate.value !== RDF_TYPE),
    );
    const source = { name: document.name, prefixes };
    this.#sources.push(source);
    this.#starts.push(start);
    if (n3?.length) this.#n3.push({ source, text: document.text, quads: n3 });
  }

  build(warnings: readonly Problem[]): KnowledgeBase {
    const doubts = this.#addSwrl();
    const missingImports = this.imports.missing();
    const prefixes: Record<string, string> = {};
    for (const declared of [...this.#sources.map((source) => source.prefixes), STANDARD_PREFIXES]) {
      for (const [prefix, namespace] of Object.entries(declared)) {
        if (!Object.hasOwn(prefixes, prefix)) prefixes[prefix] = namespace;
      }
    }
    return {
      quads: this.#statements.quads,
      n3: this.#n3,
      sources: this.#sources,
      prefixes,
      missingImports,
      warnings: [...warnings, ...importWarnings(missingImports), ...doubts],
      sourceOf: (statement) => this.#sourceAt(this.#statements.indexOf(statement)),
      locate: (statement) => this.#locate(statement),
    };
  }

  /** SWRL text comes last, as its names may be those of any other file. */
  #addSwrl(): Problem[] {
    if (this.#swrl.length === 0) return [];
    const linked = linkSwrl(this.#swrl, { quads: this.#statements.quads, n3: this.#n3, sources: this.#sources });
    for (const { text, statements } of linked) {
      this.#sources.push({ name: text.document.name, prefixes: { swrl: SWRL, swrlb: SWRLB, ...text.prefixes } });
      this.#starts.push(this.#lines.length);
      for (const [statement, line] of statements) if (this.#statements.add(statement)) this.#lines.push(line);
    }
    return linked.flatMap(({ warnings }) => warnings);
  }

  #sourceAt(index: number): Source | undefined {
    return this.#sources[this.#starts.findLastIndex((start) => start <= index)];
  }

  #locate(statement: Quad): Location {
    const index = this.#statements.indexOf(statement);
    const file = this.#sourceAt(index)?.name;
    if (file === undefined) return {};
    const line = this.#lines[index];
    return line === NO_LINE ? { file } : { file, line };
  }
}
