import { parentPort, workerData } from 'node:worker_threads';
import { InputError } from '../../base/problem.js';
import type { Change } from '../../pdp/live/change.js';
import { query } from '../../query/query.js';
import type { KnowledgeBase } from '../../rdf/knowledge-base.js';
import { overlay } from '../../service/overlay.js';
import { HttpError } from '../errors.js';
import { closureAt, type DatedClosure } from './closure.js';
import { type Job, type Reply, unpack, type WorkerSetup } from './messages.js';
import { represent } from './negotiate.js';

let files: KnowledgeBase;
let changes: readonly Change[] = [];
let closure: DatedClosure | undefined;

async function answer(job: Job): Promise<Reply> {
  if (job.files) files = unpack(job.files);
  if (job.changes) changes = job.changes;
  const now = Date.now();
  if (job.changes || !(closure && closure.from <= now && now < closure.until)) closure = undefined;
  closure ??= await closureAt({ ...files, quads: overlay(files.quads, changes) }, now, workerData as WorkerSetup);
  const { type, text } = await represent(await query(closure.data, job.query), job.accept, files.prefixes);
  return { kind: 'answer', type, body: new TextEncoder().encode(text) };
}

/** Any other error ends the worker, and reaches the server that way. */
function refusal(error: unknown): Reply {
  if (error instanceof InputError) return { kind: 'bad-input', problems: error.problems };
  if (error instanceof HttpError) return { kind: 'refusal', status: error.status, message: error.message };
  throw error;
}

function reply(message: Reply): void {
  parentPort?.postMessage(message, message.kind === 'answer' ? [message.body.buffer as ArrayBuffer] : []);
}

parentPort?.on('message', async (job: Job) => reply(await answer(job).catch(refusal)));
parentPort?.postMessage('ready');
