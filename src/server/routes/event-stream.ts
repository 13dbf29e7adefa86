import type { ServerResponse } from 'node:http';

/** Beyond what the system's own buffers hold. */
const MAX_UNSENT_BYTES = 65_536;

/** Server-sent events, to a reader who must keep up. https://html.spec.whatwg.org/multipage/server-sent-events.html */
export class EventStream {
  constructor(
    private readonly response: ServerResponse,
    private readonly onSlow: () => void,
  ) {}

  get isOpen(): boolean {
    return !this.response.destroyed && !this.response.writableEnded;
  }

  send(event: string, data: object): void {
    this.#write(`event: ${event}\ndata: ${JSON.stringify(data)}\n\n`);
  }

  /** A comment, which readers of the events never see. */
  heartbeat(): void {
    this.#write(': heartbeat\n\n');
  }

  end(): void {
    this.response.end();
  }

  #write(text: string): void {
    if (!this.isOpen) return;
    this.response.write(text);
    if (this.response.writableLength <= MAX_UNSENT_BYTES) return;
    this.response.destroy();
    this.onSlow();
  }
}
