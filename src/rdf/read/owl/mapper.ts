import type { BlankNode, Quad } from '@rdfjs/types';
import { didYouMean } from '../../../base/suggest.js';
import { OWL, RDF, RDF_TYPE } from '../../namespaces.js';
import { namedNode, quad } from '../../terms.js';
import type { Sink } from '../reader.js';
import { type Construct, isConstruct, type Leaf, Parts } from './tree.js';

/** Writes the statements of one construct, and returns the term that stands for it. */
export type Mapping<Result = Leaf> = (from: Mapper) => Result;

/** What may stand in some place of a construct. */
export interface Sort {
  /** For messages, such as "a class". */
  readonly description: string;
  readonly leaves: readonly Leaf['termType'][];
  readonly constructs: Readonly<Record<string, Mapping>>;
}

/** Where the statements of one document go. */
export interface Output {
  readonly file: string;
  readonly sink: Sink;
  blankNode(): BlankNode;
}

/** Reads the parts of one construct, and writes statements that carry its line. */
export class Mapper {
  readonly parts: Parts;
  readonly #output: Output;
  readonly #line: number;

  private constructor(construct: Construct, output: Output) {
    this.parts = new Parts(construct, output.file);
    this.#output = output;
    this.#line = construct.line;
  }

  /** Runs a mapping, which must use up the construct. */
  static map<Result>(construct: Construct, output: Output, mapping: Mapping<Result>): Result {
    const mapper = new Mapper(construct, output);
    const result = mapping(mapper);
    mapper.parts.finish();
    return result;
  }

  within<Result>(construct: Construct, mapping: Mapping<Result>): Result {
    return Mapper.map(construct, this.#output, mapping);
  }

  one({ description, leaves, constructs }: Sort): Leaf {
    const part = this.parts.take(description);
    if (!isConstruct(part)) {
      if (leaves.includes(part.termType)) return part;
      throw this.parts.mismatch(description, part);
    }
    const mapping = Object.hasOwn(constructs, part.name) && constructs[part.name];
    if (mapping) return this.within(part, mapping);
    throw this.parts.mismatch(description, part, didYouMean(part.name, Object.keys(constructs)));
  }

  /** All the remaining parts but the last `spare`. There may be none. */
  any(sort: Sort, spare = 0): Leaf[] {
    const terms: Leaf[] = [];
    while (this.parts.remaining > spare) terms.push(this.one(sort));
    return terms;
  }

  /** Like `any`, but at least one. OWL often asks for two, yet editors save lists of one. */
  some(sort: Sort, spare = 0): [Leaf, ...Leaf[]] {
    return [this.one(sort), ...this.any(sort, spare)];
  }

  add(subject: Leaf, predicate: Leaf | string, object: Leaf | string): void {
    const statement = quad(subject as Quad['subject'], asTerm(predicate) as Quad['predicate'], asTerm(object));
    this.#output.sink.add(statement, this.#line);
  }

  /** A new blank node with these properties. */
  node(type: string | undefined, properties: Readonly<Record<string, Leaf | string>>): BlankNode {
    const node = this.#output.blankNode();
    if (type) this.add(node, RDF_TYPE, type);
    for (const [predicate, object] of Object.entries(properties)) this.add(node, predicate, object);
    return node;
  }

  /** A node of this type that stands for a statement, so that annotations can be about it. */
  reify(type: string, subject: Leaf, predicate: Leaf | string, object: Leaf | string): BlankNode {
    return this.node(type, {
      [`${OWL}annotatedSource`]: subject,
      [`${OWL}annotatedProperty`]: predicate,
      [`${OWL}annotatedTarget`]: object,
    });
  }

  list(members: readonly Leaf[], cellType?: string): Leaf {
    return members.reduceRight<Leaf>(
      (rest, first) => this.node(cellType, { [`${RDF}first`]: first, [`${RDF}rest`]: rest }),
      namedNode(`${RDF}nil`),
    );
  }
}

function asTerm(term: Leaf | string): Leaf {
  return typeof term === 'string' ? namedNode(term) : term;
}
