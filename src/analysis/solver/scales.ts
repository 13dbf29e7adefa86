import { Decimal } from 'decimal.js';
import { xsdLiteral } from '../../rdf/datatypes.js';
import { termValue, type Value, type ValueKind } from '../../rdf/values.js';
import type { Candidate } from './candidate.js';

/** Enough digits that sums of whatever a condition can spell are exact. */
const Exact = Decimal.clone({ precision: 200_000 });

export const MINUTE = 60_000;
const DAY = 86_400_000;

/** A kind of value that lies on a line. */
interface Scale {
  /** Ever finer steps, up to the finest that the kind has. */
  step(level: number, count: number): Decimal.Value | undefined;
  /** The lexical form and XSD type of a point. */
  spell(point: Decimal): readonly [text: string, type: string];
}

/** Each step is cut into more than `count` parts, so that refining ends. */
const powersOfTen = (level: number, count: number): string => `1e-${level * String(count).length}`;
const clockSteps = (level: number): number | undefined => [DAY, 60 * MINUTE, MINUTE, 1000, 1, 0.001][level];
const isoText = (point: Decimal): string => (new Date(point.toNumber()).toJSON() ?? '').replace('.000', '');
const period = (point: Decimal, start: string, unit: string): string =>
  `${point.lt(0) ? '-' : ''}${start}${point.abs().toFixed()}${unit}`;

const SCALES: Partial<Record<ValueKind, Scale>> = {
  number: { step: powersOfTen, spell: (point) => [point.toFixed(), 'decimal'] },
  instant: { step: clockSteps, spell: (point) => [isoText(point), 'dateTime'] },
  time: { step: (level) => clockSteps(level + 1), spell: (point) => [isoText(point).slice(11), 'time'] },
  seconds: { step: powersOfTen, spell: (point) => [period(point, 'PT', 'S'), 'dayTimeDuration'] },
  months: { step: (level) => [1][level], spell: (point) => [period(point, 'P', 'M'), 'yearMonthDuration'] },
};

/**
 * Values of a kind that stand for all the others: `count` in each gap that the constants leave, or all that it holds.
 * Whole steps come first, so integers and dates are found wherever there are any. They are taken from the end nearer
 * to zero, which the bounds of every XSD integer type allow.
 */
export function valuesAround(kind: ValueKind, constants: readonly Value[], count: number, now: number): Candidate[] {
  const scale = SCALES[kind];
  if (!scale) return [];
  const origin = new Exact(kind === 'instant' ? Math.floor(now / DAY) * DAY : 0);
  const finite = constants.filter(({ magnitude, text }) => text !== '' || Number.isFinite(magnitude));
  const marks = [origin, ...finite.map(({ magnitude, text }) => new Exact(text || magnitude))].sort((a, b) => a.cmp(b));
  const margin = new Exact(scale.step(0, count) ?? 1).times(count + 1);
  const ends = [(marks[0] ?? origin).minus(margin), ...marks, (marks.at(-1) ?? origin).plus(margin)];

  const fill = (bounds: readonly Decimal[], level: number): Decimal[] =>
    bounds.slice(1).flatMap((high, index) => {
      const low = bounds[index] ?? high;
      const step = scale.step(level, count);
      if (step === undefined || low.eq(high)) return [];
      const points = high.gt(0)
        ? multiplesBetween(low, high, step, count)
        : multiplesBetween(high.neg(), low.neg(), step, count)
            .map((point) => point.neg())
            .reverse();
      return points.length === count ? points : [...points, ...fill([low, ...points, high], level + 1)];
    });
  return [origin, ...fill(ends, 0)].map((point) => toCandidate(kind, point, scale));
}

function multiplesBetween(low: Decimal, high: Decimal, step: Decimal.Value, count: number): Decimal[] {
  const points: Decimal[] = [];
  let point = low.toNearest(step, Decimal.ROUND_FLOOR).plus(step);
  for (; points.length < count && point.lt(high); point = point.plus(step)) points.push(point);
  return points;
}

function toCandidate(kind: ValueKind, point: Decimal, scale: Scale): Candidate {
  const term = xsdLiteral(...scale.spell(point));
  const value = termValue(term);
  const magnitude = point.toNumber();
  if (value.kind === kind && value.magnitude === magnitude) return { value, term };
  return { value: { kind, magnitude, text: '', label: '' } };
}
