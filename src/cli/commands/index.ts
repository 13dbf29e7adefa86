import type { Command } from 'commander';
import { registerAudit } from './audit.js';
import { registerCheck } from './check.js';
import { registerConvert } from './convert.js';
import { registerDecide } from './decide.js';
import { registerQuery } from './query.js';
import { registerReason } from './reason.js';
import { registerRemove } from './remove.js';
import { registerServe } from './serve.js';
import { registerTest } from './test.js';
import { registerWhat } from './what.js';
import { registerWho } from './who.js';

/** In the order of the help. Every run loads all of these modules, so each imports its heavy parts in its action. */
export const COMMANDS: readonly ((program: Command) => void)[] = [
  registerDecide,
  registerCheck,
  registerTest,
  registerWho,
  registerWhat,
  registerReason,
  registerQuery,
  registerConvert,
  registerRemove,
  registerServe,
  registerAudit,
];
