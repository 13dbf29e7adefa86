import type { AccessRequest, Decision } from '../pdp/decision.js';
import type { Listener, WatchOptions } from '../pdp/live/watches.js';
import type { Connection } from './connection.js';
import { EventReader } from './events.js';
import { decodeDecision, denialFor, encodeRequest } from './wire.js';

const FIRST_RETRY_MS = 100;
const LONGEST_RETRY_MS = 5000;
const MISSED_HEARTBEATS = 2.5;

/** A watch on a server. Access holds only while the server keeps saying so. */
export class RemoteWatch {
  #granted: boolean | undefined;
  #isStopped = false;
  #retryMs = FIRST_RETRY_MS;
  #attempt: AbortController | undefined;
  /** For the silence that ends an attempt, or the pause before the next. */
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly connection: Connection,
    private readonly listener: Listener,
    private readonly options: WatchOptions,
  ) {}

  start(request: AccessRequest): void {
    try {
      void this.#connect(encodeRequest(request));
    } catch (error) {
      queueMicrotask(() => this.#tell(denialFor(error)));
    }
  }

  stop(): void {
    this.#isStopped = true;
    clearTimeout(this.#timer);
    this.#attempt?.abort();
  }

  async #connect(body: string): Promise<void> {
    const attempt = new AbortController();
    const started = performance.now();
    this.#attempt = attempt;
    const fail = (error: unknown): void => {
      if (attempt.signal.aborted) return;
      attempt.abort();
      // Only a stream that lasted shows that the server is back. The jitter keeps its clients from returning as one.
      if (performance.now() - started > LONGEST_RETRY_MS) this.#retryMs = FIRST_RETRY_MS;
      this.#after(this.#retryMs * (0.5 + Math.random() / 2), () => void this.#connect(body));
      this.#retryMs = Math.min(2 * this.#retryMs, LONGEST_RETRY_MS);
      this.#tell(denialFor(error));
    };
    const expectWithin = (ms: number): void => this.#after(ms, () => fail(`the server was silent for ${ms} ms`));
    expectWithin(this.connection.timeoutMs);
    await this.#listen(body, attempt.signal, expectWithin).then(() => fail('the server ended the stream'), fail);
  }

  async #listen(body: string, signal: AbortSignal, expectWithin: (ms: number) => void): Promise<void> {
    const { connection } = this;
    const response = await connection.send('POST', '/watch', body, signal);
    const heartbeatMs = Number(response.headers.get('caac-heartbeat-ms'));
    const silenceMs = connection.silenceMs ?? (heartbeatMs * MISSED_HEARTBEATS || connection.timeoutMs);
    const events = new EventReader();
    let hasDecision = false;
    for await (const chunk of response.body ?? []) {
      for (const { name, data } of events.read(chunk)) {
        if (signal.aborted) return;
        if (name === 'decision') {
          hasDecision = true;
          this.#tell(decodeDecision(data));
        }
        // Neither half an event nor a heartbeat without a decision is a sign of life.
        if (hasDecision && !signal.aborted) expectWithin(silenceMs);
      }
    }
  }

  #after(ms: number, act: () => void): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(act, ms);
  }

  #tell(decision: Decision): void {
    if (this.#isStopped || decision.granted === this.#granted) return;
    const isNews = this.#granted !== undefined || this.options.immediate || decision.reason === 'unavailable';
    this.#granted = decision.granted;
    if (!isNews) return;
    const call = async (): Promise<unknown> => this.listener(decision);
    call().catch((error) => process.emitWarning(`a caac listener threw: ${error}`));
  }
}
