import { useEffect, useRef, useState } from 'preact/hooks';
import { ApiError, type Call, call } from './api.js';

export interface Remote<T> {
  /** The last answer. It stays while another loads, so that the page does not flicker. */
  readonly data?: T | undefined;
  readonly error?: ApiError | undefined;
  /** Whether `data` and `error` belong to an earlier call. */
  readonly isLoading: boolean;
  refresh(): void;
}

interface Options {
  /** The call is made again whenever this changes. */
  readonly version?: string;
  /** Milliseconds to wait, in case the user is still typing. */
  readonly delay?: number;
}

const LONGEST_PAUSE = 3000;

export function pause(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

/** Keeps the answer to a call up to date. Without a call, it does nothing. */
export function useRemote<T>(wanted: Call | undefined, { version, delay = 0 }: Options = {}): Remote<T> {
  const key = JSON.stringify(wanted);
  const [state, setState] = useState<{ key?: string; data?: T | undefined; error?: ApiError }>({});
  const refresh = useRef<() => void>();

  useEffect(() => {
    if (!wanted) return;
    const abort = new AbortController();
    let [isBusy, isStale] = [true, false];
    // A refresh waits for the call under way. If it replaced that, a stream of changes would leave no answer at all.
    const load = async (): Promise<void> => {
      [isBusy, isStale] = [true, false];
      const start = performance.now();
      const outcome = await call<T>(wanted, abort.signal).then(
        (data) => ({ data }),
        (error: unknown) => ({ error: ApiError.from(error) }),
      );
      if (abort.signal.aborted) return;
      setState(({ data }) => ({ key, data, ...outcome }));
      // The server also has decisions to make, so refreshing may take only a share of its time.
      await pause(Math.min((performance.now() - start) * 4, LONGEST_PAUSE));
      isBusy = false;
      if (isStale && !abort.signal.aborted) await load();
    };
    const timer = setTimeout(load, delay);
    refresh.current = () => {
      isStale = true;
      if (!isBusy) void load();
    };
    return () => {
      clearTimeout(timer);
      abort.abort();
      refresh.current = undefined;
    };
  }, [key]);

  useEffect(() => refresh.current?.(), [version]);

  const isLoading = wanted !== undefined && state.key !== key;
  return {
    data: state.data,
    error: isLoading ? undefined : state.error,
    isLoading,
    refresh: () => refresh.current?.(),
  };
}
