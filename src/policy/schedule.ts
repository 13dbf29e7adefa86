import type { Node, Schedule } from './model.js';
import { DAY, type TimeZone } from './time-zone.js';

const DAY_NAMES = ['monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday', 'sunday'];
export const EVERY_DAY: readonly number[] = [0, 1, 2, 3, 4, 5, 6];
/** 1 January 1970 was a Thursday. */
const FIRST_WEEKDAY = 3;
/** A week to the next shift, and another in case the clocks skip that one. */
const LOOKAHEAD = 15 * DAY;

export interface Shift {
  /** The days on which it starts, Monday being 0. */
  readonly days: ReadonlySet<number>;
  /** Milliseconds after midnight on the wall clock. An `until` before `from` falls on the next day. */
  readonly from: number;
  readonly until: number;
  readonly zone: TimeZone;
}

interface Interval {
  readonly start: number;
  readonly end: number;
  readonly active: boolean;
}

/**
 * Active whenever the zone's wall clock shows a time within the shift. So a night shift is an hour shorter or longer
 * when the clocks change, and a time that the clock shows twice counts twice.
 */
export class WeeklySchedule implements Schedule {
  readonly node: Node;
  readonly #shift: Shift;
  #current: Interval = { start: 0, end: 0, active: false };

  constructor(node: Node, shift: Shift) {
    this.node = node;
    this.#shift = shift;
  }

  isActive(instant: number): boolean {
    if (!(instant >= this.#current.start && instant < this.#current.end)) this.#current = this.#intervalAt(instant);
    return this.#current.active;
  }

  nextChange(instant: number): number {
    const active = this.isActive(instant);
    let change = this.#current.end;
    while (change < instant + LOOKAHEAD) {
      const following = this.#intervalAt(change);
      if (following.active !== active) break;
      change = following.end;
    }
    return change;
  }

  /** An interval around the instant that holds no midnight, no start or end of a shift, and no change of the clocks. */
  #intervalAt(instant: number): Interval {
    const { days, from, until, zone } = this.#shift;
    const span = zone.spanAt(instant);
    const day = Math.floor((instant + span.offset) / DAY);
    const midnight = day * DAY - span.offset;
    const time = instant - midnight;
    const startsOn = (date: number): boolean => days.has((((date + FIRST_WEEKDAY) % 7) + 7) % 7);
    const active =
      from < until
        ? startsOn(day) && time >= from && time < until
        : (startsOn(day) && time >= from) || (startsOn(day - 1) && time < until);
    const previous = Math.max(from <= time ? from : 0, until <= time ? until : 0);
    const next = Math.min(from > time ? from : DAY, until > time ? until : DAY);
    return { start: Math.max(span.start, midnight + previous), end: Math.min(span.end, midnight + next), active };
  }
}

/** The days in a text such as `Mon-Wed,Sat` or `Fri-Mon`, Monday being 0. */
export function parseDays(text: string): number[] | undefined {
  const days: number[] = [];
  for (const range of text.split(',')) {
    const ends = range.split(/[-–]/).map(parseDay);
    const [first = -1, last = first] = ends;
    if (ends.length > 2 || ends.includes(-1)) return undefined;
    for (let step = 0; step <= (last - first + 7) % 7; step++) days.push((first + step) % 7);
  }
  return days;
}

function parseDay(text: string): number {
  const name = text.trim().toLowerCase();
  return name.length < 3 ? -1 : DAY_NAMES.findIndex((day) => day.startsWith(name));
}

/** Milliseconds after midnight for `HH:MM` or `HH:MM:SS`, up to `24:00`. */
export function parseTimeOfDay(text: string): number | undefined {
  const [, hours, minutes, seconds = 0] = /^(\d\d?):([0-5]\d)(?::([0-5]\d))?$/.exec(text.trim()) ?? [];
  const time = (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds)) * 1000;
  return time <= DAY ? time : undefined;
}
