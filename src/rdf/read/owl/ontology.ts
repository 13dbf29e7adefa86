import type { NamedNode } from '@rdfjs/types';
import { InputError, type Problem } from '../../../base/problem.js';
import { didYouMean } from '../../../base/suggest.js';
import { OWL, RDF_TYPE } from '../../namespaces.js';
import { ANNOTATION_VALUE, AXIOMS } from './axioms.js';
import { ANNOTATION_PROPERTY, IRI } from './expressions.js';
import { Mapper, type Output } from './mapper.js';
import { type Construct, describePart, isConstruct, type Leaf, type Part } from './tree.js';

export interface Header {
  readonly iri?: NamedNode;
  readonly version?: NamedNode;
  readonly line: number;
}

/** Maps an ontology to RDF one axiom at a time, so that a large file's tree is never held whole. */
export class OntologyMapper {
  readonly #output: Output;
  readonly #node: Leaf;
  readonly #problems: Problem[] = [];

  constructor({ iri, version, line }: Header, output: Output) {
    this.#output = output;
    this.#node = iri ?? output.blankNode();
    Mapper.map({ name: 'Ontology', parts: [], line }, output, (from) => {
      from.add(this.#node, RDF_TYPE, `${OWL}Ontology`);
      if (version) from.add(this.#node, `${OWL}versionIRI`, version);
    });
  }

  /** Takes an import, an annotation or an axiom. A fault in it is kept for `finish`. */
  add(part: Part, line: number): void {
    try {
      if (isConstruct(part)) Mapper.map(part, this.#output, (from) => this.#map(part, from));
      else this.#problems.push({ file: this.#output.file, line, message: `${describePart(part)} is not an axiom` });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.#problems.push(...error.problems);
    }
  }

  finish(): void {
    if (this.#problems.length > 0) throw new InputError(this.#problems);
  }

  #map(construct: Construct, from: Mapper): void {
    if (construct.name === 'Import') from.add(this.#node, `${OWL}imports`, from.one(IRI));
    else if (construct.name === 'Annotation') mapAnnotation(from, this.#node);
    else mapAxiom(from, construct);
  }
}

/** https://www.w3.org/TR/owl2-mapping-to-rdf/#Translation_of_Axioms_with_Annotations */
function mapAxiom(from: Mapper, construct: Construct): void {
  const axiom = Object.hasOwn(AXIOMS, construct.name) && AXIOMS[construct.name];
  if (!axiom) {
    const hint = didYouMean(construct.name, Object.keys(AXIOMS));
    throw from.parts.fault(`unknown axiom ${describePart(construct)}`, construct, hint);
  }
  const annotations = from.parts.takeAll('Annotation');
  const main = axiom(from);
  if (!Array.isArray(main)) {
    annotate(from, main, annotations);
    return;
  }
  for (const triple of main) {
    from.add(...triple);
    if (annotations.length > 0) annotate(from, from.reify(`${OWL}Axiom`, ...triple), annotations);
  }
}

function annotate(from: Mapper, subject: Leaf, annotations: readonly Construct[]): void {
  for (const annotation of annotations) from.within(annotation, (inner) => mapAnnotation(inner, subject));
}

/** https://www.w3.org/TR/owl2-mapping-to-rdf/#Translation_of_Annotations */
function mapAnnotation(from: Mapper, subject: Leaf): void {
  const nested = from.parts.takeAll('Annotation');
  const triple = [subject, from.one(ANNOTATION_PROPERTY), from.one(ANNOTATION_VALUE)] as const;
  from.add(...triple);
  if (nested.length > 0) annotate(from, from.reify(`${OWL}Annotation`, ...triple), nested);
}
