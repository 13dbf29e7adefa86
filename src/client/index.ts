import type { AccessRequest, Decision } from '../pdp/decision.js';
import type { ContextUpdate, UpdateOptions } from '../pdp/live/change.js';
import type { Listener, WatchOptions } from '../pdp/live/watches.js';
import { type ClientOptions, Connection } from './connection.js';
import { RemoteWatch } from './remote-watch.js';
import { decodeDecision, denialFor, encode, encodeRequest } from './wire.js';

export { InconsistencyError, InputError } from '../base/problem.js';
export { AccessDeniedError, type DecisionSource, guard } from '../pep/guard.js';
export { type ClientOptions, ServerError } from './connection.js';
export type { AccessRequest, ContextUpdate, Decision, Listener, UpdateOptions, WatchOptions };

/** A decision point behind `caac serve`. The guard and the middleware take it in place of a `Pdp`. */
export interface Client {
  /** It never rejects: a misspelt field is denied as `invalid-request`, and any other failure as `unavailable`. */
  decide(request: AccessRequest): Promise<Decision>;
  /**
   * Calls the listener whenever `granted` changes, until the function that it returns is called. While the server
   * cannot be heard, access is denied as `unavailable`, and the client keeps trying to reach it.
   */
  watch(request: AccessRequest, listener: Listener, options?: WatchOptions): () => void;
  readonly context: {
    /**
     * Resolves once the change is durable.
     * @throws InputError if it was refused. After a failure of the server or the network, it may have been made or not.
     */
    update(changes: ContextUpdate, options?: UpdateOptions): Promise<void>;
  };
}

export function createClient(options: ClientOptions): Client {
  const connection = new Connection(options);
  return {
    async decide(request) {
      try {
        const response = await connection.send('POST', '/decide', encodeRequest(request));
        return decodeDecision(await response.text());
      } catch (error) {
        return denialFor(error);
      }
    },
    watch(request, listener, watchOptions = {}) {
      if (typeof listener !== 'function') throw new TypeError('a listener must be a function');
      const watch = new RemoteWatch(connection, listener, watchOptions);
      watch.start(request);
      return () => watch.stop();
    },
    context: {
      async update(changes, options = {}) {
        // The server refuses an option that it does not know, so a misspelt time to live is not lost.
        const given = Object.entries(options).filter(([, value]) => value !== undefined);
        const query = given.length > 0 ? `?${new URLSearchParams(given)}` : '';
        await (await connection.send('PATCH', `/context${query}`, encode(changes))).arrayBuffer();
      },
    },
  };
}
