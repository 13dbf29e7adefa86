import { createRequire } from 'node:module';
import { lazy } from '../../../base/lazy.js';

/** Libraries are loaded when a rule first needs them. Decisions are synchronous, which rules out `import()`. */
const require = createRequire(import.meta.url);

/** Decimals that are never rounded: the precision is beyond the longest number that rules may compute. */
export const exactDecimal = lazy(() =>
  (require('decimal.js') as typeof import('decimal.js')).Decimal.clone({ precision: 1e6 }),
);
export const re2 = lazy(() => (require('re2js') as typeof import('re2js')).RE2JS);
export const iris = lazy(() => require('relative-to-absolute-iri') as typeof import('relative-to-absolute-iri'));
export const vm = lazy(() => require('node:vm') as typeof import('node:vm'));
