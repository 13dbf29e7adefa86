import { constants } from 'node:buffer';
import { InputError, type Problem } from '../../base/problem.js';

export interface ReadLimits {
  /** In megabytes, how large a file may be once it is inflated and its XML entities are expanded. By default 256. */
  readonly maxFileSize?: number;
  /** How many characters one XML entity may expand to. By default 100,000. */
  readonly maxEntityLength?: number;
}

export const DEFAULT_MAX_FILE_SIZE = 256;
/** Entities abbreviate namespaces and the odd sentence. Anything much longer is a bomb. */
export const DEFAULT_MAX_ENTITY_LENGTH = 100_000;

/** How deeply brackets, XML elements and entities, and JSON values may nest. */
export const MAX_NESTING = 1000;

export const TOO_DEEP = {
  message: `nesting is deeper than the limit of ${MAX_NESTING} levels`,
  hint: 'give the inner nodes names, and describe them at the top level',
};

const MEGABYTE = 2 ** 20;

/** A limit that is not a number would compare as no limit at all. */
export function checkLimits({ maxFileSize, maxEntityLength }: ReadLimits): void {
  const problems = Object.entries({ maxFileSize, maxEntityLength })
    .filter(([, limit]) => limit !== undefined && !(limit > 0))
    .map(([name, limit]) => ({ message: `\`${name}\` must be a positive number, not \`${limit}\`` }));
  if (problems.length > 0) throw new InputError(problems);
}

/** A document is read as one string, so no option can go beyond the longest that Node allows. */
export function maxBytes({ maxFileSize = DEFAULT_MAX_FILE_SIZE }: ReadLimits): number {
  return Math.min(Math.ceil(maxFileSize * MEGABYTE), constants.MAX_STRING_LENGTH);
}

/** `cause` is followed by "the limit". */
export function tooLarge(file: string, limits: ReadLimits, cause = 'the file is larger than'): InputError {
  const problem: Problem =
    maxBytes(limits) === constants.MAX_STRING_LENGTH
      ? { message: `${cause} the longest text that Node can hold`, hint: 'split it into several files' }
      : {
          message: `${cause} the limit of ${limits.maxFileSize ?? DEFAULT_MAX_FILE_SIZE} MB`,
          hint: 'if you trust the file, raise `--max-file-size` (`maxFileSize` in the library)',
        };
  return new InputError({ file, ...problem });
}
