import type { EngineOptions } from '../base/engine-options.js';
import type { Log } from '../service/options.js';
import type { Service } from '../service/service.js';
import type { Ticket } from './access/ticket.js';
import type { Scene } from './console/api.js';
import type { HttpLimits } from './limits.js';
import type { Metrics } from './metrics.js';
import type { Pacer } from './pacer.js';

/** What every plugin is given. */
export interface Parts {
  readonly service: Service;
  readonly limits: HttpLimits;
  readonly metrics: Metrics;
  readonly pacer: Pacer;
  readonly log: Log;
  /** For the closure that queries read. */
  readonly reasoning?: EngineOptions | undefined;
  /** The address that clients use, if it is not the one in their `Host` header. */
  readonly publicUrl?: string | undefined;
  /** Lets one browser sign in to the console without the admin key. */
  readonly ticket?: Ticket | undefined;
  /** What the console offers to play. */
  readonly scene?: Scene | undefined;
}
