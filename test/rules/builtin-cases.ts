import { load } from '../../src/rdf/load.js';
import { showTerm } from '../../src/rdf/terms.js';
import { EX, PREAMBLE, TEST_PREFIXES } from '../support/knowledge.js';

/**
 * Premises, and the values that they give `?r`, or `true` if they hold and have no `?r`. The expected values are
 * model-labelled, from XPath's definitions. `"x"^^date` is short for `"x"^^xsd:date`, `ym` and `dt` for the two kinds of
 * duration, and `?abc`, `?bc` and `?none` are the lists of `LISTS`.
 */
export const CASES: Record<string, string> = {
  'equal(2, 2.0)': 'true',
  'equal("2"^^int, 2.0e0)': 'true',
  'equal("2", 2)': '',
  'equal(?r, "a")': '"a"',
  'equal("2027-01-01T12:00:00+02:00"^^dateTime, "2027-01-01T10:00:00Z"^^dateTime)': 'true',
  'notEqual(1, 2)': 'true',
  'notEqual("a", "a")': '',
  'lessThan(9, 10)': 'true',
  'lessThan("9", "10")': '',
  'lessThan(1, "2")': '',
  'lessThan("1.5"^^float, 2)': 'true',
  'lessThan("2026-12-31"^^date, "2027-01-01"^^date)': 'true',
  'lessThan("08:00:00"^^time, "17:30:00"^^time)': 'true',
  'lessThan("PT59M"^^dt, "PT1H"^^dt)': 'true',
  'lessThan("2027-01-01T04:00:00-03:00"^^dateTime, "2027-01-01T04:00:00-03:30"^^dateTime)': 'true',
  'lessThanOrEqual(2, 2)': 'true',
  'lessThanOrEqual(3, 2)': '',
  'greaterThan(12345678901234567890.1, 12345678901234567890.09)': 'true',
  'greaterThan(2, 2)': '',
  'greaterThanOrEqual("b", "a")': 'true',
  'greaterThanOrEqual(1, 2)': '',

  'add(?r, 1, 2, 3)': '6',
  'add(?r, 0.1, 0.2)': '0.3',
  'add(?r, 1.5, 1.5)': '3',
  'add(?r, 9007199254740992, 1)': '9007199254740993',
  'add(?r, 1, "2")': '',
  'add(3, 1, 2)': 'true',
  'add(4, 1, 2)': '',
  'subtract(?r, 5, 7)': '-2',
  'subtract(?r, 1.1, 1)': '0.1',
  'multiply(?r, 2, 3, 4)': '24',
  'multiply(?r, 1.1, 1.1)': '1.21',
  'divide(?r, 7, 2)': '3.5',
  'divide(?r, 1, 3)': `0.${'3'.repeat(34)}`,
  'divide(?r, 1, 0)': '',
  'divide(?r, 1.0e0, 0)': '"INF"^^double',
  'integerDivide(?r, -7, 2)': '-3',
  'mod(?r, -7, 2)': '-1',
  'mod(?r, 4.5, 1.2)': '0.9',
  'mod(?r, 1, 0)': '',
  'pow(?r, 2, 64)': '18446744073709551616',
  'pow(?r, 2, -2)': '0.25',
  'unaryPlus(?r, 3)': '3',
  'unaryMinus(?r, 3)': '-3',
  'abs(?r, -2.5)': '2.5',
  'ceiling(?r, -2.5)': '-2',
  'floor(?r, -2.5)': '-3',
  'round(?r, 2.5)': '3',
  'round(?r, -2.5)': '-2',
  'round(?r, 1.005, 2)': '1.01',
  'roundHalfToEven(?r, 2.5)': '2',
  'roundHalfToEven(?r, 35612.25, -2)': '35600',
  'sin(?x, 1), greaterThan(?x, 0.841), lessThan(?x, 0.842)': 'true',
  'cos(?x, 1), greaterThan(?x, 0.540), lessThan(?x, 0.541)': 'true',
  'tan(?x, 1), greaterThan(?x, 1.557), lessThan(?x, 1.558)': 'true',
  'swrlm:sqrt(1.5, 2.25)': 'true',
  'swrlm:log(?x, 10), greaterThan(?x, 2.302), lessThan(?x, 2.303)': 'true',
  'equal(?side_a, 3), swrlm:eval(25, "side_a^2 + 2 * (9 - 1)", ?side_a)': 'true',
  'booleanNot(?r, true)': 'false',
  'booleanNot(false, ?r)': 'true',

  'stringEqualIgnoreCase("Ward", "wARD")': 'true',
  'stringEqualIgnoreCase("Straße", "STRASSE")': 'true',
  'stringConcat(?r, "a", 1, "\\"")': '"a1\\""',
  'substring(?r, "metadata", 4, 3)': '"ada"',
  'substring(?r, "motor car", 6)': '" car"',
  'substring(?r, "12345", 1.5, 2.6)': '"234"',
  'stringLength(?r, "abc")': '3',
  'stringLength(?r, "a😀")': '2',
  'normalizeSpace(?r, "  a \\t b ")': '"a b"',
  'upperCase(?r, "abC")': '"ABC"',
  'lowerCase(?r, "AbC")': '"abc"',
  'translate(?r, "--aaa--", "abc-", "ABC")': '"AAA"',
  'contains("tattoo", "tt")': 'true',
  'contains("tattoo", "TT")': '',
  'contains(12, "1")': '',
  'containsIgnoreCase("tattoo", "TT")': 'true',
  'startsWith("tattoo", "tat")': 'true',
  'startsWith("tattoo", "too")': '',
  'endsWith("tattoo", "too")': 'true',
  'substringBefore(?r, "tattoo", "tt")': '"ta"',
  'substringBefore(?r, "tattoo", "x")': '""',
  'substringAfter(?r, "tattoo", "tat")': '"too"',
  'matches("abracadabra", "bra")': 'true',
  'matches("abracadabra", "^bra")': '',
  'matches("ABRA", "^a.*a$", "i")': 'true',
  'matches("abab", "^(ab)\\1$")': 'true',
  'replace(?r, "abracadabra", "bra", "*")': '"a*cada*"',
  'replace(?r, "abracadabra", "a(.)", "a$1$1")': '"abbraccaddabbra"',
  'tokenize(?r, "a, b,c", ",\\s*")': '"a" "b" "c"',
  'tokenize("b", "a b", " ")': 'true',

  'yearMonthDuration(?r, 1, 14)': '"P2Y2M"^^ym',
  'yearMonthDuration("P14M"^^ym, ?y, ?r)': '2',
  'dayTimeDuration(?r, 1, 25, 0, 1.5)': '"P2DT1H1.5S"^^dt',
  'dayTimeDuration("PT36H"^^dt, ?d, ?r, ?m, ?s)': '12',
  'dateTime(?r, 2027, 1, 4, 10, 30, 0, "Z")': '"2027-01-04T10:30:00Z"^^dateTime',
  'dateTime("2027-01-04T22:30:00Z"^^dateTime, ?y, ?mo, ?d, ?r, ?mi, ?s, ?z)': '22',
  'dateTime("2027-01-04T22:30:00+02:00"^^dateTime, ?y, ?mo, ?d, ?r, ?mi, ?s, ?z)': '22',
  'date(?r, 2028, 2, 29)': '"2028-02-29"^^date',
  'date(?r, 2027, 2, 29)': '',
  'date("2027-03-09"^^date, 2027, ?r, ?d)': '3',
  'time(?r, 8, 5, 0)': '"08:05:00"^^time',
  'time("08:05:09"^^time, ?h, ?m, ?r)': '9',
  'addYearMonthDurations(?r, "P2Y11M"^^ym, "P3Y3M"^^ym)': '"P6Y2M"^^ym',
  'subtractYearMonthDurations(?r, "P2Y11M"^^ym, "P3Y3M"^^ym)': '"-P4M"^^ym',
  'multiplyYearMonthDuration(?r, "P2Y11M"^^ym, 2.3)': '"P6Y9M"^^ym',
  'divideYearMonthDuration(?r, "P2Y11M"^^ym, 1.5)': '"P1Y11M"^^ym',
  'swrlb:divideYearMonthDurations(?r, "P3Y4M"^^ym, "-P1Y4M"^^ym)': '-2.5',
  'addDayTimeDurations(?r, "P2DT12H5M"^^dt, "P5DT12H"^^dt)': '"P8DT5M"^^dt',
  'subtractDayTimeDurations(?r, "P2DT12H"^^dt, "P1DT10H30M"^^dt)': '"P1DT1H30M"^^dt',
  'multiplyDayTimeDuration(?r, "PT2H10M"^^dt, 2.1)': '"PT4H33M"^^dt',
  'divideDayTimeDuration(?r, "P1DT2H30M10.5S"^^dt, 1.5)': '"PT17H40M7S"^^dt',
  'subtractDates(?r, "2000-10-30"^^date, "1999-11-28"^^date)': '"P337D"^^dt',
  'subtractTimes(?r, "11:12:00Z"^^time, "04:00:00-05:00"^^time)': '"PT2H12M"^^dt',
  'subtractDateTimesYieldingYearMonthDuration(?r, "2027-01-04T00:00:00Z"^^dateTime, "2000-01-05T00:00:00Z"^^dateTime)':
    '"P26Y11M"^^ym',
  'subtractDateTimesYieldingDayTimeDuration(?r, "2000-10-30T06:12:00-05:00"^^dateTime, "1999-11-28T09:00:00Z"^^dateTime)':
    '"P337DT2H12M"^^dt',
  'addYearMonthDurationToDateTime(?r, "2000-10-30T11:12:00"^^dateTime, "P1Y2M"^^ym)': '"2001-12-30T11:12:00"^^dateTime',
  'addDayTimeDurationToDateTime(?r, "2000-10-30T11:12:00"^^dateTime, "P3DT1H15M"^^dt)':
    '"2000-11-02T12:27:00"^^dateTime',
  'subtractYearMonthDurationFromDateTime(?r, "2000-10-30T11:12:00"^^dateTime, "P1Y2M"^^ym)':
    '"1999-08-30T11:12:00"^^dateTime',
  'subtractDayTimeDurationFromDateTime(?r, "2000-10-30T11:12:00"^^dateTime, "P3DT1H15M"^^dt)':
    '"2000-10-27T09:57:00"^^dateTime',
  'addYearMonthDurationToDate(?r, "2027-01-31"^^date, "P1M"^^ym)': '"2027-02-28"^^date',
  'addDayTimeDurationToDate(?r, "2004-10-30Z"^^date, "P2DT2H30M"^^dt)': '"2004-11-01Z"^^date',
  'subtractYearMonthDurationFromDate(?r, "2000-02-29Z"^^date, "P1Y"^^ym)': '"1999-02-28Z"^^date',
  'subtractDayTimeDurationFromDate(?r, "2000-10-30"^^date, "P3DT1H15M"^^dt)': '"2000-10-26"^^date',
  'addDayTimeDurationToTime(?r, "23:12:00"^^time, "P1DT3H15M"^^dt)': '"02:27:00"^^time',
  'subtractDayTimeDurationFromTime(?r, "11:12:00"^^time, "P3DT1H15M"^^dt)': '"09:57:00"^^time',

  'resolveURI(?r, "../c", "http://example.org/a/b/")': '"http://example.org/a/c"^^anyURI',
  'anyURI(?r, "http", "example.org", 80, "/a", "q", "")': '"http://example.org:80/a?q"^^anyURI',
  'anyURI("http://example.org:80/a"^^anyURI, ?s, ?r, ?port, ?p, ?q, ?f)': '"example.org"',

  'listConcat(?l, ?abc, ?bc), length(?r, ?l)': '5',
  'listIntersection(?l, ?abc, ?bc), member(?r, ?l)': '"b" "c"',
  'listSubtraction(?l, ?abc, ?bc), member(?r, ?l)': '"a"',
  'member("d", ?abc)': '',
  'first(?r, ?abc)': '"a"',
  'rest(?bc, ?abc)': 'true',
  'sublist(?abc, ?bc)': 'true',
  'sublist(?bc, ?abc)': '',
  'empty(?none)': 'true',
  'empty(?abc)': '',

  'equal(?r, 5), xsd:int(?r)': '5',
  'equal(?r, 300), xsd:byte(?r)': '',
  'equal(?r, 5), xsd:positiveInteger[< 6](?r)': '5',
  'equal(?r, 1.5), xsd:decimal(?r)': '1.5',
  'equal(?r, "5"), xsd:integer(?r)': '',
  'equal(?r, "a"), rdfs:Literal(?r)': '"a"',
};

