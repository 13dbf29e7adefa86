import type { MessagePort } from 'node:worker_threads';

/** One run of EYE. */
export interface EyeJob {
  /** Facts and rules, as N3. */
  readonly program: string;
  /** Rules whose conclusions are the output. Without any, the output is everything newly derived. */
  readonly query?: string;
}

export interface EyeReply {
  readonly output: string;
  /** Whatever EYE wrote to its error stream. If there is any, the output cannot be trusted to be whole. */
  readonly errors: string;
}

export interface WorkerSetup {
  readonly port: MessagePort;
  /** Set to 1 when a reply is on the port, for a caller that waits without its event loop. */
  readonly replied: Int32Array;
}
