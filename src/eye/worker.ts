import { workerData } from 'node:worker_threads';
import { messageOf } from '../base/problem.js';
import type { EyeJob, EyeReply, WorkerSetup } from './messages.js';

const { port, replied } = workerData as WorkerSetup;

async function run({ program, query }: EyeJob): Promise<EyeReply> {
  const output: string[] = [];
  const errors: string[] = [];
  try {
    const { SwiplEye, queryOnce } = await import('eyereasoner');
    // An instance keeps the facts of its earlier runs, so each job gets a new one.
    const eye = await SwiplEye({
      print: (line: string) => output.push(line),
      printErr: (line: string) => errors.push(line),
    });
    eye.FS.writeFile('program.n3', program);
    eye.FS.writeFile('query.n3', query ?? '');
    const goal = query === undefined ? ['--pass-only-new'] : ['--query', 'query.n3'];
    const result = queryOnce(eye, 'main', ['--nope', '--quiet', '--restricted', '--no-qnames', 'program.n3', ...goal]);
    const { success, message } = result as { success?: boolean; message?: string };
    if (!success) errors.push(message ?? 'the run did not finish');
  } catch (error) {
    errors.push(messageOf(error));
  }
  return { output: output.join('\n'), errors: errors.join('\n') };
}

port.on('message', async (job: EyeJob) => {
  port.postMessage(await run(job));
  Atomics.store(replied, 0, 1);
  Atomics.notify(replied, 0);
});
