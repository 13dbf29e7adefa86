import { parentPort, workerData } from 'node:worker_threads';
import { InputError } from '../../base/problem.js';
import type { Change } from '../../pdp/live/change.js';
import { indexed } from '../../query/comunica.js';
import { type QueryData, query } from '../../query/query.js';
import type { KnowledgeBase } from '../../rdf/knowledge-base.js';
import { reason } from '../../reason/reason.js';
import { overlay } from '../../service/overlay.js';
import { HttpError } from '../errors.js';
import { type Job, type Reply, unpack, type WorkerSetup } from './messages.js';
import { represent } from './negotiate.js';
import { nextChange } from './validity.js';

const setup = workerData as WorkerSetup;
let files: KnowledgeBase;
let changes: readonly Change[] = [];
let kept: { readonly closure: QueryData; readonly from: number; readonly until: number } | undefined;

async function presentClosure(): Promise<QueryData> {
  const now = Date.now();
  if (kept && kept.from <= now && now < kept.until) return kept.closure;
  kept = undefined;
  const kb = { ...files, quads: overlay(files.quads, changes) };
  const closure = await reason(kb, { ...setup, at: now });
  kept = { closure: { ...closure, quads: indexed(closure.quads) }, from: now, until: nextChange(kb, now) };
  return kept.closure;
}

async function answer(job: Job): Promise<Reply> {
  if (job.files) files = unpack(job.files);
  if (job.changes) changes = job.changes;
  if (job.files || job.changes) kept = undefined;
  const result = await query(await presentClosure(), job.query, setup);
  const { type, text } = await represent(result, job.accept, files.prefixes);
  return { kind: 'answer', type, body: new TextEncoder().encode(text) };
}

/** Any other error ends the worker, and reaches the server that way. */
function refusal(error: unknown): Reply {
  if (error instanceof InputError) return { kind: 'bad-input', problems: error.problems };
  if (error instanceof HttpError) return { kind: 'refusal', status: error.status, message: error.message };
  throw error;
}

parentPort?.on('message', async (job: Job) => {
  const reply = await answer(job).catch(refusal);
  parentPort?.postMessage(reply, reply.kind === 'answer' ? [reply.body.buffer as ArrayBuffer] : []);
});
parentPort?.postMessage('ready');
