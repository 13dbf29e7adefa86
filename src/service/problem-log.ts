import type { Log } from './options.js';
import type { Health, Part } from './service.js';

/** Logs each problem when it appears and when it ends, and not at each attempt in between. */
export class ProblemLog {
  #known: Health['problems'] = {};

  constructor(private readonly log: Log) {}

  note(problems: Health['problems']): void {
    const known = this.#known;
    this.#known = problems;
    for (const part of Object.keys({ ...known, ...problems }) as Part[]) {
      if (problems[part] !== known[part])
        this.log(problems[part] ? 'error' : 'info', `${part}: ${problems[part] ?? 'in order again'}`);
    }
  }
}
