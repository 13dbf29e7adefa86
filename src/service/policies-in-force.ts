import { messageOf } from '../base/problem.js';
import type { Change } from '../pdp/live/change.js';
import type { LivePolicies } from '../pdp/live/live-policies.js';
import type { KnowledgeBase } from '../rdf/knowledge-base.js';
import type { Log } from './options.js';
import { policyHashOf } from './policy-hash.js';
import type { State } from './service.js';

/** Which files are in force, and who wants to hear when they or the context change. */
export class PoliciesInForce {
  readonly #listeners = new Set<() => void>();
  #files: Pick<State, 'kb' | 'policyHash'>;
  #state: State | undefined;
  #announced: number | undefined;

  constructor(
    private readonly live: LivePolicies,
    kb: KnowledgeBase,
    private readonly log: Log,
  ) {
    this.#files = { kb, policyHash: policyHashOf(kb) };
  }

  get policyHash(): string {
    return this.#files.policyHash;
  }

  get state(): State {
    const { live } = this;
    const { version } = live;
    if (this.#state?.version === version) return this.#state;
    let changes: Change[] | undefined;
    this.#state = {
      ...this.#files,
      version,
      get changes() {
        changes ??= live.changes();
        return changes;
      },
    };
    return this.#state;
  }

  /** @throws InputError, having changed nothing. */
  replaceFiles(kb: KnowledgeBase): void {
    const before = this.#files;
    // The hash moves first, as watches are told, and audited, during the reload.
    this.#files = { kb, policyHash: policyHashOf(kb) };
    try {
      this.live.reload(kb);
    } catch (error) {
      this.#files = before;
      throw error;
    }
  }

  replaceContext(changes: readonly Change[]): void {
    this.live.reload(this.#files.kb, changes);
  }

  onChange(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  /** Tells the listeners, if anything has changed since they were last told. */
  announce(): void {
    const { version } = this.live;
    if (version === this.#announced) return;
    this.#announced = version;
    for (const listener of this.#listeners) {
      try {
        listener();
      } catch (error) {
        this.log('error', `a listener threw: ${messageOf(error)}`);
      }
    }
  }
}
