import type { Literal } from '@rdfjs/types';
import { canonicalLiteral, xsdLiteral } from '../../../rdf/datatypes.js';
import { XSD } from '../../../rdf/namespaces.js';
import {
  daysInMonth,
  instantOf,
  type Moment,
  type MomentType,
  parseDuration,
  parseMoment,
} from '../../../rdf/temporal.js';
import { cached, operandOf } from './comparison.js';

/** Time is counted in whole microseconds, as a double would lose them within three centuries. */
export const SECOND = 1_000_000n;
export const MINUTE = 60n * SECOND;
export const HOUR = 60n * MINUTE;
export const DAY = 24n * HOUR;

export type DurationType = 'yearMonthDuration' | 'dayTimeDuration';

export interface TypedMoment extends Moment {
  readonly type: MomentType;
}

export function microseconds(seconds: number): bigint {
  return BigInt(Math.trunc(seconds)) * SECOND + BigInt(Math.round((seconds % 1) * 1e6));
}

export const momentOf = cached((term): TypedMoment | undefined => {
  if (term.termType !== 'Literal') return undefined;
  const { value, datatype } = canonicalLiteral(term);
  const type = (['date', 'time', 'dateTime'] as const).find((each) => datatype.value === XSD + each);
  const moment = type && parseMoment(value, type);
  if (!moment) return undefined;
  // 24:00:00 is the next day's midnight.
  return moment.hour === 24 ? addTime({ ...moment, type }, 0n) : { ...moment, type };
});

const durationOf = cached((term) =>
  term.termType === 'Literal' && /#\w*[dD]uration$/.test(term.datatype.value) && operandOf(term).kind !== 'invalid'
    ? parseDuration(term.value.trim())
    : undefined,
);

/** The months or microseconds in a duration. A plain `xsd:duration` will do if it has none of the other. */
export function lengthOf(term: Parameters<typeof durationOf>[0] | undefined, type: DurationType): bigint | undefined {
  const { months, seconds } = (term && durationOf(term)) ?? {};
  if (months === undefined || seconds === undefined || !Number.isFinite(months + seconds)) return undefined;
  if (type === 'yearMonthDuration') return seconds === 0 ? BigInt(months) : undefined;
  return months === 0 ? microseconds(seconds) : undefined;
}

/** Microseconds since 1970. */
export function elapsed(moment: Moment): bigint {
  return BigInt(instantOf({ ...moment, second: 0 })) * 1000n + microseconds(moment.second);
}

/** The moment so much later, on the clock of the zone that is `offset` minutes east. */
export function addTime(moment: TypedMoment, length: bigint, offset = moment.offset): TypedMoment {
  const local = elapsed(moment) + length + BigInt(offset ?? 0) * MINUTE;
  const withinMinute = ((local % MINUTE) + MINUTE) % MINUTE;
  const date = new Date(Number((local - withinMinute) / 1000n));
  return {
    type: moment.type,
    year: date.getUTCFullYear(),
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    hour: date.getUTCHours(),
    minute: date.getUTCMinutes(),
    second: Number(withinMinute) / 1e6,
    offset,
  };
}

/** The day of the month stays, unless the new month is too short. */
export function addMonths(moment: TypedMoment, months: bigint): TypedMoment {
  const count = moment.year * 12 + moment.month - 1 + Number(months);
  const year = Math.floor(count / 12);
  const month = count - year * 12 + 1;
  return { ...moment, year, month, day: Math.min(moment.day, daysInMonth(year, month)) };
}

const padded = (value: number, width = 2): string =>
  (value < 0 ? '-' : '') + String(Math.abs(value)).padStart(width, '0');
const secondsText = (seconds: number): string => seconds.toFixed(6).replace(/\.?0+$/, '');

export function zoneText(offset: number | undefined): string {
  if (offset === undefined) return '';
  const minutes = Math.abs(offset);
  return offset === 0 ? 'Z' : `${offset < 0 ? '-' : '+'}${padded(Math.floor(minutes / 60))}:${padded(minutes % 60)}`;
}

/** Nothing, if there is no such day or time. */
export function momentLiteral({
  type,
  year,
  month,
  day,
  hour,
  minute,
  second,
  offset,
}: TypedMoment): Literal | undefined {
  const date = `${padded(year, 4)}-${padded(month)}-${padded(day)}`;
  const time = `${padded(hour)}:${padded(minute)}:${second < 10 ? '0' : ''}${secondsText(second)}`;
  const text = { date, time, dateTime: `${date}T${time}` }[type] + zoneText(offset);
  return parseMoment(text, type) && xsdLiteral(text, type);
}

/** Years and months, or days, hours, minutes and seconds. All have the sign of the whole. */
export function durationFields(length: bigint, type: DurationType): number[] {
  if (type === 'yearMonthDuration') return [length / 12n, length % 12n].map(Number);
  return [
    ...[length / DAY, (length % DAY) / HOUR, (length % HOUR) / MINUTE].map(Number),
    Number(length % MINUTE) / 1e6,
  ];
}

export function durationLiteral(length: bigint, type: DurationType): Literal {
  const units = type === 'yearMonthDuration' ? 'YM' : 'DHMS';
  const [first, ...rest] = durationFields(length < 0n ? -length : length, type).map((count, index) =>
    count === 0 ? '' : secondsText(count) + units[index],
  );
  const tail = rest.join('');
  const text = type === 'yearMonthDuration' ? first + tail || '0M' : first + (tail && `T${tail}`) || 'T0S';
  return xsdLiteral(`${length < 0n ? '-' : ''}P${text}`, type);
}
