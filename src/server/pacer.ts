import { setTimeout as sleep } from 'node:timers/promises';
import type { FastifyRequest } from 'fastify';
import { Serial } from '../service/serial.js';
import type { Service } from '../service/service.js';
import { HttpError } from './errors.js';

const MAX_WAITING = 16;
/** Enough for a few exchanges with the store. */
const PAUSE_MS = 25;

/**
 * A run of EYE blocks the thread. Many in a row would keep the server from its store for so long that it denied
 * everything, so questions that need EYE take turns, with a pause for all else between them.
 */
export class Pacer {
  readonly #turns = new Serial();

  constructor(private readonly live: Service['live']) {}

  /** On the native engine, it answers at once. @throws HttpError */
  run<T>({ socket }: FastifyRequest, answer: () => T): T | Promise<T> {
    if (this.live.decider.isNative) return answer();
    if (this.#turns.size >= MAX_WAITING) {
      throw new HttpError(429, `${MAX_WAITING} requests are waiting for EYE already`, { 'retry-after': '1' });
    }
    return this.#turns.run(async () => {
      if (!socket.destroyed) await sleep(PAUSE_MS);
      if (socket.destroyed) throw new HttpError(408, 'the client has gone');
      return answer();
    });
  }
}
