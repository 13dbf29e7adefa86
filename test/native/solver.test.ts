import { expect, test } from 'vitest';
import { reason } from '../../src/index.js';
import { Decider } from '../../src/pdp/decider.js';
import { EX, loadTurtle, show } from '../support/knowledge.js';
import { pdpWith, policy, READ_DOC } from '../support/policies.js';
import { seeded, times } from '../support/random.js';
import { CLASSES, INDIVIDUALS, PROPERTIES, randomOntology } from '../support/random-ontology.js';

test('running rules backwards finds what running them forwards does', async () => {
  let inconsistent = 0;
  for (let seed = 1; seed <= 150; seed++) {
    const r = seeded(seed);
    const text = randomOntology(r);
    const kb = await loadTurtle(text);
    const closure = await reason(kb);
    if (closure.inconsistencies.length > 0) {
      expect(() => new Decider(kb), text).toThrow('inconsistent');
      inconsistent++;
      continue;
    }
    const { knowledge, deriver } = new Decider(kb);
    const expected = new Set(show(closure.quads));
    const id = (name) => (name === 'rdf:type' ? knowledge.terms.type : knowledge.idOf(EX + name.slice(1)));
    const questions = INDIVIDUALS.flatMap((subject) => [
      ...CLASSES.map((type) => [subject, 'rdf:type', type]),
      ...PROPERTIES.flatMap((property) => INDIVIDUALS.map((object) => [subject, property, object])),
    ]);
    const solver = deriver.enter((stored) => stored);
    const ways = [
      (s, p, o) => solver.holds(s, p, o),
      (s, p, o) => solver.objects(s, p).includes(o),
      (s, p, o) => solver.subjects(p, o).includes(s),
    ];
    const wrong = r.shuffle(questions).filter((question) => {
      if (r.chance(0.1)) deriver.enter((stored) => stored);
      return r.pick(ways)(...question.map(id)) !== expected.has(question.join(' '));
    });
    expect(wrong, text).toEqual([]);
  }
  expect(inconsistent).toBeGreaterThan(3);
  expect(inconsistent).toBeLessThan(75);
});

test('a chain far deeper than the call stack is followed to its end', async () => {
  const chain = times(20_000, (index) => `:n${index} :next :n${index + 1} .`).join('\n');
  const pdp = await pdpWith(`${chain} :ann :next :n0 . :n20000 :safe true .
    { ?a :next ?b . ?b :safe true } => { ?a :safe true } . ${policy('open', { when: 'User.safe = true' })}`);
  expect(pdp.decide(READ_DOC).granted).toBe(true);
  expect(pdp.explain(READ_DOC).granted).toBe(true);
});
