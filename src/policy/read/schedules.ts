import type { Quad } from '@rdfjs/types';
import { didYouMean } from '../../base/suggest.js';
import { CAAC, RDF_TYPE } from '../../rdf/namespaces.js';
import { localName, termKey } from '../../rdf/terms.js';
import type { Node, Schedule } from '../model.js';
import { EVERY_DAY, parseDays, parseTimeOfDay, WeeklySchedule } from '../schedule.js';
import { DAY, TimeZone } from '../time-zone.js';
import type { Reader } from './reader.js';

const PARTS = ['days', 'from', 'until', 'timeZone'];
const TIME_HINT = 'write a 24-hour time such as `"06:00"`';

export function readSchedules(reader: Reader): Schedule[] {
  for (const statement of reader.all('isActive')) {
    const hint = 'it is computed from a schedule; for a flag of your own, use a property of your own';
    reader.report(statement, `\`caac:isActive\` is stated for ${reader.quote(statement.subject)}`, hint);
  }
  const nodes = new Map(reader.members('Schedule'));
  for (const { subject } of PARTS.flatMap((part) => reader.all(part))) nodes.set(termKey(subject), subject);
  checkLookAlikes(reader, nodes);
  return [...nodes]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .flatMap(([, node]) => readSchedule(reader, node as Node) ?? []);
}

/** Each part has a default, so one in the wrong namespace would silently widen or move the shift. */
function checkLookAlikes(reader: Reader, schedules: ReadonlyMap<string, unknown>): void {
  for (const predicate of reader.graph.predicates()) {
    const part = PARTS.find((name) => name.toLowerCase() === localName(predicate).toLowerCase());
    if (part === undefined || predicate.startsWith(CAAC)) continue;
    for (const statement of reader.graph.withPredicate(predicate)) {
      const { subject } = statement;
      if (!schedules.has(termKey(subject)) || reader.about(subject, part).length > 0) continue;
      const message = `schedule ${reader.quote(subject)} has ${reader.quote(predicate)}, which would be ignored`;
      reader.report(statement, message, `did you mean \`caac:${part}\`?`);
    }
  }
}

function readSchedule(reader: Reader, node: Node): Schedule | undefined {
  const report = (statement: Quad | undefined, fault: string, hint?: string): void =>
    reader.report(statement, `schedule ${reader.quote(node)} ${fault}`, hint);
  const single = (part: string): Quad | undefined => {
    const [first, second] = reader.about(node, part);
    if (second) report(second, `has more than one \`caac:${part}\``, 'declare a schedule for each shift');
    return first;
  };
  const parse = <T>(statement: Quad, parser: (text: string) => T | undefined, hint: () => string): T | undefined => {
    const { predicate, object } = statement;
    const value = object.termType === 'Literal' ? parser(object.value) : undefined;
    if (value === undefined) report(statement, `has a bad ${reader.quote(predicate)}: ${reader.quote(object)}`, hint());
    return value;
  };

  const listed = reader.about(node, 'days');
  const [start, end, place] = [single('from'), single('until'), single('timeZone')];
  const days = listed.flatMap((q) => parse(q, parseDays, () => 'write days such as `"Mon-Fri"` or `"Sat,Sun"`') ?? []);
  const from = start ? parse(start, parseStart, () => TIME_HINT) : 0;
  const until = end ? parse(end, parseTimeOfDay, () => TIME_HINT) : DAY;
  const zone = place ? parse(place, TimeZone.named, () => zoneHint(place.object.value)) : TimeZone.named('UTC');

  if (Boolean(start) !== Boolean(end)) {
    report(start ?? end, `has no \`caac:${start ? 'until' : 'from'}\``, 'give both times, or neither for whole days');
  } else if (!start && listed.length === 0) {
    const statement = place ?? reader.graph.outgoing(node, RDF_TYPE)[0];
    report(statement, 'has neither days nor hours', 'add `caac:days`, or `caac:from` and `caac:until`');
  } else if (end && from !== undefined && from === until) {
    report(end, `starts and ends at ${reader.quote(end.object)}`, 'for whole days, leave out both times');
  }
  if (from === undefined || until === undefined || !zone) return undefined;
  return new WeeklySchedule(node, { days: new Set(listed.length > 0 ? days : EVERY_DAY), from, until, zone });
}

function parseStart(text: string): number | undefined {
  const time = parseTimeOfDay(text);
  return time === DAY ? undefined : time;
}

function zoneHint(name: string): string {
  return didYouMean(name, Intl.supportedValuesOf('timeZone')) ?? 'name an IANA zone, such as `"Australia/Melbourne"`';
}
