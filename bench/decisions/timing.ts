import type { AccessRequest, Pdp } from 'caac';
import { sideBySide } from '../measure.js';
import { pdpFrom, toRequest, toTurtle } from './as-caac.js';
import { generateHospital, type Hospital, ROLE_COUNT } from './hospital.js';

export const QUESTIONS = 5000;

/** Something that answers `count` different questions, and how many answers one timed round asks of it. */
export interface Contender {
  readonly answer: (index: number) => boolean;
  readonly count: number;
  readonly perRound: number;
}

/** A hospital with this many CARPA policies, a fifth as many users, and two CAURA policies for each user. */
export function hospitalOf(permissions: number): Hospital {
  return generateHospital({ roles: ROLE_COUNT, users: permissions / 5, permissions, questions: QUESTIONS });
}

export function deciding(pdp: Pdp, requests: readonly AccessRequest[], perRound = 100_000): Contender {
  return { answer: (index) => pdp.decide(requests[index] as AccessRequest).granted, count: requests.length, perRound };
}

/** The figure that the others are compared with: `pdp.decide` among 1,000 policies. */
export async function plainDecisions(hospital = hospitalOf(1000)): Promise<Contender> {
  return deciding(await pdpFrom(toTurtle(hospital)), hospital.questions.map(toRequest));
}

/** Milliseconds for one answer from each: the median of seven rounds, after one to warm up. */
export async function timePerAnswer<Name extends string>(
  contenders: Readonly<Record<Name, Contender>>,
): Promise<Record<Name, number>> {
  const entries = Object.entries<Contender>(contenders);
  const rounds = Object.fromEntries(
    entries.map(([name, { answer, count, perRound }]) => [
      name,
      () => {
        for (let index = 0; index < perRound; index++) answer(index % count);
      },
    ]),
  );
  await sideBySide(1, rounds);
  const times = await sideBySide(7, rounds);
  const perAnswer = entries.map(([name, { perRound }]) => [name, (times[name] ?? Number.NaN) / perRound]);
  return Object.fromEntries(perAnswer);
}

export function shareGranted({ answer, count }: Contender): string {
  const granted = Array.from({ length: count }, (_, index) => answer(index)).filter(Boolean).length;
  return `${Math.round((100 * granted) / count)}% granted`;
}

/** The megabytes of heap that are in use, garbage aside. */
export function heapInUse(): number {
  globalThis.gc?.();
  return process.memoryUsage().heapUsed / 2 ** 20;
}
