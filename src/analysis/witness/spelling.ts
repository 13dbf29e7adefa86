import type { Id } from '../../native/dictionary.js';
import type { Decider } from '../../pdp/decider.js';
import { type ContextValue, Refusal } from '../../pdp/decision.js';
import type { Attribute } from '../../pdp/request/attributes.js';
import type { NameKind } from '../../pdp/request/names.js';
import { isReserved, XSD } from '../../rdf/namespaces.js';
import { localName } from '../../rdf/terms.js';
import { decimalDigits } from '../../rdf/values.js';
import type { Candidate } from '../solver/candidate.js';
import { MINUTE } from '../solver/scales.js';

const DAY = 1440 * MINUTE;

/** Writes individuals, attributes and values as a person would in a request, and as plain JSON. */
export class Spelling {
  constructor(private readonly decider: Decider) {}

  /** The local name if a request would take it the same way, else the IRI. */
  name(kind: NameKind, id: Id): string {
    const iri = this.decider.knowledge.dictionary.term(id).value;
    return unlessAmbiguous(() => this.decider.names.find(kind, localName(iri))) === id ? localName(iri) : iri;
  }

  /** The attribute with its key, if a request can set it. */
  attribute(iri: string): (Attribute & { readonly key: string }) | undefined {
    const { attributes } = this.decider;
    const attribute = isReserved(iri) ? undefined : attributes.find(`<${iri}>`);
    const isPlain =
      /^[\p{L}\p{N}_-]+$/u.test(localName(iri)) && unlessAmbiguous(() => attributes.find(localName(iri))) === attribute;
    return attribute && { ...attribute, key: isPlain ? localName(iri) : `<${iri}>` };
  }

  value({ range }: Attribute, { term, value, id }: Candidate): ContextValue | undefined {
    if (!term) return undefined;
    if (term.termType === 'NamedNode') {
      return range && id ? this.name('individual', id) : ({ termType: 'NamedNode', value: term.value } as ContextValue);
    }
    if (value.kind === 'text') return value.text;
    if (value.kind === 'boolean') return value.magnitude === 1;
    if (value.kind === 'number' && value.text !== '' && decimalDigits(value.magnitude) === value.text)
      return value.magnitude;
    if (value.kind === 'instant' && range) {
      return range === `${XSD}date`
        ? dateStartingAt(value.magnitude)
        : (new Date(value.magnitude).toJSON() ?? undefined);
    }
    if (range) return term.value;
    const datatype = { termType: 'NamedNode', value: term.datatype.value };
    return { termType: 'Literal', value: term.value, language: '', datatype } as ContextValue;
  }
}

function dateStartingAt(instant: number): string | undefined {
  const midnight = Math.round(instant / DAY) * DAY;
  const offset = midnight - instant;
  const zone = offset === 0 ? '' : (offset < 0 ? '-' : '+') + new Date(Math.abs(offset)).toISOString().slice(11, 16);
  return new Date(midnight).toJSON()?.slice(0, 10).concat(zone);
}

function unlessAmbiguous<T>(find: () => T): T | undefined {
  try {
    return find();
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}
