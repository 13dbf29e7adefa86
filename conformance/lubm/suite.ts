import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { load, query, reason } from '../../src/index.js';
import type { Suite } from '../suite.js';

const QUERIES = 14;

/** The Lehigh University Benchmark with one university: each query must give exactly the published rows. */
export const lubm: Suite = {
  folder: 'lubm',
  async *run(directory) {
    const closure = await reason(await load([join(directory, 'univ-bench.owl'), join(directory, 'data')]));
    const failures: string[] = [];
    const counts: number[] = [];
    for (let number = 1; number <= QUERIES; number++) {
      const answer = await query(closure, await readFile(join(directory, 'queries', `q${number}.rq`), 'utf8'));
      if (answer.type !== 'select') throw new Error(`query ${number} is not a SELECT`);
      const published = await readFile(join(directory, 'answers', `answers_query${number}.csv`), 'utf8');
      const [header = '', ...expected] = published.trim().split(/\r?\n/);
      const found = answer.rows.map((row) => header.split(',').map((column) => row[column]?.value));
      counts.push(found.length);
      if (found.map(String).sort().join('\n') === expected.sort().join('\n')) continue;
      failures.push(`query ${number}: its ${found.length} rows are not the ${expected.length} published`);
    }
    const detail = `with ${counts.join(', ')} rows`;
    yield { name: 'answers', passed: QUERIES - failures.length, total: QUERIES, required: QUERIES, detail, failures };
  },
};
