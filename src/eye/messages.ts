import { type MessagePort, receiveMessageOnPort } from 'node:worker_threads';

/** A term as EYE holds it. A literal has its datatype or language last. */
export type PrologTerm = readonly [kind: 'atom' | 'integer' | 'float' | 'type' | 'lang' | 'other', ...parts: string[]];

/** Matching `(terms) aux:ask (answer)` puts a question to the job. */
export const ASK = 'urn:caac:aux#ask';

/** One run of EYE. */
export interface EyeJob {
  /** Facts and rules, as N3. */
  readonly program: string;
  /** Rules whose conclusions are the output. Without any, the output is everything newly derived. */
  readonly query?: string;
  /** Gives all the answers to a question, as a Prolog list. It runs on the caller's thread. */
  answer?(question: readonly PrologTerm[]): string;
}

export interface EyeReply {
  readonly output: string;
  /** Whatever EYE wrote to its error stream. If there is any, the output cannot be trusted to be whole. */
  readonly errors: string;
}

export type WorkerMessage = EyeReply | { readonly question: readonly PrologTerm[] };

/** One end of the line between the threads. */
export interface Line {
  readonly port: MessagePort;
  /** Counts the messages of both ends, for a thread that waits without its event loop. */
  readonly posted: Int32Array;
}

export function post({ port, posted }: Line, message: unknown): void {
  port.postMessage(message);
  Atomics.add(posted, 0, 1);
  Atomics.notify(posted, 0);
}

/** Blocks until the next message, or until `performance.now()` reaches the deadline. */
export function receive<T>({ port, posted }: Line, deadline = Number.POSITIVE_INFINITY): T | undefined {
  for (let left = deadline - performance.now(); left > 0; left = deadline - performance.now()) {
    const seen = Atomics.load(posted, 0);
    const received = receiveMessageOnPort(port);
    if (received) return received.message;
    Atomics.wait(posted, 0, seen, left);
  }
  return undefined;
}
