import { didYouMean } from '../base/suggest.js';
import { type AccessRequest, Refusal } from '../pdp/decision.js';
import type { ContextUpdate } from '../pdp/live/change.js';
import { parseTime } from '../pdp/request/time.js';
import { ENTITIES } from '../policy/csl/ast.js';
import type { Case, Expectation, Step } from './model.js';
import { type Item, YamlReader } from './yaml-reader.js';

const REQUEST_KEYS = ['user', 'action', 'resource', 'owner', 'resourceType'] as const;
const ASKING_KEYS = ['request', 'context', 'expect', 'reason', 'policy', 'role'] as const;
const OUTCOMES = ['granted', 'denied'];

type Asking = { readonly [key in (typeof ASKING_KEYS)[number]]?: Item };
type Names = { readonly [key in (typeof REQUEST_KEYS)[number]]?: string };

/**
 * The cases and scenarios of a YAML file, in that order.
 * @throws InputError with every problem. Whatever would make a test pass by being overlooked is one.
 */
export function readCases(text: string, file: string): Case[] {
  const yaml = new YamlReader(text, file);
  const top = yaml.fields(yaml.root, 'the file', ['at', 'cases', 'scenarios']);
  const at = readTime(yaml, top.at);
  const cases = [
    ...yaml.list(top.cases, '`cases`').map((item) => readCase(yaml, item)),
    ...yaml.list(top.scenarios, '`scenarios`').map((item) => readScenario(yaml, item)),
  ];
  if (cases.length === 0) yaml.complain(yaml.root, 'the file has no cases', 'list them under `cases:` or `scenarios:`');
  yaml.finish();
  return cases.map((each) => ({ ...each, at: each.at ?? at }));
}

function readCase(yaml: YamlReader, item: Item): Case {
  const fields = yaml.fields(item, 'a case', ['name', 'at', ...ASKING_KEYS]);
  const expectation = yaml.isMapping(item) ? readExpectation(yaml, item, fields, {}) : undefined;
  const step = { ...yaml.locate(item), name: undefined, at: undefined, update: undefined, expectation };
  return { ...readHeading(yaml, item, fields), steps: [step] };
}

function readScenario(yaml: YamlReader, item: Item): Case {
  const fields = yaml.fields(item, 'a scenario', ['name', 'at', 'request', 'steps']);
  const usual = readNames(yaml, fields.request);
  const items = yaml.list(fields.steps, '`steps`');
  const steps = items.map((step) => readStep(yaml, step, usual));
  if (yaml.isMapping(item) && !steps.at(-1)?.expectation) {
    yaml.complain(items.at(-1) ?? item, 'a scenario must end with a step that has `expect`');
  }
  return { ...readHeading(yaml, item, fields), steps };
}

function readHeading(yaml: YamlReader, item: Item, { name, at }: { name?: Item; at?: Item }): Omit<Case, 'steps'> {
  if (name === undefined && yaml.isMapping(item)) yaml.complain(item, '`name` is missing');
  return { ...yaml.locate(item), name: yaml.word(name, '`name`')?.text ?? '', at: readTime(yaml, at) };
}

function readStep(yaml: YamlReader, item: Item, usual: Names): Step {
  const fields = yaml.fields(item, 'a step', ['name', 'at', 'update', ...ASKING_KEYS]);
  const asks = ASKING_KEYS.some((key) => fields[key] !== undefined);
  return {
    ...yaml.locate(item),
    name: yaml.word(fields.name, '`name`')?.text,
    at: readTime(yaml, fields.at),
    update: fields.update === undefined ? undefined : readUpdate(yaml, fields.update),
    expectation: asks ? readExpectation(yaml, item, fields, usual) : undefined,
  };
}

function readExpectation(yaml: YamlReader, item: Item, fields: Asking, usual: Names): Expectation {
  const names = { ...usual, ...readNames(yaml, fields.request) };
  const lacking = (['user', 'action', 'resource'] as const).filter((key) => names[key] === undefined);
  if (lacking.length > 0) {
    yaml.complain(fields.request ?? item, `\`request\` lacks ${lacking.map((key) => `\`${key}\``).join(', ')}`);
  }
  const outcome = yaml.word(fields.expect, '`expect`')?.text.toLowerCase();
  const choices = 'write `expect: granted` or `expect: denied`';
  if (fields.expect === undefined) yaml.complain(item, '`expect` is missing', choices);
  if (outcome && !OUTCOMES.includes(outcome)) {
    yaml.complain(fields.expect, `cannot expect \`${outcome}\``, didYouMean(outcome, OUTCOMES) ?? choices);
  }
  return {
    request: { ...names, context: readContext(yaml, fields.context) } as AccessRequest,
    granted: outcome === 'granted',
    reason: yaml.word(fields.reason, '`reason`')?.text,
    policy: yaml.word(fields.policy, '`policy`'),
    role: yaml.word(fields.role, '`role`'),
  };
}

function readNames(yaml: YamlReader, item: Item): Names {
  const entries = Object.entries(yaml.fields(item, '`request`', REQUEST_KEYS));
  return Object.fromEntries(entries.map(([key, value]) => [key, yaml.word(value, `\`${key}\``)?.text ?? '']));
}

function readContext(yaml: YamlReader, item: Item): unknown {
  const readAttributes = (entity: string, attributes: Item): unknown =>
    Object.fromEntries(
      yaml.entries(attributes, `\`${entity}\``).map(({ name, value }) => [name, yaml.values(value, `\`${name}\``)]),
    );
  const entities = Object.entries(yaml.fields(item, '`context`', ENTITIES));
  return Object.fromEntries(entities.map(([entity, attributes]) => [entity, readAttributes(entity, attributes)]));
}

function readUpdate(yaml: YamlReader, item: Item): ContextUpdate {
  const readValue = (name: string, given: Item): unknown => {
    if (!yaml.isMapping(given)) return yaml.values(given, `\`${name}\``);
    const { value, ttlMs } = yaml.fields(given, `\`${name}\``, ['value', 'ttlMs']);
    return { value: value && yaml.values(value, '`value`'), ttlMs: Number(yaml.word(ttlMs, '`ttlMs`')?.text) };
  };
  const readAttributes = (individual: string, attributes: Item): unknown =>
    yaml.isNull(attributes)
      ? null
      : Object.fromEntries(
          yaml.entries(attributes, `\`${individual}\``).map(({ name, value }) => [name, readValue(name, value)]),
        );
  const entries = yaml.entries(item, '`update`').map(({ name, value }) => [name, readAttributes(name, value)]);
  return Object.fromEntries(entries);
}

function readTime(yaml: YamlReader, item: Item): number | undefined {
  const word = yaml.word(item, '`at`');
  try {
    return word && parseTime(word.text);
  } catch (error) {
    return yaml.complain(item, Refusal.from(error).detail);
  }
}
