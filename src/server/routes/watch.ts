import type { OutgoingHttpHeaders } from 'node:http';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { AccessRequest, Decision } from '../../pdp/decision.js';
import { disclosed, requestIdOf } from '../answers.js';
import { readQuestion } from '../authzen/request.js';
import { HttpError } from '../errors.js';
import { bodyOf } from '../json.js';
import type { Parts } from '../parts.js';
import { readAccessRequest } from './access-request.js';
import { EventStream } from './event-stream.js';

/** A watch holds on to its request. */
const MAX_REQUEST_BYTES = 16_384;

const STOPPING: Decision = { granted: false, reason: 'unavailable', detail: 'the server is stopping' };
const REINTERPRETED: Decision = { granted: false, reason: 'unavailable', detail: 'a type has changed its meaning' };

interface Watch {
  readonly stream: EventStream;
  /** Sends a last decision, and closes the stream. */
  end(decision: Decision): void;
  /** Whether the body still translates to the request that is being watched. */
  isCurrent(): boolean;
}

export async function watchRoute(app: FastifyInstance, parts: Parts): Promise<void> {
  const { service, limits, metrics, pacer } = parts;
  const watches = new Set<Watch>();

  const heartbeats = setInterval(() => {
    for (const { stream } of watches) stream.heartbeat();
  }, limits.heartbeat * 1000).unref();
  let { kb } = service.state();
  const stopListening = service.onChange(() => {
    if (kb === service.state().kb) return;
    ({ kb } = service.state());
    for (const watch of watches) if (!watch.isCurrent()) watch.end(REINTERPRETED);
  });
  let isStopping = false;
  app.addHook('preClose', async () => {
    isStopping = true;
    clearInterval(heartbeats);
    stopListening();
    for (const watch of watches) watch.end(STOPPING);
  });

  const admit = (http: FastifyRequest, reply: FastifyReply): void => {
    if (isStopping) throw new HttpError(503, 'the server is stopping');
    if (watches.size >= limits.maxWatches) {
      metrics.watchesDropped.add('limit');
      throw new HttpError(429, `the limit of ${limits.maxWatches} open watches is reached`, { 'retry-after': '1' });
    }
    open(parts, http, reply, watches);
  };
  const route = { config: { key: 'api' }, bodyLimit: Math.min(MAX_REQUEST_BYTES, limits.maxBody) } as const;
  app.post('/watch', route, (http, reply) => pacer.run(http, () => admit(http, reply)));
}

function open({ service, limits, metrics }: Parts, http: FastifyRequest, reply: FastifyReply, all: Set<Watch>): void {
  const body = bodyOf(http.body);
  const isAuthzen = 'subject' in body;
  const read = (): AccessRequest => (isAuthzen ? readQuestion(service, body).request : readAccessRequest(body));
  const request = read();

  const response = reply.hijack().raw;
  if (response.destroyed) return;
  response.writeHead(200, {
    ...(reply.getHeaders() as OutgoingHttpHeaders),
    'content-type': 'text/event-stream',
    'cache-control': 'no-store, no-transform',
    connection: 'close',
    // nginx would otherwise hold a revocation back until its buffer was full.
    'x-accel-buffering': 'no',
    'caac-heartbeat-ms': limits.heartbeat * 1000,
  });
  const stream = new EventStream(response, () => metrics.watchesDropped.add('slow'));
  const tell = (decision: Decision): void => {
    if (!stream.isOpen) return;
    service.audit.record({ kind: 'watch', request, decision, requestId: requestIdOf(http) });
    metrics.decisions.add(decision.reason);
    stream.send('decision', { ...(isAuthzen && { decision: decision.granted }), ...disclosed(decision, http) });
  };
  const watch: Watch = {
    stream,
    end(decision) {
      tell(decision);
      stream.end();
    },
    isCurrent: () => JSON.stringify(read()) === JSON.stringify(request),
  };
  const stop = service.pdp.watch(request, tell, { immediate: true });
  all.add(watch);
  response.once('close', () => {
    stop();
    all.delete(watch);
  });
}
