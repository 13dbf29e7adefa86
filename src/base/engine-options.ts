import { InputError } from './problem.js';

export const ENGINES = ['native', 'eye'] as const;
export type Engine = (typeof ENGINES)[number];

export interface EngineOptions {
  /** By default native, falling back to EYE with a warning if a rule needs it. Naming an engine forces it. */
  readonly engine?: Engine | undefined;
  /** How many seconds one run of EYE may take. */
  readonly timeLimit?: number | undefined;
  /** How many new values rules may compute on the native engine before they are taken never to end. */
  readonly maxValues?: number | undefined;
  /** How many seconds a regular expression that needs backtracking may take on one text. */
  readonly regexTimeLimit?: number | undefined;
}

export const DEFAULT_TIME_LIMIT = 120;
export const DEFAULT_REGEX_TIME_LIMIT = 1;

/** The limits alone, from options that hold more. */
export function engineLimits({ timeLimit, maxValues, regexTimeLimit }: EngineOptions): Omit<EngineOptions, 'engine'> {
  return { timeLimit, maxValues, regexTimeLimit };
}

export function checkEngineOptions(options: EngineOptions): void {
  const { engine } = options;
  if (engine !== undefined && !ENGINES.includes(engine)) {
    throw new InputError({ message: `unknown engine \`${engine}\``, hint: `use ${ENGINES.join(' or ')}` });
  }
  for (const [name, limit] of Object.entries(engineLimits(options))) {
    if (limit !== undefined && !(limit > 0)) throw new InputError({ message: `\`${name}\` must be a positive number` });
  }
}
