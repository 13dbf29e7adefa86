import { DataFactory } from 'n3';

let scopes = 0;

/** Makes the terms of one document. No two such factories share a blank node, even across calls of `load`. */
export function scopedFactory(): typeof DataFactory {
  const scope = scopes++;
  let anonymous = 0;
  return {
    ...DataFactory,
    // The JSON-LD parser passes `null` for a plain text, which N3.js cannot take.
    literal: (value, languageOrDatatype) => DataFactory.literal(value, languageOrDatatype ?? undefined),
    blankNode: (label) => DataFactory.blankNode(label ? `b${scope}_${label}` : `a${scope}_${anonymous++}`),
  };
}
