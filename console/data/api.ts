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
  readonly body?: unknown;
}

export function queryString(query: Call['query'] = {}): string {
  const given = Object.entries(query).flatMap(([name, value]) => (value ? [[name, String(value)]] : []));
  return given.length > 0 ? `?${new URLSearchParams(given)}` : '';
}

/** @throws ApiError */
export async function call<T>({ path, query, method, body }: Call, signal?: AbortSignal): Promise<T> {
  const headers = {
    ...(session.key !== null && { authorization: `Bearer ${session.key}` }),
    ...(method && { 'content-type': 'application/json' }),
  };
  try {
    const response = await fetch(path + queryString(query), { method, headers, body: JSON.stringify(body), signal });
    if (response.ok) return response.status === 204 ? (undefined as T) : await response.json();
    const { error, problems }: Partial<Failure> = await response.json().catch(() => ({}));
    throw new ApiError(response.status, error ?? `The server answered ${response.status}.`, problems);
  } catch (error) {
    throw ApiError.from(error);
  }
}
