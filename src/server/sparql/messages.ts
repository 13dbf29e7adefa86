import type { BaseQuad, Quad } from '@rdfjs/types';
import { termFromId } from 'n3';
import type { EngineOptions } from '../../base/engine-options.js';
import type { Problem } from '../../base/problem.js';
import type { Change } from '../../pdp/live/change.js';
import type { KnowledgeBase, N3Document, Source } from '../../rdf/knowledge-base.js';
import { quad, termKey } from '../../rdf/terms.js';

export type WorkerSetup = EngineOptions;

/** The files and the changes are sent only if the worker does not have them. */
export interface Job {
  readonly query: string;
  readonly accept: string | undefined;
  readonly files?: PackedFiles | undefined;
  readonly changes?: readonly Change[] | undefined;
}

export interface Answer {
  readonly type: string;
  readonly body: Uint8Array;
}

export type Reply =
  | ({ readonly kind: 'answer' } & Answer)
  | { readonly kind: 'bad-input'; readonly problems: readonly Problem[] }
  | { readonly kind: 'refusal'; readonly status: number; readonly message: string };

type PackedQuad = readonly [subject: string, predicate: string, object: string, graph: string];

/** A knowledge base as plain data, which can cross to another thread. */
interface PackedFiles extends Omit<KnowledgeBase, 'quads' | 'n3' | 'sourceOf' | 'locate'> {
  readonly quads: readonly PackedQuad[];
  readonly origins: readonly (Source | undefined)[];
  readonly n3: readonly (Omit<N3Document, 'quads'> & { readonly quads: readonly PackedQuad[] })[];
}

export function pack(kb: KnowledgeBase): PackedFiles {
  const { quads, n3, sourceOf, locate, ...plain } = kb;
  return {
    ...plain,
    quads: quads.map(packQuad),
    origins: quads.map((statement) => kb.sourceOf(statement)),
    n3: n3.map((document) => ({ ...document, quads: document.quads.map(packQuad) })),
  };
}

/** The files have loaded once already, so no message will need their lines. */
export function unpack({ origins, ...files }: PackedFiles): KnowledgeBase {
  const quads = files.quads.map(unpackQuad);
  const sources = new Map(quads.map((statement, index) => [statement, origins[index]]));
  return {
    ...files,
    quads,
    n3: files.n3.map((document) => ({ ...document, quads: document.quads.map(unpackQuad) })),
    sourceOf: (statement) => sources.get(statement),
    locate: (statement) => ({ file: sources.get(statement)?.name }),
  };
}

function packQuad({ subject, predicate, object, graph }: BaseQuad): PackedQuad {
  return [termKey(subject), termKey(predicate), termKey(object), termKey(graph)];
}

function unpackQuad(keys: PackedQuad): Quad {
  const terms: unknown = keys.map((key) => termFromId(key));
  return quad(...(terms as [Quad['subject'], Quad['predicate'], Quad['object'], Quad['graph']]));
}
