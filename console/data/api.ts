import type { Failure } from '../../src/server/console/api.js';

export type * from '../../src/server/console/api.js';

/** Storage for one tab, which ends with it. Unlike a cookie, it is not sent to other ports of the same host. */
const KEY = 'caac.key';

/** `status` is 0 if the server did not answer. */
export class ApiError extends Error {
  constructor(
    readonly status: number,
    message: string,
    readonly problems: Failure['problems'] = [],
  ) {
    super(message);
  }

  static from(error: unknown): ApiError {
    return error instanceof ApiError ? error : new ApiError(0, 'The server does not answer. Check that it is running.');
  }
}

export const session = {
  get key(): string | null {
    return sessionStorage.getItem(KEY);
  },
  set key(key: string | null) {
    if (key === null) sessionStorage.removeItem(KEY);
    else sessionStorage.setItem(KEY, key);
  },
};

export interface Call {
  /** Relative, so that the console also works under a proxy's path. */
  readonly path: string;
  readonly query?: Readonly<Record<string, string | number | undefined>>;
  readonly method?: 'POST' | 'PATCH';
  /** Text is sent as it is, and anything else as JSON. */
  readonly body?: unknown;
  readonly headers?: Readonly<Record<string, string>>;
  /** For an answer that may not be JSON. */
  read?(response: Response): Promise<unknown>;
}

function queryString(query: Call['query'] = {}): string {
  const given = Object.entries(query).flatMap(([name, value]) => (value ? [[name, String(value)]] : []));
  return given.length > 0 ? `?${new URLSearchParams(given)}` : '';
}

/** @throws ApiError */
export async function call<T>(wanted: Call, signal?: AbortSignal): Promise<T> {
  const { path, query, method, body, read = (response) => response.json() } = wanted;
  const headers = {
    ...(session.key !== null && { authorization: `Bearer ${session.key}` }),
    ...(method && { 'content-type': 'application/json' }),
    ...wanted.headers,
  };
  try {
    const text = typeof body === 'string' ? body : JSON.stringify(body);
    const response = await fetch(path + queryString(query), { method, headers, body: text, signal });
    if (response.ok) return (await read(response)) as T;
    const { error, problems }: Partial<Failure> = await response.json().catch(() => ({}));
    throw new ApiError(response.status, error ?? `The server answered ${response.status}.`, problems);
  } catch (error) {
    throw ApiError.from(error);
  }
}
