/** The fields of an XSD date, time or dateTime. A date is at midnight; a time is on 1970-01-01. */
export interface Moment {
  readonly year: number;
  readonly month: number;
  readonly day: number;
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  /** Minutes east of UTC, if the value has a time zone. */
  readonly offset: number | undefined;
}

export interface Duration {
  readonly months: number;
  readonly seconds: number;
}

export type MomentType = 'date' | 'time' | 'dateTime';

const DATE = String.raw`(?<year>-?(?:[1-9]\d{4}|\d{4}))-(?<month>\d\d)-(?<day>\d\d)`;
const TIME = String.raw`(?<hour>\d\d):(?<minute>[0-5]\d):(?<second>[0-5]\d(?:\.\d+)?)`;
const ZONE = String.raw`(?<zone>Z|[+-](?:(?:0\d|1[0-3]):[0-5]\d|14:00))?`;
const MOMENT_PATTERNS: Readonly<Record<MomentType, RegExp>> = {
  date: new RegExp(`^${DATE}${ZONE}$`),
  time: new RegExp(`^${TIME}${ZONE}$`),
  dateTime: new RegExp(`^${DATE}T${TIME}${ZONE}$`),
};
const DURATION = /^(-)?P(?=.)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?(?:T(?=.)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?)?$/;

export function daysInMonth(year: number, month: number): number {
  if (month !== 2) return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
}

export function parseMoment(text: string, type: MomentType): Moment | undefined {
  const fields = MOMENT_PATTERNS[type].exec(text)?.groups;
  if (!fields) return undefined;
  const year = Number(fields.year ?? 1970);
  const month = Number(fields.month ?? 1);
  const day = Number(fields.day ?? 1);
  const hour = Number(fields.hour ?? 0);
  const minute = Number(fields.minute ?? 0);
  const second = Number(fields.second ?? 0);
  if (month < 1 || month > 12 || day < 1 || day > daysInMonth(year, month)) return undefined;
  if (hour > 24 || (hour === 24 && minute + second > 0)) return undefined;
  return { year, month, day, hour: type === 'time' ? hour % 24 : hour, minute, second, offset: offsetOf(fields.zone) };
}

function offsetOf(zone: string | undefined): number | undefined {
  if (zone === undefined) return undefined;
  const minutes = zone === 'Z' ? 0 : Number(zone.slice(1, 3)) * 60 + Number(zone.slice(4));
  return zone.startsWith('-') && minutes > 0 ? -minutes : minutes;
}

const FOUR_CENTURIES = 146_097 * 86_400_000;

/** Milliseconds since 1970. A value without a time zone is taken as UTC, whatever the machine's zone. */
export function instantOf({ year, month, day, hour, minute, second, offset = 0 }: Moment): number {
  // Date.UTC reads the years 0 to 99 as 1900 to 1999, and the calendar repeats every 400 years.
  const cycles = year >= 0 && year < 100 ? 1 : 0;
  const start = Date.UTC(year + 400 * cycles, month - 1, day, hour, minute - offset) - cycles * FOUR_CENTURIES;
  return start + Math.round(second * 1e6) / 1e3;
}

export function parseDuration(text: string): Duration | undefined {
  const match = DURATION.exec(text);
  if (!match) return undefined;
  const field = (index: number): number => (match[1] ? -1 : 1) * Number(match[index] ?? 0);
  return {
    months: field(2) * 12 + field(3) + 0,
    seconds: field(4) * 86_400 + field(5) * 3600 + field(6) * 60 + field(7) + 0,
  };
}
