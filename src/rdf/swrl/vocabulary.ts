import type { Prefixes } from '../terms.js';

export const SWRL = 'http://www.w3.org/2003/11/swrl#';
export const SWRLB = 'http://www.w3.org/2003/11/swrlb#';
export const SWRLA = 'http://swrl.stanford.edu/ontologies/3.3/swrla.owl#';
export const SQWRL = 'http://sqwrl.stanford.edu/ontologies/built-ins/3.4/sqwrl.owl#';

const LIBRARIES = 'http://swrl.stanford.edu/ontologies/built-ins/';
export const SWRLM = `${LIBRARIES}3.4/swrlm.owl#`;
/** Protégé 3.3's forerunner of SQWRL. */
const OLD_QUERY = `${LIBRARIES}3.3/query.owl#`;
export const VARIABLES = 'urn:swrl:var#';

/** Prefixes that work in SWRL text without being declared. */
export const SWRL_PREFIXES: Prefixes = {
  swrl: SWRL,
  swrlb: SWRLB,
  swrla: SWRLA,
  swrlm: SWRLM,
  sqwrl: SQWRL,
  query: OLD_QUERY,
  swrlx: `${LIBRARIES}3.3/swrlx.owl#`,
  temporal: `${LIBRARIES}3.3/temporal.owl#`,
  abox: `${LIBRARIES}5.0.0/abox.owl#`,
  tbox: `${LIBRARIES}5.0.0/tbox.owl#`,
  rbox: `${LIBRARIES}5.0.0/rbox.owl#`,
};

/** https://www.w3.org/submissions/SWRL/#8 */
export const SWRLB_NAMES: readonly string[] = `equal notEqual lessThan lessThanOrEqual greaterThan greaterThanOrEqual
  add subtract multiply divide integerDivide mod pow unaryPlus unaryMinus abs ceiling floor round roundHalfToEven sin
  cos tan booleanNot stringEqualIgnoreCase stringConcat substring stringLength normalizeSpace upperCase lowerCase
  translate contains containsIgnoreCase startsWith endsWith substringBefore substringAfter matches replace tokenize
  yearMonthDuration dayTimeDuration dateTime date time addYearMonthDurations subtractYearMonthDurations
  multiplyYearMonthDuration divideYearMonthDuration addDayTimeDurations subtractDayTimeDurations
  multiplyDayTimeDuration divideDayTimeDuration subtractDates subtractTimes addYearMonthDurationToDateTime
  addDayTimeDurationToDateTime subtractYearMonthDurationFromDateTime subtractDayTimeDurationFromDateTime
  addYearMonthDurationToDate addDayTimeDurationToDate subtractYearMonthDurationFromDate subtractDayTimeDurationFromDate
  addDayTimeDurationToTime subtractDayTimeDurationFromTime subtractDateTimesYieldingYearMonthDuration
  subtractDateTimesYieldingDayTimeDuration resolveURI anyURI listConcat listIntersection listSubtraction member length
  first rest sublist empty`.split(/\s+/);

export function isQueryBuiltin(iri: string): boolean {
  return iri.startsWith(SQWRL) || iri.startsWith(OLD_QUERY);
}

/** Beside its built-ins, `temporal:` has classes, properties and individuals in which users state their own facts. */
const TEMPORAL_MODEL = /\/temporal\.owl#(?:has)?[A-Z]/;

export function isInBuiltinLibrary(iri: string): boolean {
  return iri.startsWith(SWRLB) || iri.startsWith(SQWRL) || (iri.startsWith(LIBRARIES) && !TEMPORAL_MODEL.test(iri));
}

/** Whether the term belongs to SWRL, its annotations or its libraries, rather than to the user. */
export function isSwrlTerm(iri: string): boolean {
  return iri.startsWith('http://www.w3.org/2003/11/swrl') || iri.startsWith(SWRLA) || isInBuiltinLibrary(iri);
}
