/** Kleene's three truth values, numbered as in `rules/truth.n3`: "or" is the maximum and "and" the minimum. */
export type Truth = typeof FALSE | typeof UNKNOWN | typeof TRUE;

export const FALSE = -1;
export const UNKNOWN = 0;
export const TRUE = 1;

export function or(a: Truth, b: Truth): Truth {
  return a > b ? a : b;
}

export function and(a: Truth, b: Truth): Truth {
  return a < b ? a : b;
}

export function not(truth: Truth): Truth {
  return truth === TRUE ? FALSE : truth === FALSE ? TRUE : UNKNOWN;
}
