import type { BaseQuad, Quad } from '@rdfjs/types';
import type { Location, Problem } from '../base/problem.js';
import type { Prefixes } from './terms.js';

/** One file or text that was loaded. */
export interface Source {
  /** The path as the user gave it, or a description such as `<stdin>`. */
  readonly name: string;
  readonly prefixes: Prefixes;
}

/** The part of an N3 document that is not plain RDF: statements about formulas, and the formulas' contents. */
export interface N3Document {
  readonly source: Source;
  /** The whole document, which holds the rules' lines and labels. */
  readonly text: string;
  /** As N3.js gives them: a formula is a blank node, and its contents are the quads of the graph with that name. */
  readonly quads: readonly BaseQuad[];
}

/** An `owl:imports` statement, and where it stands. */
export interface Import extends Location {
  readonly iri: string;
  readonly file: string;
}

/** What `load` read, as asserted. */
export interface KnowledgeBase {
  /** Every statement once, in the default graph, in the order read. */
  readonly quads: readonly Quad[];
  readonly n3: readonly N3Document[];
  readonly sources: readonly Source[];
  /** The prefixes of all sources, then the standard ones. Where sources disagree, the first wins. */
  readonly prefixes: Prefixes;
  /** The imports that no loaded file meets, each IRI once. Whatever they hold, denials included, is not here. */
  readonly missingImports: readonly Import[];
  readonly warnings: readonly Problem[];
  /** The source that first made this statement, which must be an element of `quads`. */
  sourceOf(statement: Quad): Source | undefined;
  /** Where the statement stands. The first call for a source may read it again, so call it only to report. */
  locate(statement: Quad): Location;
}
