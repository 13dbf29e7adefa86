import { InconsistencyError, InputError } from '../base/problem.js';

export interface ClientOptions {
  /** Where `caac serve` listens. */
  readonly url: string | URL;
  /** The API key. `context.update` needs the admin key. */
  readonly key: string;
  /** How long an answer, or the first decision of a watch, may take. By default, 5,000. */
  readonly timeoutMs?: number | undefined;
  /** How long a watch may hear nothing before access is revoked. By default, two and a half heartbeats. */
  readonly silenceMs?: number | undefined;
  /** In place of the global one, as for a private certificate authority. */
  readonly fetch?: typeof fetch | undefined;
}

/** The server refused a request, or failed. */
export class ServerError extends Error {
  override readonly name = 'ServerError';

  constructor(
    readonly status: number,
    reason: string,
  ) {
    super(`the server answered ${status}: ${reason}`);
  }
}

export class Connection {
  readonly timeoutMs: number;
  readonly silenceMs: number | undefined;
  readonly #base: string;
  readonly #headers: Readonly<Record<string, string>>;
  readonly #fetch: typeof fetch | undefined;

  constructor({ url, key, timeoutMs = 5000, silenceMs, fetch }: ClientOptions) {
    if (!/^https?:\/\/[^?#@]+$/i.test(String(url))) throw new TypeError('`url` must be a plain http or https URL');
    // Checked here, as `fetch` would quote the key in its complaint.
    if (typeof key !== 'string' || !/^[ -~]+$/.test(key.trim())) throw new TypeError('`key` must be ASCII text');
    for (const [name, time] of Object.entries({ timeoutMs, silenceMs })) {
      if (time !== undefined && !(time > 0 && time < 2 ** 31)) throw new TypeError(`\`${name}\` is out of range`);
    }
    this.timeoutMs = Math.ceil(timeoutMs);
    this.silenceMs = silenceMs;
    this.#base = String(url).replace(/\/+$/, '');
    this.#headers = { authorization: `Bearer ${key.trim()}`, 'content-type': 'application/json' };
    this.#fetch = fetch;
  }

  /** A successful response. By default, the time limit covers the reading of its body too. */
  async send(
    method: string,
    path: string,
    body: string,
    signal = AbortSignal.timeout(this.timeoutMs),
  ): Promise<Response> {
    const request = { method, headers: this.#headers, body, signal, redirect: 'manual' } as const;
    const response = await (this.#fetch ?? fetch)(this.#base + path, request);
    if (response.ok) return response;
    const { status, statusText } = response;
    const { error, problems } = Object(await response.json().catch(() => undefined));
    if (Array.isArray(problems)) throw new (status === 409 ? InconsistencyError : InputError)(problems);
    throw new ServerError(status, typeof error === 'string' ? error : statusText);
  }
}
