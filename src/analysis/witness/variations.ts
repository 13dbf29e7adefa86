import type { Id } from '../../native/dictionary.js';
import type { Path } from '../../policy/csl/ast.js';
import type { Schedule } from '../../policy/model.js';
import type { Analysis } from '../analysis.js';
import type { Candidate } from '../solver/candidate.js';
import { pathKey } from '../solver/clusters.js';
import type { Example } from '../solver/question.js';

const WEEK = 7 * 86_400_000;
const MOST_TIMES = 8;
const MOST_STEPS = 4;

/** One choice from each list, in every way, with the earlier choices of all lists before the later ones of any. */
export function* combinations<T extends unknown[]>(lists: { [index in keyof T]: readonly T[index][] }): Generator<T> {
  const queue = new Map([['', lists.map(() => 0)]]);
  for (const indexes of queue.values()) {
    yield lists.map((list, place) => list[indexes[place] ?? 0]) as T;
    for (const [place, list] of lists.entries()) {
      const next = indexes.with(place, (indexes[place] ?? 0) + 1);
      if ((next[place] ?? 0) < list.length) queue.set(next.join(), next);
    }
  }
}

/** Now, and an instant for each other set of shifts that run together in the week ahead. */
export function timesToTry(schedules: readonly Schedule[], now: number): number[] {
  const times = new Map<string, number>();
  for (let time = now; time < now + WEEK && times.size < MOST_TIMES; ) {
    const running = schedules.map((schedule) => Number(schedule.isActive(time))).join('');
    if (!times.has(running)) times.set(running, time);
    time = schedules.reduce((next, schedule) => Math.min(next, schedule.nextChange(time)), Number.POSITIVE_INFINITY);
  }
  return [...times.values()];
}

/** A request sets only the first step of a path. These are individuals from which stored facts lead on. */
export function stepsTowards({ decider, population }: Analysis, first: Path, example: Example): Candidate[] {
  const { knowledge } = decider;
  const longer = example.filter(({ path }) => pathKey(path).startsWith(`${pathKey(first)} `));
  const steps = longer.flatMap(({ path, values }) => {
    const relations = path.properties.slice(1).map((iri) => knowledge.relation(knowledge.idOf(iri)));
    const ends = values.flatMap(({ term }) => (term ? knowledge.dictionary.intern(term) : []));
    const exact = relations.reduceRight((ids, relation) => ids.flatMap((id) => relation.subjects(id)), ends);
    const others: Id[] = [];
    for (const id of relations[0]?.allSubjects() ?? []) if (others.push(id) === MOST_STEPS) break;
    return [...exact.slice(0, MOST_STEPS), ...others];
  });
  return [...new Set(steps)].filter((id) => knowledge.individuals.has(id)).map((id) => population.candidate(id));
}
