/** How firmly something holds: whatever the context, in the files' context, or in some context that rules may allow. */
export const CERTAIN = 0;
export const PRESENT = 1;
export const POSSIBLE = 2;
export type Firmness = typeof CERTAIN | typeof PRESENT | typeof POSSIBLE;
