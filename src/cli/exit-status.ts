/** Values for `process.exitCode`. */
export const EXIT = {
  /** Also: granted. */
  success: 0,
  /** Denied, inconsistent, or a failed check. */
  refused: 1,
  badInput: 2,
  crashed: 3,
} as const;
