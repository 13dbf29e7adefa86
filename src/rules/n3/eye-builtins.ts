import type { Problem } from '../../base/problem.js';
import { didYouMean } from '../../base/suggest.js';
import { LIST, LOG, MATH, STRING, SWAP } from '../namespaces.js';

const EULER = 'http://eulersharp.sourceforge.net/2003/03swap/log-rules#';
const RIF = 'http://www.w3.org/2007/rif-builtin-';

const names = (list: string): ReadonlySet<string> => new Set(list.trim().split(/\s+/));

/**
 * The built-ins of EYE 21 that rules may use. EYE takes any other name for an ordinary property, so a typo would
 * quietly switch its rule off. Left out are those that reach outside the input (files, the network, the shell, Prolog,
 * the clock, chance) or retract facts.
 */
const ALLOWED: ReadonlyMap<string, ReadonlySet<string>> = new Map([
  [
    LOG,
    names(`bound call callNotBind callWithDisjunction callWithOptional collectAllIn conjunction copy dtlit equalTo
      forAllIn hasPrefix ifThenElseIn implies includes includesNotBind isImpliedBy isomorphic langlit localN3String
      localName n3String namespace notEqualTo notIncludes notIsomorphic racine rawType repeat skolem uri
      Formula Literal LabeledBlankNode UnlabeledBlankNode SkolemIRI Other`),
  ],
  [
    MATH,
    names(`absoluteValue acos acosh asin asinh atan atan2 atanh ceiling cos cosh degrees difference equalTo
      exponentiation floor greaterThan integerQuotient lessThan logarithm max memberCount min negation notEqualTo
      notGreaterThan notLessThan product quotient radians remainder rounded roundedTo sin sinh sum tan tanh`),
  ],
  [
    STRING,
    names(`capitalize concatenation contains containsIgnoringCase containsRoughly endsWith equalIgnoringCase format
      greaterThan join length lessThan lowerCase matches notContainsRoughly notEqualIgnoringCase notGreaterThan
      notLessThan notMatches replace replaceAll scrape scrapeAll search startsWith substring upperCase`),
  ],
  [
    LIST,
    names(`append first firstRest in intersection isList iterate last length map member memberAt multisetEqualTo
      multisetNotEqualTo notMember permutation remove removeAt removeDuplicates rest reverse select setEqualTo
      setNotEqualTo sort unique`),
  ],
  [`${SWAP}graph#`, names('difference intersection length list member notMember renameBlanks statement union')],
  [`${SWAP}time#`, names('day month year')],
  [`${SWAP}crypto#`, names('md5 sha sha256 sha512')],
  [
    EULER,
    names(`avg before cartesianProduct cov findall firstRest graphDifference graphIntersection graphList graphMember
      length max min multisetEqualTo multisetNotEqualTo numeral optional pcc reverse rms sigmoid skolem sort std
      stringReverse stringSplit subsequence transpose tuple unique whenGround wwwFormEncode`),
  ],
  [
    `${RIF}function#`,
    names(`PlainLiteral-compare PlainLiteral-from-string-lang PlainLiteral-length add-dayTimeDuration-to-date
      add-dayTimeDuration-to-dateTime add-dayTimeDuration-to-time add-dayTimeDurations add-duration-to-dateTime
      add-yearMonthDuration-to-date add-yearMonthDuration-to-dateTime add-yearMonthDurations append compare
      concat concatenate count day-from-date day-from-dateTime days-from-duration distinct-values
      divide-dayTimeDuration divide-dayTimeDuration-by-dayTimeDuration divide-yearMonthDuration
      divide-yearMonthDuration-by-yearMonthDuration encode-for-uri except get hours-from-dateTime
      hours-from-duration hours-from-time index-of insert-before intersect lang-from-PlainLiteral lower-case
      make-list minutes-from-dateTime minutes-from-duration minutes-from-time month-from-date
      month-from-dateTime months-from-duration multiply-dayTimeDuration multiply-yearMonthDuration not
      numeric-add numeric-divide numeric-integer-divide numeric-mod numeric-multiply numeric-subtract remove
      reverse seconds-from-dateTime seconds-from-duration seconds-from-time string-from-PlainLiteral
      string-join string-length sublist substring substring-after substring-before subtract-dateTimes
      subtract-dates subtract-dayTimeDuration-from-date subtract-dayTimeDuration-from-dateTime
      subtract-dayTimeDuration-from-time subtract-dayTimeDurations subtract-times
      subtract-yearMonthDuration-from-date subtract-yearMonthDuration-from-dateTime subtract-yearMonthDurations
      timezone-from-date timezone-from-dateTime timezone-from-time union upper-case year-from-date
      year-from-dateTime years-from-duration`),
  ],
  [
    `${RIF}predicate#`,
    names(`boolean-equal boolean-greater-than boolean-less-than contains date-equal date-greater-than
      date-greater-than-or-equal date-less-than date-less-than-or-equal date-not-equal dateTime-equal
      dateTime-greater-than dateTime-greater-than-or-equal dateTime-less-than dateTime-less-than-or-equal
      dateTime-not-equal dayTimeDuration-greater-than dayTimeDuration-greater-than-or-equal
      dayTimeDuration-less-than dayTimeDuration-less-than-or-equal duration-equal duration-not-equal ends-with
      iri-string is-list list-contains literal-not-identical matches matches-language-range numeric-equal
      numeric-greater-than numeric-greater-than-or-equal numeric-less-than numeric-less-than-or-equal
      numeric-not-equal starts-with time-equal time-greater-than time-greater-than-or-equal time-less-than
      time-less-than-or-equal time-not-equal yearMonthDuration-greater-than
      yearMonthDuration-greater-than-or-equal yearMonthDuration-less-than yearMonthDuration-less-than-or-equal`),
  ],
]);

/** Whether the IRI lies in a namespace of built-ins. */
export function isBuiltinIri(iri: string): boolean {
  return iri.startsWith(SWAP) || iri.startsWith(EULER) || iri.startsWith(RIF);
}

/** What is wrong with using this IRI in a rule, if anything. */
export function builtinFault(iri: string): Pick<Problem, 'message' | 'hint'> | undefined {
  if (!isBuiltinIri(iri)) return undefined;
  const namespace = iri.slice(0, iri.indexOf('#') + 1);
  const name = iri.slice(namespace.length);
  const allowed = ALLOWED.get(namespace);
  if (allowed?.has(name)) return undefined;
  return {
    message: `uses the unknown or forbidden built-in \`${name}\` of <${namespace}>`,
    hint:
      didYouMean(name, allowed ?? []) ??
      'rules cannot read files, the network or the clock, run programs, or retract facts',
  };
}
