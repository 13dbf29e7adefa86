import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

/** A library that is loaded when a rule first needs it. Decisions are synchronous, which rules out `import()`. */
function onDemand<T>(load: () => T): () => T {
  let library: T | undefined;
  return () => {
    library ??= load();
    return library;
  };
}

/** Decimals that are never rounded: the precision is beyond the longest number that rules may compute. */
export const exactDecimal = onDemand(() =>
  (require('decimal.js') as typeof import('decimal.js')).Decimal.clone({ precision: 1e6 }),
);
export const re2 = onDemand(() => (require('re2js') as typeof import('re2js')).RE2JS);
export const iris = onDemand(() => require('relative-to-absolute-iri') as typeof import('relative-to-absolute-iri'));
export const vm = onDemand(() => require('node:vm') as typeof import('node:vm'));
