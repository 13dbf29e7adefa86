import type { Decider } from '../../pdp/decider.js';
import { Analysis } from '../analysis.js';
import type { Observation } from '../finding.js';
import { conflicts } from './conflicts.js';
import { failsOpen } from './fails-open.js';
import { neverTrue } from './never-true.js';
import { overridden } from './overridden.js';
import { redundant } from './redundant.js';
import { idleRoles } from './roles.js';

/** Runs every check. Importing this module loads the solver. */
export function observe(decider: Decider, now: number, solverLimit: number): Observation[] {
  const analysis = new Analysis(decider, now, solverLimit);
  return [neverTrue, overridden, conflicts, failsOpen, redundant, idleRoles].flatMap((find) => [...find(analysis)]);
}
