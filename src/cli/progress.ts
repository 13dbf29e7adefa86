const QUIET_MS = 1000;
const REDRAW_MS = 200;
const CLEAR_LINE = '\r\x1b[K';

interface Terminal {
  readonly isTTY?: boolean;
  write(text: string): unknown;
}

/** Keeps a line of progress on a terminal while long reasoning lasts. The work reports how many facts it has derived. */
export async function withProgress<T>(
  work: (onProgress?: (derived: number) => void) => Promise<T>,
  terminal: Terminal = process.stderr,
): Promise<T> {
  if (!terminal.isTTY) return work();
  const start = Date.now();
  let drawnAt: number | undefined;
  const draw = (derived?: number): void => {
    const now = Date.now();
    if (now < (drawnAt === undefined ? start + QUIET_MS : drawnAt + REDRAW_MS)) return;
    drawnAt = now;
    const count = derived === undefined ? '' : `, ${derived.toLocaleString('en')} facts derived`;
    terminal.write(`${CLEAR_LINE}reasoning: ${Math.floor((now - start) / 1000)} s${count}`);
  };
  // The native engine holds the thread, and calls back. EYE leaves it free for a timer.
  const timer = setInterval(draw, REDRAW_MS);
  try {
    return await work(draw);
  } finally {
    clearInterval(timer);
    if (drawnAt !== undefined) terminal.write(CLEAR_LINE);
  }
}
