import { type MomentType, parseMoment } from '../../../rdf/temporal.js';
import { literal } from '../../../rdf/terms.js';
import type { GroundTerm } from '../../rule.js';
import {
  addMonths,
  addTime,
  DAY,
  type DurationType,
  durationFields,
  durationLiteral,
  elapsed,
  HOUR,
  lengthOf,
  MINUTE,
  microseconds,
  momentLiteral,
  momentOf,
  SECOND,
  type TypedMoment,
  zoneText,
} from './calendar.js';
import { areEqual, cached } from './comparison.js';
import { composite, type Definition, type Definitions, isComplete, MANY, operation } from './definition.js';
import { exactDecimal } from './libraries.js';
import { quotient } from './math.js';
import { decimalLiteral, numberLiteral, numbersOf } from './numbers.js';
import { textOf } from './strings.js';

const DATE_FIELDS = ['year', 'month', 'day'] as const;
const TIME_FIELDS = ['hour', 'minute', 'second'] as const;
const FIELDS = { date: DATE_FIELDS, time: TIME_FIELDS, dateTime: [...DATE_FIELDS, ...TIME_FIELDS] };

/** A zone is `"Z"`, `"+01:00"` or a duration, and `""` is none. */
function zoneOf(term: GroundTerm | undefined): { offset: number | undefined } | undefined {
  if (!term) return { offset: undefined };
  const length = lengthOf(term, 'dayTimeDuration');
  if (length !== undefined) return { offset: Number(length) / Number(MINUTE) };
  const text = textOf(term);
  return text === undefined ? undefined : parseMoment(`00:00:00${text}`, 'time');
}

/** Builds or splits a value. `date` and `time` also split a dateTime. The zone may be left out. */
function momentParts(type: MomentType): Definition {
  const fields = FIELDS[type];
  const build = (parts: GroundTerm[]): GroundTerm | undefined => {
    const numbers = numbersOf(parts.slice(0, fields.length));
    const zone = zoneOf(parts[fields.length]);
    if (!numbers || !zone) return undefined;
    const given = Object.fromEntries(fields.map((field, index) => [field, numbers[index]?.magnitude]));
    return momentLiteral({
      year: 0,
      month: 0,
      day: 0,
      hour: 0,
      minute: 0,
      second: 0,
      ...given,
      offset: zone.offset,
      type,
    });
  };
  const split = cached((whole) => {
    const moment = momentOf(whole);
    if (moment?.type !== type && moment?.type !== 'dateTime') return undefined;
    return [...fields.map((field) => numberLiteral(moment[field])), literal(zoneText(moment.offset))];
  });
  const isSamePart = (given: GroundTerm, found: GroundTerm): boolean => {
    const zone = textOf(found) === undefined ? undefined : zoneOf(given);
    return zone ? zoneText(zone.offset) === found.value : areEqual(given, found);
  };
  return composite([fields.length + 1, fields.length + 2], build, split, isSamePart);
}

function durationParts(type: DurationType, units: readonly bigint[]): Definition {
  const build = (parts: GroundTerm[]): GroundTerm | undefined => {
    const lengths = units.map((unit, index) => {
      const count = numbersOf(parts)?.[index]?.magnitude ?? Number.NaN;
      if (Number.isInteger(count)) return BigInt(count) * unit;
      return unit >= SECOND && Number.isFinite(count) ? (microseconds(count) * unit) / SECOND : undefined;
    });
    return isComplete(lengths)
      ? durationLiteral(
          lengths.reduce((a, b) => a + b),
          type,
        )
      : undefined;
  };
  return composite([units.length + 1, units.length + 1], build, (whole) => {
    const length = lengthOf(whole, type);
    return length === undefined ? undefined : durationFields(length, type).map((count) => numberLiteral(count));
  });
}

function combination(type: DurationType, sign: bigint): Definition {
  return operation([3, sign > 0n ? MANY : 3], (terms) => {
    const lengths = terms.map((term) => lengthOf(term, type));
    return isComplete(lengths)
      ? durationLiteral(
          lengths.reduce((a, b) => a + sign * b),
          type,
        )
      : undefined;
  });
}

