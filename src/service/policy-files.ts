import { stat } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../base/problem.js';
import type { KnowledgeBase } from '../rdf/knowledge-base.js';
import { FileFinder } from '../rdf/read/folders.js';

/** Also how long files must rest before they are read. */
const PAUSE_MS = 200;
/** However many files there are, looking at them takes no more than this share of the time. */
const SHARE_OF_TIME = 0.05;
const MAX_READS = 5;

/**
 * Reads the policy files, and notices when they change. It looks rather than listens: events from the system are lost
 * when an editor renames, a link is swapped as Kubernetes does, or the folder is on a network.
 */
export class PolicyFiles {
  #lastRead = '';

  constructor(
    private readonly load: () => Promise<KnowledgeBase>,
    private readonly paths: readonly string[],
  ) {}

  /** Reads again if a file changed meanwhile, since a mix of old and new files could grant what neither set does. */
  async read(): Promise<KnowledgeBase> {
    for (let reads = 0; reads < MAX_READS; reads++) {
      const before = await this.#look();
      this.#lastRead = before;
      const loading = this.load();
      await loading.catch(() => undefined);
      if ((await this.#look()) === before) return loading;
      await sleep(PAUSE_MS);
    }
    throw new Error('the files keep changing while they are read');
  }

  /** Calls `onChange` whenever the files differ from those last read and have come to rest, until aborted. */
  async watch(onChange: () => Promise<unknown>, signal: AbortSignal): Promise<void> {
    let previous = this.#lastRead;
    let pause = PAUSE_MS;
    while (this.paths.length > 0 && (await sleep(pause, true, { signal }).catch(() => false))) {
      const start = performance.now();
      const present = await this.#look();
      pause = Math.max(PAUSE_MS, Math.min((performance.now() - start) / SHARE_OF_TIME, 10 * PAUSE_MS));
      if (present === previous && present !== this.#lastRead && !signal.aborted) await onChange();
      previous = present;
    }
  }

  /** A text that changes whenever a file that would be loaded is written, added or removed. */
  async #look(): Promise<string> {
    const finder = new FileFinder();
    const describe = async (file: string): Promise<string> => {
      const { ino, size, mtimeNs, ctimeNs } = await stat(file, { bigint: true });
      return [file, ino, size, mtimeNs, ctimeNs].join(' ');
    };
    const lines: string[] = [];
    for (const path of this.paths) {
      const described = finder.find(path).then((files) => Promise.all(files.map(describe)));
      lines.push((await described.catch((error) => [messageOf(error)])).join('\n'));
    }
    return lines.join('\n');
  }
}
