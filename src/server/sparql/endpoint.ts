import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { packageFile } from '../../base/package-files.js';
import { InputError } from '../../base/problem.js';
import type { KnowledgeBase } from '../../rdf/knowledge-base.js';
import { HttpError } from '../errors.js';
import type { Parts } from '../parts.js';
import { type Answer, type Job, pack, type Reply, type WorkerSetup } from './messages.js';

const MAX_WAITING = 16;

/** A worker, and the state that it has been sent. */
interface Session {
  readonly thread: Worker;
  kb?: KnowledgeBase;
  version?: number;
}

/** Answers queries one at a time, in a thread that starts with the first and is ended if one exceeds a limit. */
export class Endpoint {
  #session: Session | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  #waiting = 0;
  readonly #closing = new AbortController();

  constructor(private readonly parts: Parts) {}

  /** @throws InputError, HttpError */
  ask(job: Job, isAbandoned: () => boolean): Promise<Answer> {
    if (this.#waiting >= MAX_WAITING) {
      throw new HttpError(429, `${MAX_WAITING} queries are waiting already`, { 'retry-after': '1' });
    }
    this.#waiting++;
    const answer = this.#queue.then(() => {
      this.#waiting--;
      if (isAbandoned()) throw new HttpError(408, 'the client has gone');
      return this.#answer(job);
    });
    this.#queue = answer.catch(() => undefined);
    return answer;
  }

  async close(): Promise<void> {
    this.#closing.abort();
    await this.#end();
  }

  async #answer(job: Job): Promise<Answer> {
    let reply: Reply;
    try {
      reply = await this.#exchange(this.#session ?? (await this.#start()), job);
    } catch (error) {
      await this.#end();
      throw this.#explain(error);
    }
    if (reply.kind === 'bad-input') throw new InputError(reply.problems);
    if (reply.kind === 'refusal') throw new HttpError(reply.status, reply.message);
    return reply;
  }

  /** Starting takes a second or two, which is not counted against the first query. */
  async #start(): Promise<Session> {
    const { signal } = this.#closing;
    signal.throwIfAborted();
    const thread = new Worker(packageFile('dist/server/sparql/worker.js'), {
      workerData: (this.parts.reasoning ?? {}) satisfies WorkerSetup,
      resourceLimits: { maxOldGenerationSizeMb: this.parts.limits.queryMemory },
      execArgv: [],
    });
    const session = { thread };
    const forget = (): void => {
      if (this.#session === session) this.#session = undefined;
    };
    thread.on('error', forget).on('exit', forget);
    this.#session = session;
    await once(thread, 'message', { signal });
    return session;
  }

  async #exchange(session: Session, job: Job): Promise<Reply> {
    const state = this.parts.service.state();
    const { kb, version } = state;
    const files = session.kb === kb ? undefined : pack(kb);
    session.thread.postMessage({ ...job, files, changes: session.version === version ? undefined : state.changes });
    Object.assign(session, { kb, version });

    const waiting = new AbortController();
    const giveUp = (): void => waiting.abort();
    const timer = setTimeout(giveUp, this.parts.limits.queryTime * 1000);
    session.thread.once('exit', giveUp);
    try {
      const [reply] = await once(session.thread, 'message', { signal: waiting.signal });
      return reply;
    } finally {
      clearTimeout(timer);
      session.thread.off('exit', giveUp);
    }
  }

  #explain(error: unknown): unknown {
    const { queryTime, queryMemory } = this.parts.limits;
    const { code } = error as NodeJS.ErrnoException;
    if (this.#closing.signal.aborted) return new HttpError(503, 'the server is stopping');
    if (code === 'ABORT_ERR') return new HttpError(503, `the query passed the time limit of ${queryTime} s`);
    if (code !== 'ERR_WORKER_OUT_OF_MEMORY') return error;
    return new HttpError(503, `the query passed the memory limit of ${queryMemory} MB`);
  }

  async #end(): Promise<void> {
    const session = this.#session;
    this.#session = undefined;
    await session?.thread.terminate();
  }
}