const LISTS = ':lists :abc ("a" "b" "c") ; :bc ("b" "c") ; :none () .';
const SHORT_TYPES = { ym: 'yearMonthDuration', dt: 'dayTimeDuration' };
const spelt = (text) => text.replace(/\^\^(\w+)/g, (_, type) => `^^xsd:${SHORT_TYPES[type] ?? type}`);

function ruleFor(premises, index) {
  const lists = [...premises.matchAll(/\?(abc|bc|none)\b/g)].map(([list, name]) => `${name}(lists, ${list}), `);
  return `[${index}] ${lists.join('')}${spelt(premises)} -> :gives(:case${index}, ${/\?r\b/.test(premises) ? '?r' : true})`;
}

/** All the cases as one knowledge base, in which the rule named N says what `:caseN` gives. */
export function loadCases() {
  return load([{ text: PREAMBLE + LISTS }, { text: Object.keys(CASES).map(ruleFor).join('\n'), format: 'swrl' }]);
}

/** What the inferred statements say of each case, in the form of `CASES`. */
export function resultsIn(quads) {
  const abridged = (term) =>
    showTerm(term, TEST_PREFIXES).replace(
      /\^\^xsd:(\w+)/,
      (_, type) => `^^${Object.keys(SHORT_TYPES).find((short) => SHORT_TYPES[short] === type) ?? type}`,
    );
  return Object.fromEntries(
    Object.keys(CASES).map((premises, index) => {
      const found = quads.filter(({ subject }) => subject.value === `${EX}case${index}`);
      return [
        premises,
        found
          .map(({ object }) => abridged(object))
          .sort()
          .join(' '),
      ];
    }),
  );
}
