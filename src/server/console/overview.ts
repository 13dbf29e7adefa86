import { randomUUID } from 'node:crypto';
import type { FastifyInstance } from 'fastify';
import type { Service } from '../../service/service.js';
import type { Overview, Scene } from './api.js';
import { Parameters } from './input.js';

/** The page takes a longer silence for a lost connection. */
const LONGEST_WAIT = 5000;

/** Tells the page the present version. Given that one as `after`, it first waits a while for the next. */
export function serveOverview(app: FastifyInstance, service: Service, scene: Scene | undefined): void {
  // Versions count from the start of a process, and a page may outlive one.
  const run = randomUUID().slice(0, 8);
  const overview = (): Overview => {
    const { version, policyHash, kb } = service.state();
    const outage = service.live.fault ? '-out' : '';
    return {
      version: `${run}-${version}${outage}`,
      policyVersion: policyHash,
      prefixes: kb.prefixes,
      ...(scene && { scene }),
    };
  };
  const waiting = new Set<() => void>();
  const wakeAll = (): void => {
    for (const wake of waiting) wake();
  };
  const stop = service.onChange(wakeAll);
  app.addHook('preClose', (done) => {
    stop();
    wakeAll();
    done();
  });

  app.get('/console/overview', async (request) => {
    if (new Parameters(request).text('after') === overview().version) {
      await new Promise<void>((resolve) => {
        const wake = (): void => {
          clearTimeout(timer);
          waiting.delete(wake);
          resolve();
        };
        const timer = setTimeout(wake, LONGEST_WAIT);
        waiting.add(wake);
      });
    }
    return overview();
  });
}