/** A duration times or over a number. One duration over another is a number. */
function scaling(type: DurationType, isDivision: boolean): Definition {
  return operation([3, 3], ([duration, by]) => {
    const length = lengthOf(duration, type);
    const divisor = isDivision ? lengthOf(by, type) : undefined;
    const factor = divisor?.toString() ?? (by && numbersOf([by])?.[0]?.text);
    if (length === undefined || !factor) return undefined;
    const Exact = exactDecimal();
    const whole = new Exact(length.toString());
    const result = isDivision ? quotient(whole, new Exact(factor)) : whole.times(factor);
    if (!result.isFinite()) return undefined;
    if (divisor !== undefined) return decimalLiteral(result.toFixed());
    return durationLiteral(BigInt(result.toFixed(0, Exact.ROUND_HALF_CEIL)), type);
  });
}

function shift(momentType: MomentType, type: DurationType, sign: bigint): Definition {
  return operation([3, 3], ([start, duration]) => {
    const [moment, length] = [start && momentOf(start), lengthOf(duration, type)];
    if (moment?.type !== momentType || length === undefined) return undefined;
    return momentLiteral((type === 'yearMonthDuration' ? addMonths : addTime)(moment, sign * length));
  });
}

function difference(type: DurationType, ...momentTypes: MomentType[]): Definition {
  return operation([3, 3], (terms) => {
    const [end, start] = terms.map(momentOf);
    if (!end || !start || ![end, start].every((moment) => momentTypes.includes(moment.type))) return undefined;
    return durationLiteral(type === 'dayTimeDuration' ? elapsed(end) - elapsed(start) : wholeMonths(start, end), type);
  });
}

function wholeMonths(start: TypedMoment, end: TypedMoment): bigint {
  if (elapsed(end) < elapsed(start)) return -wholeMonths(end, start);
  const { year, month } = addTime(end, 0n, start.offset ?? 0);
  const months = BigInt((year - start.year) * 12 + month - start.month);
  return elapsed(addMonths(start, months)) > elapsed(end) ? months - 1n : months;
}

const MONTHS = 'yearMonthDuration';
const SECONDS = 'dayTimeDuration';

/** https://www.w3.org/TR/xpath-functions/#durations and #dates-times */
export const TIME: Definitions = {
  dateTime: momentParts('dateTime'),
  date: momentParts('date'),
  time: momentParts('time'),
  yearMonthDuration: durationParts(MONTHS, [12n, 1n]),
  dayTimeDuration: durationParts(SECONDS, [DAY, HOUR, MINUTE, SECOND]),
  addYearMonthDurations: combination(MONTHS, 1n),
  subtractYearMonthDurations: combination(MONTHS, -1n),
  multiplyYearMonthDuration: scaling(MONTHS, false),
  divideYearMonthDuration: scaling(MONTHS, true),
  addDayTimeDurations: combination(SECONDS, 1n),
  subtractDayTimeDurations: combination(SECONDS, -1n),
  multiplyDayTimeDuration: scaling(SECONDS, false),
  divideDayTimeDuration: scaling(SECONDS, true),
  subtractDates: difference(SECONDS, 'date', 'dateTime'),
  subtractTimes: difference(SECONDS, 'time'),
  subtractDateTimesYieldingYearMonthDuration: difference(MONTHS, 'date', 'dateTime'),
  subtractDateTimesYieldingDayTimeDuration: difference(SECONDS, 'date', 'dateTime'),
  addYearMonthDurationToDateTime: shift('dateTime', MONTHS, 1n),
  addDayTimeDurationToDateTime: shift('dateTime', SECONDS, 1n),
  subtractYearMonthDurationFromDateTime: shift('dateTime', MONTHS, -1n),
  subtractDayTimeDurationFromDateTime: shift('dateTime', SECONDS, -1n),
  addYearMonthDurationToDate: shift('date', MONTHS, 1n),
  addDayTimeDurationToDate: shift('date', SECONDS, 1n),
  subtractYearMonthDurationFromDate: shift('date', MONTHS, -1n),
  subtractDayTimeDurationFromDate: shift('date', SECONDS, -1n),
  addDayTimeDurationToTime: shift('time', SECONDS, 1n),
  subtractDayTimeDurationFromTime: shift('time', SECONDS, -1n),
};
