import { getOrCreate } from '../base/collections.js';

export const DAY = 86_400_000;
const LAST_INSTANT = 8.64e15;
const MAX_CACHED_DAYS = 4096;

/** A stretch of time, `start` included and `end` not, over which a zone's offset from UTC stays the same. */
export interface OffsetSpan {
  readonly start: number;
  readonly end: number;
  readonly offset: number;
}

const zones = new Map<string, TimeZone>();

/** The offsets of an IANA zone. Asking `Intl` takes microseconds, so each day's answer is kept. */
export class TimeZone {
  readonly #format: Intl.DateTimeFormat;
  readonly #days = new Map<number, readonly [OffsetSpan, OffsetSpan]>();

  private constructor(name: string) {
    this.#format = new Intl.DateTimeFormat('en-US', { timeZone: name, timeZoneName: 'longOffset' });
  }

  static named(name: string): TimeZone | undefined {
    try {
      return getOrCreate(zones, name.toLowerCase(), () => new TimeZone(name));
    } catch (error) {
      if (error instanceof RangeError) return undefined;
      throw error;
    }
  }

  /** A span around the instant, no longer than its UTC day. */
  spanAt(instant: number): OffsetSpan {
    if (this.#days.size > MAX_CACHED_DAYS) this.#days.clear();
    const day = Math.floor(instant / DAY);
    const [before, after] = getOrCreate(this.#days, day, () => this.#split(day * DAY, (day + 1) * DAY));
    return instant < before.end ? before : after;
  }

  /** A day's spans before and after its change of offset. On most days the second is empty. */
  #split(start: number, end: number): [OffsetSpan, OffsetSpan] {
    const offset = this.#offsetAt(start);
    const laterOffset = this.#offsetAt(end);
    let change = end;
    for (let unchanged = start; offset !== laterOffset && change - unchanged > 1; ) {
      const middle = unchanged + Math.floor((change - unchanged) / 2);
      if (this.#offsetAt(middle) === offset) unchanged = middle;
      else change = middle;
    }
    return [
      { start, end: change, offset },
      { start: change, end, offset: laterOffset },
    ];
  }

  #offsetAt(instant: number): number {
    const text = this.#format.format(Math.max(-LAST_INSTANT, Math.min(instant, LAST_INSTANT)));
    const [, sign, hours = 0, minutes = 0, seconds = 0] = /GMT([+−-])(\d+):(\d+)(?::(\d+))?/.exec(text) ?? [];
    return (sign === '+' ? 1000 : -1000) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
  }
}
