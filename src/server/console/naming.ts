import type { Id } from '../../native/dictionary.js';
import type { Knowledge } from '../../pdp/context/knowledge.js';
import type { CarpaPolicy, CauraPolicy } from '../../policy/model.js';
import { RDFS } from '../../rdf/namespaces.js';
import { localName, termKey } from '../../rdf/terms.js';
import type { Named, PolicyName } from './api.js';

/** Gives terms the names that people know them by. */
export class Naming {
  constructor(private readonly knowledge: Knowledge) {}

  term(id: Id): Named {
    const { termType, value } = this.knowledge.dictionary.term(id);
    if (termType === 'Literal') return { id: value, label: value };
    const name = this.knowledge.show(id);
    return { id: termType === 'NamedNode' ? value : name, label: this.label(id), name };
  }

  iri(iri: string): Named {
    return this.term(this.knowledge.idOf(iri));
  }

  label(id: Id): string {
    const { value } = this.knowledge.dictionary.term(id);
    return this.#annotation(id, `${RDFS}label`) || localName(value) || value;
  }

  policy({ id, node }: CauraPolicy | CarpaPolicy): PolicyName {
    const term = this.knowledge.dictionary.find(termKey(node));
    const comment = this.#annotation(term, `${RDFS}comment`);
    const label = this.#annotation(term, `${RDFS}label`) || (node.termType === 'NamedNode' && localName(id)) || id;
    return { id, label, ...(comment && { comment }) };
  }

  #annotation(subject: Id, property: string): string | undefined {
    const { store, dictionary } = this.knowledge;
    const predicate = dictionary.find(property);
    const [first] = predicate ? store.relation(predicate).objects(subject) : [];
    return first === undefined ? undefined : dictionary.term(first).value;
  }
}
