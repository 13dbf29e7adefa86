import type { Literal, NamedNode } from '@rdfjs/types';
import { getOrCreate } from '../../base/collections.js';
import type { Id } from '../../native/dictionary.js';
import type { Path } from '../../policy/csl/ast.js';
import { xsdLiteral } from '../../rdf/datatypes.js';
import { literal } from '../../rdf/terms.js';
import { compareCodePoints, termValue, type Value, type ValueKind } from '../../rdf/values.js';
import type { Population } from '../population.js';
import type { Properties } from '../properties.js';
import { type Candidate, keyOf } from './candidate.js';
import type { Cluster } from './clusters.js';
import { type Cast, NEWCOMER } from './question.js';
import { valuesAround } from './scales.js';

const INCOMPARABLE: Candidate = { value: termValue(xsdLiteral('NaN', 'double')) };

/**
 * Finite sets of values that stand for all values. Tests see only how values lie among the constants and each other,
 * so the constants, and enough values in each gap between them, give every outcome that any context can.
 */
export class Domains {
  readonly #constants = new Map<NamedNode | Literal, Candidate>();
  readonly #points = new Map<string, Candidate[]>();

  constructor(
    private readonly properties: Properties,
    private readonly population: Population,
    private readonly now: number,
  ) {}

  constant(term: NamedNode | Literal): Candidate {
    return getOrCreate(this.#constants, term, () =>
      term.termType === 'Literal' ? ofLiteral(term) : this.population.withIri(term),
    );
  }

  candidates({ paths, constants, links, isOrdered }: Cluster, cast: Cast): Candidate[] {
    const { properties } = this;
    // Each path needs a value, and each comparison between sets of values at most one from either side.
    const count = paths.length + (paths.every((path) => properties.isSingle(path)) ? 0 : 2 * links);
    const ranges = paths.map((path) => properties.rangeOf(path));
    const given = constants.map(({ term }) => this.constant(term));
    const samples = ranges.flatMap((range) => range.samples);
    const kinds = new Set(samples.map(({ kind }) => kind));
    if (ranges.some((range) => range.samples.length === 0)) {
      for (const { value } of given) samples.push(value);
      for (const { kind } of samples) kinds.add(kind);
      if (kinds.size === 0 || links > 0) kinds.add('number');
      if (kinds.has('individual')) kinds.add('text');
      // Only an individual with two names can equal two texts, and only a known one has two.
      if (kinds.has('text') && given.some((each) => this.#named(each).some(({ id }) => id))) kinds.add('individual');
    }

    const found = [...given, INCOMPARABLE];
    const valuesOf = (kind: ValueKind): Value[] => found.map(({ value }) => value).filter((each) => each.kind === kind);
    if (kinds.has('individual')) {
      const named = given.flatMap((each) => this.#named(each));
      found.push(...named, ...this.#others(paths, cast, count, [...given, ...named]));
      if (kinds.has('text'))
        found.push(...found.flatMap(({ names = [] }) => names.map((name) => ofLiteral(literal(name)))));
    }
    if (kinds.has('text')) found.push(...otherTexts(valuesOf('text'), count, isOrdered));
    if (kinds.has('boolean')) found.push(...['true', 'false'].map((text) => ofLiteral(xsdLiteral(text, 'boolean'))));
    for (const sample of samples.filter(({ kind }) => kind === 'opaque')) {
      for (let index = 0; index < count; index++)
        found.push({ value: { ...sample, text: `${sample.label} ${index}` } });
    }
    for (const kind of kinds) found.push(...this.#around(kind, valuesOf(kind), count));
    const distinct = new Map<string, Candidate>();
    for (const candidate of found) getOrCreate(distinct, keyOf(candidate), () => candidate);
    return [...distinct.values()];
  }

  #around(kind: ValueKind, values: readonly Value[], count: number): Candidate[] {
    const key = [kind, count, ...values.map(({ magnitude, text }) => text || magnitude)].join(' ');
    return getOrCreate(this.#points, key, () => valuesAround(kind, values, count, this.now));
  }

  /** The individuals that a text names. If the files know none, one may yet arrive. */
  #named({ value }: Candidate): Candidate[] {
    if (value.kind !== 'text') return [];
    const known = this.population.named(value.text);
    return known.length > 0 ? known : [stranger(`named ${value.text}`, [value.text])];
  }

  /** Individuals that the constants do not single out: real ones where there are enough, so that requests can name them. */
  #others(paths: readonly Path[], cast: Cast, count: number, singledOut: readonly Candidate[]): Candidate[] {
    const { population } = this;
    const taken = new Set(singledOut.map(({ id }) => id));
    const take = (ids: Iterable<Id>, most: number): Candidate[] => {
      const chosen: Candidate[] = [];
      for (const id of ids) {
        if (chosen.length === most) break;
        const candidate = population.candidate(id);
        if (!taken.has(candidate.id)) chosen.push(candidate);
        taken.add(candidate.id);
      }
      return chosen;
    };
    const pools = paths.flatMap((path) => (path.properties.length === 0 && cast[path.entity] ? [path.entity] : []));
    const fromPools = pools.flatMap((entity) => {
      const pool = cast[entity] ?? [];
      if (pool === NEWCOMER) return [stranger(entity, [])];
      if (entity === 'Action') return pool.map((id) => population.candidate(id));
      // Entities can be one individual only if it is in both their pools.
      const rivals = pools.flatMap((other) => (other === entity || other === 'User' ? [] : (cast[other] ?? [])));
      return [
        ...take(
          rivals.filter((id) => pool.includes(id)),
          count,
        ),
        ...take(pool, count),
      ];
    });
    const others = take(population.likelyValues(paths), count);
    while (others.length < count) others.push(stranger(`other ${others.length}`, []));
    return [...fromPools, ...others];
  }
}

function ofLiteral(term: Literal): Candidate {
  return { value: termValue(term), term };
}

function stranger(text: string, names: readonly string[]): Candidate {
  return { value: { kind: 'individual', magnitude: 0, text, label: '' }, names };
}

function otherTexts(constants: readonly Value[], count: number, isOrdered: boolean): Candidate[] {
  const taken = new Set(constants.map(({ text }) => text));
  const texts: string[] = [];
  for (let index = 1; texts.length < count; index++) {
    const text = index === 1 ? 'other' : `other${index}`;
    if (!taken.has(text)) texts.push(text);
  }
  const marks = isOrdered ? [...new Set(['', ...taken])].sort(compareCodePoints) : [];
  for (const [index, low] of marks.entries()) {
    const fits = (text: string): boolean => compareCodePoints(text, marks[index + 1] ?? `${low}1`) < 0;
    // Nothing lies between a text and that text followed by U+0000, so the second filler misses no room.
    const filler = fits(low + '0'.repeat(count)) ? '0' : '\0';
    for (let length = 0; length <= count; length++) texts.push(low + filler.repeat(length));
  }
  return texts.map((text) => ({ ...ofLiteral(literal(text)), isFiller: true }));
}
