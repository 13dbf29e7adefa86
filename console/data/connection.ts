import { useEffect, useState } from 'preact/hooks';
import { ApiError, call, type Overview, session } from './api.js';
import { pause } from './remote.js';

export interface Connection {
  /** Its versions also change on reconnecting, so that whatever failed meanwhile is tried again. */
  readonly overview?: Overview | undefined;
  readonly error?: ApiError | undefined;
}

/** The server answers sooner than this even if nothing changes, so silence means that it is gone. */
const SILENCE = 10_000;
const BETWEEN_CHANGES = 200;
const BETWEEN_RETRIES = 1000;

export function isSignedOut(error: ApiError | undefined): boolean {
  return error?.status === 401 || error?.status === 403;
}

/** Follows the server's version. Each call waits there until something changes. */
export function useConnection(): Connection {
  const [connection, setConnection] = useState<Connection>({});
  useEffect(() => {
    let isOpen = true;
    const follow = async (): Promise<void> => {
      let after: string | undefined;
      let outages = 0;
      while (isOpen) {
        try {
          // A browser opens few connections to one server, so a hidden tab must not hold one.
          if (document.hidden && after) await nextEvent('visibilitychange');
          const found = await call<Overview>(
            { path: 'console/overview', query: { after } },
            AbortSignal.timeout(SILENCE),
          );
          const versions = {
            version: `${found.version}.${outages}`,
            policyVersion: `${found.policyVersion}.${outages}`,
          };
          if (found.version !== after) setConnection({ overview: { ...found, ...versions } });
          after = found.version;
        } catch (thrown) {
          const error = ApiError.from(thrown);
          setConnection(({ overview }) => ({ overview, error }));
          if (isSignedOut(error)) return;
          [after, outages] = [undefined, outages + 1];
        }
        await pause(after ? BETWEEN_CHANGES : BETWEEN_RETRIES);
      }
    };
    void follow();
    return () => {
      isOpen = false;
    };
  }, []);
  return connection;
}

function nextEvent(name: string): Promise<unknown> {
  return new Promise((resolve) => document.addEventListener(name, resolve, { once: true }));
}

/** Takes the secret out of a sign-in link, and out of the address bar. It resolves to what went wrong, if anything. */
export async function followSignInLink(): Promise<string | undefined> {
  const ticket = new URLSearchParams(location.hash.slice(1)).get('ticket');
  if (ticket === null) return undefined;
  history.replaceState(null, '', location.pathname);
  try {
    const { key } = await call<{ key: string }>({ path: 'console/sign-in', method: 'POST', body: { ticket } });
    // What the tab remembers may be about another server's files.
    sessionStorage.clear();
    session.key = key;
    return undefined;
  } catch (error) {
    return ApiError.from(error).message;
  }
}
