/** Runs jobs one at a time, in the order given. */
export class Serial {
  #last: Promise<unknown> = Promise.resolve();
  #size = 0;

  /** How many jobs are running or waiting. */
  get size(): number {
    return this.#size;
  }

  run<T>(job: () => T | Promise<T>): Promise<T> {
    this.#size++;
    const result = this.#last.then(job).finally(() => this.#size--);
    this.#last = result.catch(() => undefined);
    return result;
  }

  async drain(): Promise<void> {
    while (this.#size > 0) await this.#last;
  }
}
