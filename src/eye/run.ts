import { MessageChannel, type MessagePort, Worker } from 'node:worker_threads';
import { packageFile } from '../base/package-files.js';
import { InputError, messageOf } from '../base/problem.js';
import {
  type EyeJob,
  type EyeReply,
  type Line,
  type PrologTerm,
  post,
  receive,
  type WorkerMessage,
} from './messages.js';

/** EYE blocks its thread and cannot be interrupted, so it runs in a worker, which can be ended. */
class EyeWorker implements Line {
  readonly port: MessagePort;
  readonly posted = new Int32Array(new SharedArrayBuffer(4));
  readonly thread: Worker;

  constructor() {
    const { port1, port2 } = new MessageChannel();
    const workerData: Line = { port: port2, posted: this.posted };
    this.port = port1;
    // The parent's flags, such as a loader or --input-type, may not suit a worker.
    this.thread = new Worker(packageFile('dist/eye/worker.js'), { workerData, transferList: [port2], execArgv: [] });
    this.thread.on('error', () => this.end()).unref();
  }

  send({ program, query }: EyeJob): void {
    post(this, { program, query });
  }

  /** Ends the worker if there is no answer to give, as it would wait for ever. */
  answer(job: EyeJob, question: readonly PrologTerm[]): void {
    try {
      post(this, job.answer?.(question) ?? '[]');
    } catch (error) {
      this.end();
      throw error;
    }
  }

  end(): void {
    if (spare === this) spare = undefined;
    this.port.close();
    void this.thread.terminate();
  }
}

/** Starting a worker costs several small runs, so one is kept. It does not keep the process alive. */
let spare: EyeWorker | undefined;

function takeWorker(): EyeWorker {
  const worker = spare ?? new EyeWorker();
  spare = undefined;
  return worker;
}

/** EYE's output. `timeLimit` is in seconds. */
export async function runEye(job: EyeJob, timeLimit: number): Promise<string> {
  const worker = takeWorker();
  const reply = await new Promise<EyeReply | undefined>((resolve, reject) => {
    const settle = (result?: EyeReply): void => {
      clearTimeout(timer);
      worker.port.off('message', onMessage);
      worker.thread.off('error', onError);
      resolve(result);
    };
    const onMessage = (message: WorkerMessage): void => {
      try {
        if ('question' in message) worker.answer(job, message.question);
        else settle(message);
      } catch (error) {
        reject(error);
        settle();
      }
    };
    const onError = (error: Error): void => settle({ output: '', errors: messageOf(error) });
    const timer = setTimeout(settle, Math.min(timeLimit * 1000, 2 ** 31 - 1));
    worker.port.on('message', onMessage);
    worker.thread.on('error', onError);
    worker.send(job);
  });
  return finish(worker, reply, timeLimit);
}

/** The same, blocking the calling thread: decisions are synchronous on either engine. */
export function runEyeSync(job: EyeJob, timeLimit: number): string {
  const worker = takeWorker();
  worker.send(job);
  const deadline = performance.now() + timeLimit * 1000;
  for (;;) {
    const message = receive<WorkerMessage>(worker, deadline);
    if (!message || !('question' in message)) return finish(worker, message, timeLimit);
    worker.answer(job, message.question);
  }
}

function finish(worker: EyeWorker, reply: EyeReply | undefined, timeLimit: number): string {
  if (reply?.errors === '' && !spare) spare = worker;
  else worker.end();
  if (!reply) {
    throw new InputError({
      message: `EYE did not finish within ${timeLimit} s`,
      hint: 'a rule may never end, or the data may be large: raise --time-limit, or use --engine native',
    });
  }
  if (reply.errors !== '') throw failure(reply.errors);
  return reply.output;
}

function failure(errors: string): InputError {
  if (/resource_error|stack.?(?:limit|overflow)|call stack|memory|OOM/i.test(errors)) {
    return new InputError({
      message: 'EYE ran out of memory',
      hint: 'a rule may never end, or the data may be too large for EYE: use --engine native',
    });
  }
  const [first = ''] = errors.replace(/^\*\* ERROR \*\* (?:\S+ \*\* )?/, '').split('\n');
  return new InputError({ message: `EYE stopped: ${first.slice(0, 300)}` });
}
