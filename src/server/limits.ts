export interface HttpLimits {
  /** Bytes in a request's body. */
  readonly maxBody: number;
  /** Evaluations in a batch, and results on a page. */
  readonly maxBatch: number;
  /** Watches open at once. */
  readonly maxWatches: number;
  /** Seconds between the heartbeats of a watch. */
  readonly heartbeat: number;
  /** Seconds for one SPARQL query, including any reasoning that it waits for. */
  readonly queryTime: number;
  /** Megabytes of heap for the SPARQL worker. */
  readonly queryMemory: number;
}

export const DEFAULT_HTTP_LIMITS: HttpLimits = {
  maxBody: 1_048_576,
  maxBatch: 1000,
  maxWatches: 10_000,
  heartbeat: 2,
  queryTime: 30,
  queryMemory: 1024,
};
