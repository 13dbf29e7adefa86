import { join } from 'node:path';
import type { Suite } from '../suite.js';

/** OpenID AuthZEN's interop and certification cases, over HTTP. */
export const authzen: Suite = {
  folder: 'authzen',
  async *run(directory) {
    // The server and Comunica are slow to import, and other suites need neither.
    const [{ checkTodo }, { checkCertification }] = await Promise.all([
      import('./todo.js'),
      import('./certification.js'),
    ]);
    yield* await checkTodo(join(directory, 'todo'));
    yield await checkCertification(join(directory, 'certification'));
  },
};
