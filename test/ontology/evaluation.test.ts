import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { packageFile } from '../../src/base/package-files.js';
import { load, query, reason, remove } from '../../src/index.js';
import { localName } from '../../src/rdf/terms.js';

const HOSPITAL = packageFile('ontology/hospital');
const evaluation = (name) => packageFile(`ontology/evaluation/${name}.ttl`);

async function rowsOf(name, inputs, { columns, engine, language = 'rq' } = {}) {
  const closure = await reason(await load(inputs), { engine });
  const answer = await query(closure, readFileSync(packageFile(`queries/${name}.${language}`), 'utf8'));
  return answer.rows.map((row) =>
    (columns ?? answer.columns).flatMap((column) => (row[column] ? localName(row[column].value) : [])).join(' '),
  );
}

describe("the paper's evaluation", () => {
  test.each(['native', 'eye'])('completeness: both scenes are decided on %s', async (engine) => {
    const columns = ['request', 'outcome', 'policy'];
    expect(await rowsOf('completeness', [HOSPITAL, evaluation('scenes')], { columns, engine })).toEqual([
      'scene1a Granted emergencyAccess',
      'scene1b Denied',
      'scene1c Denied',
      'scene1d Granted treatingDoctorAccess',
      'scene2a Granted dailyRecords',
      'scene2b Denied',
      'scene2c Denied',
      'scene2d Granted pastHistory',
      'scene2e Denied',
      'scene2f Granted privateRecords',
      'scene2g Denied',
      'scene2h Denied notesNeedConsent',
    ]);
  });

  test.each(['rq', 'sqwrl'])('correctness: Query 1 (%s) finds Tom only once he is added', async (language) => {
    expect(await rowsOf('correctness', [HOSPITAL], { language })).toEqual([]);
    expect(await rowsOf('correctness', [HOSPITAL, evaluation('guest-researcher')], { language })).toEqual([
      'Tom GR Read Granted',
    ]);
  });

  test.each(['rq', 'sqwrl'])(
    'consistency: Query 2 (%s) has rows until the registered nurses are removed',
    async (language) => {
      expect(await rowsOf('consistency', [HOSPITAL], { language })).toEqual([
        'Mary00X RN00X Read Granted',
        'Mary00X RN00X Write Granted',
        'Nina00X RN00X Read Granted',
        'Nina00X RN00X Write Granted',
      ]);
      for (const names of [['RegisteredNurse'], ['Mary', 'Nina']]) {
        const { text } = await remove(await load(HOSPITAL), names);
        expect(await rowsOf('consistency', [{ text }], { language })).toEqual([]);
      }
    },
  );
});
