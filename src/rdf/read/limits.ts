/** The largest file that is read. It also bounds what XML entities may expand to. */
export const MAX_FILE_BYTES = 256 * 2 ** 20;

/** How deeply brackets, XML elements and JSON values may nest. */
export const MAX_NESTING = 1000;

export const TOO_LARGE = {
  message: `the file is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MB`,
  hint: 'split it into several files',
};

export const TOO_DEEP = {
  message: `nesting is deeper than the limit of ${MAX_NESTING} levels`,
  hint: 'give the inner nodes names, and describe them at the top level',
};
