/** Far more than any decision. */
const MAX_EVENT_LENGTH = 1_048_576;

export interface ServerEvent {
  readonly name: string;
  readonly data: string;
}

/** Cuts a stream of bytes into server-sent events, wherever its chunks happen to end. */
export class EventReader {
  readonly #decoder = new TextDecoder();
  #unfinished = '';

  read(chunk: Uint8Array): ServerEvent[] {
    const blocks = (this.#unfinished + this.#decoder.decode(chunk, { stream: true })).split(/\r?\n\r?\n/);
    this.#unfinished = blocks.pop() ?? '';
    if (this.#unfinished.length > MAX_EVENT_LENGTH) throw new Error('the answer is not a stream of events');
    return blocks.map((block) => ({ name: field('event', block), data: field('data', block) }));
  }
}

function field(name: string, block: string): string {
  const lines = block.split(/\r?\n/).filter((line) => line.startsWith(`${name}:`));
  return lines.map((line) => line.slice(name.length + 1).trimStart()).join('\n');
}
