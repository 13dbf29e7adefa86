import { expect, test } from 'vitest';
import { load, reason } from '../../src/index.js';
import { SWRLB_NAMES } from '../../src/rdf/swrl/vocabulary.js';
import { CASES, loadCases, resultsIn } from './builtin-cases.js';
import { exported, inPlainEye } from './plain-eye.js';

const kb = await loadCases();

test('the cases use all 79 built-ins of swrlb:, and those of swrlm:', () => {
  const used = new Set(Object.keys(CASES).flatMap((premises) => premises.match(/[\w:]+(?=\()/g)));
  expect(new Set(SWRLB_NAMES).size).toBe(79);
  expect([...SWRLB_NAMES, 'swrlm:sqrt', 'swrlm:log', 'swrlm:eval'].filter((name) => !used.has(name))).toEqual([]);
});

test.each(['native', 'eye'])("built-ins have XPath's meaning on %s", async (engine) => {
  expect(resultsIn((await reason(kb, { engine, entailment: 'none' })).inferred)).toEqual(CASES);
});

test('exported as N3, built-ins load back with the same meaning', async () => {
  const { text } = await exported(kb);
  expect(resultsIn((await reason(await load({ text }), { engine: 'native' })).inferred)).toEqual(CASES);
});

test('exported as N3, a built-in gives the same result in plain EYE, or there is a warning', async () => {
  const { text, warnings } = await exported(kb);
  const results = resultsIn(await inPlainEye(text));
  const isWarnedOf = (premises, index) =>
    warnings.some(({ message }) => {
      const [, example] = /such as `(.*)`/.exec(message) ?? [];
      return example ? premises.includes(example) : message.includes(`\`${index}\``);
    });
  const all = Object.keys(CASES);
  const wrong = all.filter((premises, index) => results[premises] !== CASES[premises] && !isWarnedOf(premises, index));
  expect(wrong).toEqual([]);
  // Warning of everything would pass too.
  expect(all.filter((premises) => CASES[premises] && results[premises] === CASES[premises]).length).toBeGreaterThan(55);
});
