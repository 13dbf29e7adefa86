import { isWellTyped } from '../../rdf/datatypes.js';
import { XSD } from '../../rdf/namespaces.js';
import { literal, namedNode } from '../../rdf/terms.js';
import { areComparable, termValue, type Value } from '../../rdf/values.js';
import type { Candidate } from './candidate.js';
import { MINUTE } from './scales.js';

/** The values that a property can have. */
export interface Range {
  /** A value of each kind that it holds. With none, it takes any kind. */
  readonly samples: readonly Value[];
  admits(candidate: Candidate): boolean;
}

export const ANYTHING: Range = { samples: [], admits: () => true };

export const INDIVIDUALS: Range = {
  samples: [termValue(namedNode(''))],
  admits: ({ value }) => value.kind === 'individual',
};

/** Every datatype allows one of these for each of its kinds. */
const SPELLINGS = ['1', '-1', 'en', '00', '', '2000-01-01', '2000-01-01T00:00:00Z', '00:00:00', 'PT1S', 'P1M', 'P1M1D'];

export function datatypeRange(datatypes: readonly string[]): Range {
  const ranges = datatypes.map(rangeOf);
  return {
    samples: ranges.flatMap(({ samples }) => samples),
    admits: (candidate) => ranges.every((range) => range.admits(candidate)),
  };
}

function rangeOf(datatype: string): Range {
  const typed = (text: string): ReturnType<typeof literal> => literal(text, namedNode(datatype));
  const samples = SPELLINGS.map((text) => termValue(typed(text))).filter(({ kind }) => kind !== 'invalid');
  // Floats count as dense, and NaN is a float that compares with nothing.
  const isFloat = datatype === `${XSD}float` || datatype === `${XSD}double`;
  const admits = ({ value, isFiller }: Candidate): boolean => {
    if (isFloat) return value.kind === 'number' || value.kind === 'invalid';
    if (!samples.some((sample) => areComparable(sample, value))) return false;
    // A date starts at midnight in its own zone, which can be any whole minute.
    if (datatype === `${XSD}date`) return value.magnitude % MINUTE === 0;
    return isFiller || (value.kind !== 'number' && value.kind !== 'text') || isWellTyped(typed(value.text));
  };
  return { samples, admits };
}
