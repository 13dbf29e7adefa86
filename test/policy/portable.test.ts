import { describe, expect, test } from 'vitest';
import { portableConditions, serializePortably } from '../../src/policy/portable.js';
import { readPolicies } from '../../src/policy/read.js';
import { load } from '../../src/rdf/load.js';
import { OUTPUT_FORMATS } from '../../src/rdf/write/index.js';
import { EX, loadTurtle } from '../support/knowledge.js';

const textsOf = (kb, prefixes) => portableConditions(kb, prefixes).map(({ object }) => object.value);

describe('portableConditions', () => {
  test('spells out names for an output without prefixes, and leaves text and standard names alone', async () => {
    const kb = await loadTurtle(
      `:p caac:when 'User.:ward.:site = :Room3.1 or User.note = ":Room3" or User.born < "2000"^^xsd:gYear' .`,
      `:c caac:expression 'User :near :Ward' ; rdfs:comment ':Ward' .`,
    );
    expect(textsOf(kb, {})).toEqual([
      `User.<${EX}ward>.<${EX}site> = <${EX}Room3.1> or User.note = ":Room3" or User.born < "2000"^^xsd:gYear`,
      `User <${EX}near> <${EX}Ward>`,
      ':Ward',
    ]);
  });

  test('respells only the names whose prefix the output gives to another namespace', async () => {
    const kb = await loadTurtle(
      `@prefix ex: <urn:a#> . :p caac:when 'User.ward = ex:W' .`,
      `@prefix ex: <urn:b#> . :q caac:when 'User.ward in [ex:W, :W]' .`,
    );
    expect(textsOf(kb, kb.prefixes)).toEqual(['User.ward = ex:W', 'User.ward in [<urn:b#W>, :W]']);
  });

  test('copies a text that is not a condition', async () => {
    const kb = await loadTurtle(`:p caac:when ':a = "open' .`);
    expect(portableConditions(kb, {})).toEqual(kb.quads);
  });
});

test.each(OUTPUT_FORMATS)('conditions mean the same after a round trip through %s', async (format) => {
  const file = (name) => `@prefix ex: <urn:${name}#> . ex:Ward a :Place . :Ann a caac:User ; :ward ex:Ward .
    :${name} a caac:CAURAPolicy ; caac:hasUser :Ann ; caac:hasRole :R ; caac:when 'User.:ward = ex:Ward' .`;
  const kb = await loadTurtle(':R a caac:Role .', file('a'), file('b'));
  const copy = await load({ text: await serializePortably(kb, format), format });
  expect(readPolicies(copy).caura).toEqual(readPolicies(kb).caura);
});
