import { expect, test, vi } from 'vitest';
import { withProgress } from '../../src/cli/progress.js';
import { describeProof, reason } from '../../src/index.js';
import { loadTurtle, problemsOf } from '../support/knowledge.js';

const closure = await reason(
  await loadTurtle(`:uncle owl:propertyChainAxiom (:parent :brother) .
    :Adult owl:intersectionOf (:Person [ owl:onProperty :age ; owl:hasValue 27 ]) .
    :ann a :Person ; :born "2000"^^xsd:int ; :parent :pat ; :motto "carpe diem."@la . :pat :brother :bob .
    # [age]
    { ?x :born ?year . (2027 ?year) math:difference ?age } => { ?x :age ?age } .
    <urn:other#pat> a :Person .`),
);

test('a proof goes down to stated facts, without the helpers that walk lists', () => {
  expect(describeProof(closure.explain('ann a :Adult')).split('\n')).toEqual([
    ':ann a :Adult  [rule cls-int1]',
    '├─ :Adult owl:intersectionOf (:Person (:age value 27))  [stated, test.ttl:2]',
    '├─ :ann a :Person  [stated, test.ttl:3]',
    '└─ :ann a (:age value 27)  [rule cls-hv2]',
    '   └─ :ann :age 27  [rule age, test.ttl:5]',
    '      ├─ :ann :born "2000"^^xsd:int  [stated, test.ttl:3]',
    '      └─ math:difference(27, 2027, 2000)  [built-in]',
  ]);
  expect(closure.explain('ann uncle bob').premises.map(({ text }) => text)).toEqual([
    ':uncle owl:propertyChainAxiom (:parent :brother)',
    ':ann :parent :pat',
    ':pat :brother :bob',
  ]);
});

test.each([
  ['<http://example.org/ann> age 27.0 .', 'rule'],
  [':ann age "027"^^xsd:int', 'rule'],
  ['ann motto "carpe diem."@LA', 'stated'],
  ['ann age 28', undefined],
  [':nobody a :Adult', undefined],
])('the basis of %s is %s', (fact, basis) => {
  expect(closure.explain(fact)?.basis).toBe(basis);
});

test('a fact that cannot be read is bad input', async () => {
  const problemsWith = (fact) => problemsOf((async () => closure.explain(fact))());
  expect(await problemsWith('pat a Adlut')).toEqual([
    { message: 'ambiguous name `pat`', hint: 'write `:pat` or `<urn:other#pat>`' },
    { message: 'unknown name `Adlut`', hint: 'did you mean `Adult`?' },
  ]);
  expect(await problemsWith('ann age')).toMatchObject([{ message: '`ann age` is not a fact' }]);
});

test('progress shows only on a terminal, once a run is long, and is wiped', async ({ onTestFinished }) => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const shown = async (isTTY, milliseconds) => {
    const written = [];
    const work = async (onProgress) => {
      vi.setSystemTime(Date.now() + milliseconds);
      onProgress?.(5000);
    };
    await withProgress(work, { isTTY, write: (text) => written.push(text) });
    return written;
  };
  expect(await shown(true, 2000)).toEqual(['\r\x1b[Kreasoning: 2 s, 5,000 facts derived', '\r\x1b[K']);
  expect([await shown(true, 500), await shown(false, 2000)]).toEqual([[], []]);
});
