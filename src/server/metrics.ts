import type { Reason } from '../pdp/decision.js';
import type { Health } from '../service/service.js';

/** Upper bounds, in seconds. */
const BUCKETS = [0.00001, 0.0001, 0.001, 0.01, 0.1, 1, Number.POSITIVE_INFINITY];

type Sample = readonly [suffix: string, value: number];

/** Counts by the value of one label. Values come from the server's own vocabulary, never from a request. */
class Counter<Value extends string | number> {
  readonly #counts = new Map<Value, number>();

  constructor(private readonly label: string) {}

  add(value: Value): void {
    this.#counts.set(value, (this.#counts.get(value) ?? 0) + 1);
  }

  samples(): Sample[] {
    return [...this.#counts].map(([value, count]) => [`{${this.label}="${value}"}`, count]);
  }
}

export class Metrics {
  readonly decisions = new Counter<Reason>('reason');
  readonly searches = new Counter<string>('sought');
  readonly errors = new Counter<number>('status');
  readonly watchesDropped = new Counter<'slow' | 'limit'>('cause');
  readonly #buckets = BUCKETS.map((bound) => ({ bound, count: 0 }));
  #seconds = 0;

  timeDecision(milliseconds: number): void {
    const seconds = milliseconds / 1000;
    this.#seconds += seconds;
    for (const bucket of this.#buckets) if (seconds <= bucket.bound) bucket.count++;
  }

  /** https://prometheus.io/docs/instrumenting/exposition_formats/#text-based-format */
  render(health: Health): string {
    const { rss, heapUsed } = process.memoryUsage();
    const { user, system } = process.cpuUsage();
    const problems = (['store', 'audit', 'context', 'policies'] as const).map(
      (part): Sample => [`{part="${part}"}`, Number(part in health.problems)],
    );
    return [
      family('caac_decisions_total', 'counter', 'Decisions given, those of watches too.', this.decisions.samples()),
      family('caac_decision_seconds', 'histogram', 'Time to decide and queue the audit record.', this.#histogram()),
      family('caac_searches_total', 'counter', 'Searches made.', this.searches.samples()),
      family('caac_http_errors_total', 'counter', 'Requests answered with an error.', this.errors.samples()),
      family('caac_watches_dropped_total', 'counter', 'Watches dropped or refused.', this.watchesDropped.samples()),
      family('caac_watches', 'gauge', 'Watches open.', health.watches),
      family('caac_healthy', 'gauge', '0 while every request is denied.', Number(health.ok)),
      family('caac_problem', 'gauge', '1 while something is wrong with the part.', problems),
      family('caac_policies_info', 'gauge', 'The policies in force.', [[`{hash="${health.policyHash}"}`, 1]]),
      family('caac_context_version', 'gauge', 'The number of the last update applied.', health.contextVersion),
      family('caac_staleness_seconds', 'gauge', 'Time since word from the store.', health.stalenessMs / 1000),
      family('caac_audit_backlog', 'gauge', 'Audit records not yet in the store.', health.auditBacklog),
      family('process_cpu_seconds_total', 'counter', 'User and system CPU time.', (user + system) / 1e6),
      family('process_resident_memory_bytes', 'gauge', 'Resident memory.', rss),
      family('nodejs_heap_size_used_bytes', 'gauge', 'Heap in use on the decision thread.', heapUsed),
    ].join('');
  }

  #histogram(): Sample[] {
    const buckets = this.#buckets.map(
      ({ bound, count }): Sample => [`_bucket{le="${Number.isFinite(bound) ? bound : '+Inf'}"}`, count],
    );
    return [...buckets, ['_sum', this.#seconds], ['_count', this.#buckets.at(-1)?.count ?? 0]];
  }
}

function family(name: string, type: string, help: string, samples: number | readonly Sample[]): string {
  const all: readonly Sample[] = typeof samples === 'number' ? [['', samples]] : samples;
  const lines = all.map(([suffix, value]) => `${name}${suffix} ${value}\n`);
  return `# HELP ${name} ${help}\n# TYPE ${name} ${type}\n${lines.join('')}`;
}
