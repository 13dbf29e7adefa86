import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { CheckOptions } from '../../analysis/check.js';
import type { Finding } from '../../analysis/finding.js';
import { engineLimits } from '../../base/engine-options.js';
import { packageFile } from '../../base/package-files.js';
import { messageOf } from '../../base/problem.js';
import { HttpError } from '../errors.js';
import type { Parts } from '../parts.js';
import { pack } from '../sparql/messages.js';

export interface CheckJob {
  readonly files: ReturnType<typeof pack>;
  readonly options: CheckOptions;
}

const TIME_LIMIT_MINUTES = 5;

/** Checks the files in force when first asked, in a thread of its own, and keeps the findings until they change. */
export class Checker {
  #run:
    | { readonly policyHash: string; readonly findings: Promise<Finding[]>; readonly end: AbortController }
    | undefined;

  constructor(private readonly parts: Parts) {}

  /** @throws HttpError */
  async findings(): Promise<readonly Finding[]> {
    const { kb, policyHash } = this.parts.service.state();
    if (this.#run?.policyHash !== policyHash) {
      this.stop('the files changed');
      const end = new AbortController();
      this.#run = {
        policyHash,
        end,
        findings: this.#check({ files: pack(kb), options: engineLimits(this.parts.reasoning ?? {}) }, end),
      };
    }
    const run = this.#run;
    try {
      return await run.findings;
    } catch (error) {
      if (this.#run === run) this.#run = undefined;
      const why = messageOf(run.end.signal.reason ?? error);
      throw new HttpError(503, `the check did not finish: ${why}. Try again, or run \`caac check\` on the files`);
    }
  }

  stop(why: string): void {
    this.#run?.end.abort(why);
  }

  async #check(workerData: CheckJob, end: AbortController): Promise<Finding[]> {
    const thread = new Worker(packageFile('dist/server/console/check-worker.js'), {
      workerData,
      resourceLimits: { maxOldGenerationSizeMb: this.parts.limits.queryMemory },
      execArgv: [],
    });
    // An error while it is being ended has nobody left to hear it, and must not end the server.
    thread.on('error', () => undefined);
    const timer = setTimeout(
      () => end.abort(`it took over ${TIME_LIMIT_MINUTES} minutes`),
      TIME_LIMIT_MINUTES * 60_000,
    );
    try {
      const [findings] = await once(thread, 'message', { signal: end.signal });
      return findings;
    } finally {
      clearTimeout(timer);
      await thread.terminate();
    }
  }
}
