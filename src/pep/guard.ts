import type { AccessRequest, Decision } from '../pdp/decision.js';

/** A decision point, in this process or behind a client: it gives the present decision, and then each change. */
export interface DecisionSource {
  decide(request: AccessRequest): Decision | Promise<Decision>;
  watch(request: AccessRequest, listener: (decision: Decision) => void, options: { immediate: true }): () => void;
}

export class AccessDeniedError extends Error {
  override readonly name = 'AccessDeniedError';

  constructor(
    readonly decision: Decision,
    /** Whether access had been granted, and then ended. */
    readonly revoked: boolean,
    options?: ErrorOptions,
  ) {
    super(`access ${revoked ? 'revoked' : 'denied'} (${decision.reason})`, options);
  }
}

export interface Access {
  /** The decision that granted it. */
  readonly decision: Decision;
  /** Aborts with an `AccessDeniedError` when access ends. It is not renewed if access comes back. */
  readonly signal: AbortSignal;
}

/** Access that is being watched, until `release`. */
export interface Lease extends Access {
  release(): void;
}

/** @throws AccessDeniedError, for a denial and for any failure to decide. */
export function acquire(source: DecisionSource, request: AccessRequest): Promise<Lease> {
  return new Promise((resolve, reject) => {
    const controller = new AbortController();
    let isGranted = false;
    let isReleased = false;
    let stop: (() => void) | undefined;
    const release = (): void => {
      isReleased = true;
      stop?.();
    };
    const onDecision = (decision: Decision): void => {
      if (isReleased) return;
      if (decision.granted === true) {
        isGranted = true;
        resolve({ decision, signal: controller.signal, release });
        return;
      }
      const error = new AccessDeniedError(decision, isGranted);
      release();
      controller.abort(error);
      reject(error);
    };
    try {
      stop = source.watch(request, onDecision, { immediate: true });
      if (isReleased) stop();
    } catch (error) {
      reject(deniedBy(error));
    }
  });
}

export function deniedBy(error: unknown, revoked = false): AccessDeniedError {
  if (error instanceof AccessDeniedError) return error;
  return new AccessDeniedError({ granted: false, reason: 'evaluation-error' }, revoked, { cause: error });
}

/**
 * Runs `work` only if access is granted, and aborts its signal if access ends.
 * @throws AccessDeniedError if access is denied, or ends before `work` does. Its result is then withheld.
 */
export async function guard<T>(
  source: DecisionSource,
  request: AccessRequest,
  work: (signal: AbortSignal, decision: Decision) => T | Promise<T>,
): Promise<T> {
  const { signal, decision, release } = await acquire(source, request);
  try {
    signal.throwIfAborted();
    const result = await work(signal, decision);
    signal.throwIfAborted();
    await confirm(source, request);
    signal.throwIfAborted();
    return result;
  } catch (error) {
    throw signal.aborted ? signal.reason : error;
  } finally {
    release();
  }
}

/** A watch hears nothing while work holds the thread, so a value may have expired or a shift ended without a word. */
async function confirm(source: DecisionSource, request: AccessRequest): Promise<void> {
  let decision: Decision;
  try {
    decision = await source.decide(request);
  } catch (error) {
    throw deniedBy(error, true);
  }
  if (decision.granted !== true) throw new AccessDeniedError(decision, true);
}
