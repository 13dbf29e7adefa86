import { InputError } from '../../base/problem.js';
import { instantOf, parseMoment } from '../../rdf/temporal.js';
import { Refusal } from '../decision.js';

/** Years 1 to 9999, beyond which times have no agreed spelling. */
const EARLIEST = -62_135_596_800_000;
const LATEST = 253_402_300_799_999;

/** As `strftime` writes it. */
const ZONE_WITHOUT_COLON = /([+-]\d\d)(\d\d)$/;

let last = { text: '', instant: Number.NaN };

/** An ISO 8601 time as an `xsd:dateTime`, which insists on the seconds that people leave out. */
export function withSeconds(text: string): string {
  return text.replace(/^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d)(:\d\d)?/, (_all, day, time, seconds = ':00') =>
    [day, 'T', time, seconds].join(''),
  );
}

/** Milliseconds since 1970. A time without a zone is refused: guessing one could open a shift early. */
export function parseTime(at: unknown): number {
  if (at === last.text && at !== '') return last.instant;
  let instant = typeof at === 'number' || at instanceof Date ? Number(at) : Number.NaN;
  if (typeof at === 'string') {
    const moment = parseMoment(withSeconds(at).replace(ZONE_WITHOUT_COLON, '$1:$2'), 'dateTime');
    if (moment?.offset !== undefined) instant = instantOf(moment);
  }
  if (!(instant >= EARLIEST && instant <= LATEST)) {
    const shown = typeof at === 'object' && !(at instanceof Date) ? 'an object' : `\`${String(at)}\``;
    throw new Refusal('invalid-request', `${shown} is not a time with a zone, such as \`2027-01-04T10:00:00Z\``);
  }
  if (typeof at === 'string') last = { text: at, instant };
  return instant;
}

/** The `at` option of a whole run. @throws InputError */
export function instantOption(at: unknown, byDefault = Date.now()): number {
  try {
    return at === undefined ? byDefault : parseTime(at);
  } catch (error) {
    throw new InputError({ message: Refusal.from(error).detail });
  }
}
